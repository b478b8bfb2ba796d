import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { editStream, parseEvents, parseSax, streamElements, streamEvents } from 'xmlwright';
import { chunked, collect, utf8 } from '../support/helpers.js';

const XML = `<?xml version="1.0"?>
<!DOCTYPE p:r [<!ENTITY e "x<b/>y">]>
<p:r xmlns:p="urn:p" p:k="1">a&amp;&e;z<![CDATA[<]]><!--c--><?t d?></p:r>`;

test('events have resolved names, whole text and places', () => {
  const name = { name: 'p:r', localName: 'r', prefix: 'p', namespaceURI: 'urn:p' };
  expect([...parseEvents(XML)]).toMatchObject([
    { type: 'startDocument', version: '1.0', encoding: null },
    { type: 'doctype', name: 'p:r', line: 2, column: 1 },
    {
      type: 'startElement',
      ...name,
      namespaces: { p: 'urn:p' },
      attributes: [{ name: 'p:k', namespaceURI: 'urn:p', value: '1' }],
    },
    { type: 'text', text: 'a&x', line: 3, column: 30 },
    { type: 'startElement', name: 'b', namespaceURI: '', column: 36 },
    { type: 'endElement', name: 'b' },
    { type: 'text', text: 'yz', isCData: false },
    { type: 'text', text: '<', isCData: true },
    { type: 'comment', text: 'c' },
    { type: 'processingInstruction', target: 't', data: 'd' },
    { type: 'endElement', ...name },
    { type: 'endDocument' },
  ]);
});

test('events can leave out comments and the whitespace between elements', () => {
  const events = parseEvents('<r>\n <a> </a>\n <p>x<!--c-->y<b/> <i/></p>\n</r>', {
    ignoreComments: true,
    ignoreWhitespace: true,
  });
  expect([...events].flatMap(({ text }) => text ?? [])).toEqual([' ', 'xy', ' ']);
});

describe('SAX', () => {
  test('calls the handler in order, and waits for promises', async () => {
    const calls = [];
    const note = (kind) => async (first) => {
      await new Promise(setImmediate);
      calls.push(`${kind} ${typeof first === 'string' ? first : (first.name ?? '')}`.trim());
    };
    await parseSax(chunked(utf8(XML), [1]), new Proxy({}, { get: (_, kind) => note(kind) }));
    expect(calls.join(', ')).toBe(
      'startDocument, doctype p:r, startPrefixMapping p, startElement p:r, characters a&x, startElement b, endElement b, ' +
        'characters yz, characters <, comment c, processingInstruction t, endElement p:r, endPrefixMapping p, endDocument',
    );
  });

  test('stops when asked, before a later fault', async () => {
    const seen = [];
    await parseSax('<r>\n<a/><b/><oops', {
      startElement({ name }, { line, stop }) {
        seen.push(`${name}:${line}`);
        if (name === 'a') stop();
      },
    });
    expect(seen).toEqual(['r:1', 'a:2']);
  });
});

const READERS = [
  ['streamEvents', (source, options?) => collect(streamEvents(source, options))],
  ['streamElements', (source, options?) => collect(streamElements(source, 'a', options))],
  ['editStream', (source, options?) => collect(editStream(source, 'a', () => {}, options))],
  ['parseSax', (source, options?) => parseSax(source, {}, options)],
];

/** Streams that give `first` and then wait for ever. */
const STALLED = {
  node(first) {
    const stream = new Readable({ read() {} });
    stream.push(first);
    return [stream, () => stream.destroyed];
  },
  web(first) {
    let isCancelled = false;
    const cancel = () => {
      isCancelled = true;
    };
    return [new ReadableStream({ start: (controller) => controller.enqueue(utf8(first)), cancel }), () => isCancelled];
  },
};

describe.each(READERS)('%s', (_, read) => {
  test('reports progress and warnings', async () => {
    const heard = [];
    const options = { onProgress: ({ bytesRead }) => heard.push(bytesRead), onWarning: ({ code }) => heard.push(code) };
    await read([utf8(' <?xml version="1.0"?><r>'), utf8('é</r>')], options);
    expect(heard).toEqual([25, 'LEADING_WHITESPACE', 31]);
  });

  test('reports progress once for a chunk of a file stream, and as often within a larger one', async () => {
    const heard = [];
    const xml = utf8(`<r>${'<b/>'.repeat(40_000)}</r>`);
    await read([xml.subarray(0, 65_536), xml.subarray(65_536)], {
      onProgress: ({ bytesRead }) => heard.push(bytesRead),
    });
    expect(heard).toEqual([65_536, 131_072, xml.length]);
  });

  test.each(Object.keys(STALLED))('closes a %s stream on an abort or an error', async (kind) => {
    const [waiting, isClosed] = STALLED[kind]('<r><a/>');
    await expect(read(waiting, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
    const [unread, isUnreadClosed] = STALLED[kind]('<r>');
    await expect(read(unread, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
    const [bad, isBadClosed] = STALLED[kind]('<r></a>\n');
    await expect(read(bad)).rejects.toMatchObject({ code: 'MISMATCHED_TAG' });
    expect([isClosed(), isUnreadClosed(), isBadClosed()]).toEqual([true, true, true]);
  });

  test('refuses a file cut short, a path and odd chunks', async () => {
    await expect(read(['<r><a/>'])).rejects.toMatchObject({ code: 'UNCLOSED_ELEMENT' });
    await expect(read('feed.xml')).rejects.toThrow(/file name/);
    await expect(read(['<r>', utf8('</r>')])).rejects.toThrow(/all strings or all bytes/);
    await expect(read([1])).rejects.toThrow(/a chunk must be/);
  });

  test.each(['<r>', '<r><!--', '<r a="', '<r><![CDATA[', '<!DOCTYPE r ['])(
    'stops an endless token after %s',
    async (start) => {
      function* endless() {
        yield start;
        for (;;) yield '>'.repeat(100);
      }
      await expect(read(endless(), { limits: { tokenSize: 20_000 } })).rejects.toMatchObject({ limit: 'tokenSize' });
    },
  );
});

test.each(Object.keys(STALLED))(
  'a record is delivered as soon as it is whole, and break closes a %s stream',
  async (kind) => {
    const [source, isClosed] = STALLED[kind]('<r><a>1</a>');
    for await (const record of streamElements(source, 'a')) {
      expect(record.getText()).toBe('1');
      break;
    }
    expect(isClosed()).toBe(true);
  },
);
