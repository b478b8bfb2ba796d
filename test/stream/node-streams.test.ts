import { EventEmitter, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { editStream, parseEvents, parseSax, streamElements, streamEvents, XmlStreamWriter } from 'xmlwright';
import { collect, errorOf } from '../support/helpers.js';
import { scratchFolder } from '../support/scratch.js';

const closed = (stream) => new Promise((resolve) => stream.on('close', resolve));

/** Starts a request to a server of its own, and gives both ends. The body is left unfinished. */
async function exchange(body) {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const client = request({ host: '127.0.0.1', port: server.address().port, method: 'POST', agent: false });
  client.on('error', () => {}).write(body);
  const [incoming, response] = await once(server, 'request');
  return { client, incoming, response };
}

describe('a source that fails before it is read', () => {
  const missing = () => createReadStream(join(scratchFolder(), 'missing.xml'));

  test.each([
    ['streamElements', (source) => streamElements(source, 'a')],
    ['streamEvents', (source) => streamEvents(source)],
    ['editStream', (source) => editStream(source, 'a', () => {})],
  ])('fails the loop over %s', async (_, open) => {
    const source = missing();
    const items = open(source);
    await closed(source);
    await expect(collect(items)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test.each([
    ['a bad pattern', (source) => streamElements(source, 'a['), { name: 'XPathError' }],
    ['a bad option', (source) => streamEvents(source, { limits: { deep: 1 } }), { code: 'INVALID_OPTION' }],
    ['no handler', (source) => parseSax(source, null), { code: 'INVALID_INPUT' }],
    ['an abort', (source) => parseSax(source, {}, { signal: AbortSignal.abort() }), { name: 'AbortError' }],
  ])('is not left to end the process after %s', async (_, open, failure) => {
    const source = missing();
    const isClosed = closed(source);
    await expect(async () => open(source)).rejects.toMatchObject(failure);
    expect(source.listenerCount('error')).toBeGreaterThan(0);
    await isClosed;
  });

  test('fails the loop even if the stream forgets its error', async () => {
    const source = Object.assign(new EventEmitter(), { [Symbol.asyncIterator]: () => ['<r/>'].values() });
    const events = streamEvents(source);
    source.emit('error', new Error('gone'));
    await expect(collect(events)).rejects.toThrow('gone');
  });
});

test.each([
  [
    'break',
    async (source) => {
      for await (const _ of streamElements(source, 'a')) break;
    },
  ],
  ['stop()', (source) => parseSax(source, { startElement: (_, context) => context.stop() })],
  ['a fault in the XML', (source) => expect(parseSax(source, {}, { limits: { depth: 1 } })).rejects.toThrow(/depth/)],
  ['a bad pattern', (source) => expect(() => streamElements(source, 'a[')).toThrow()],
  ['an abort', (source) => expect(parseSax(source, {}, { signal: AbortSignal.timeout(5) })).rejects.toThrow()],
])('an HTTP request can be answered after %s', async (_, read) => {
  const { client, incoming, response } = await exchange('<r><a/><a/>\n');
  await read(incoming);
  response.end('thanks');
  const [reply] = await once(client, 'response');
  expect((await collect(reply)).join('')).toBe('thanks');
});

test('an HTTP response that is given up is closed', async () => {
  const { client, response } = await exchange('?');
  response.write('<r><a/>');
  const [reply] = await once(client, 'response');
  await expect(parseSax(reply, {}, { signal: AbortSignal.timeout(5) })).rejects.toThrow();
  expect(reply.destroyed).toBe(true);
});

describe('a sink that goes away', () => {
  const stuck = () => new Writable({ highWaterMark: 1, write() {} });
  const started = (sink) => new XmlStreamWriter(sink).startElement('r').text('x');
  const SINK_CLOSED = { code: 'SINK_CLOSED' };

  test('while it is full fails flush, and then close', async () => {
    const sink = stuck();
    const writer = started(sink);
    setImmediate(() => sink.destroy());
    await expect(writer.flush()).rejects.toMatchObject(SINK_CLOSED);
    await expect(writer.endElement().close()).rejects.toMatchObject(SINK_CLOSED);
  });

  test('while it is ending fails close', async () => {
    const sink = new Writable({ write: (_, __, done) => done(), final: () => setImmediate(() => sink.destroy()) });
    await expect(started(sink).endElement().close()).rejects.toMatchObject(SINK_CLOSED);
  });

  test('before the writer is made fails with its own error', async () => {
    const sink = stuck().on('error', () => {});
    await closed(sink.destroy(new Error('disk gone')));
    await expect(started(sink).flush()).rejects.toThrow('disk gone');
  });

  test('as a web stream fails the write that it holds', async () => {
    const write = (_, controller) => new Promise(() => setImmediate(() => controller.error(new Error('gone'))));
    await expect(started(new WritableStream({ write })).flush()).rejects.toThrow('gone');
  });

  test('as an HTTP client does ends the loop that writes to it', async () => {
    const { client, response } = await exchange('?');
    client.on('response', () => client.destroy());
    const writer = started(response);
    const writeForEver = async () => {
      for (;;) await writer.text('x'.repeat(2 ** 20)).flush();
    };
    await expect(writeForEver()).rejects.toMatchObject({ code: expect.stringMatching(/^SINK_CLOSED$|^E[A-Z]+$/) });
  });
});

test('null is refused as options', async () => {
  const source = Readable.from(['<r/>']);
  const calls = [
    () => parseEvents('<r/>', null),
    () => streamEvents('<r/>', null),
    () => streamElements(source, 'a', null),
  ];
  expect(calls.map((call) => errorOf(call).code)).toEqual(Array(3).fill('INVALID_OPTION'));
  expect(source.destroyed).toBe(true);
  await expect(parseSax('<r/>', {}, null)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

test('a promise from another realm is awaited', async () => {
  const comment = () => runInNewContext('Promise').reject(new Error('awaited'));
  await expect(parseSax('<r><!----></r>', { comment })).rejects.toThrow('awaited');
});
