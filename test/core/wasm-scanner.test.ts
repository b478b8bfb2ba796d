// The WebAssembly scanner reads the tags that a document repeats. The tokenizer alone is the oracle.
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  editStream,
  parseEvents,
  parseXml,
  streamElements,
  streamEvents,
  XmlLimitError,
  XmlParseError,
} from 'xmlwright';
import { EventReader } from '../../packages/core/src/stream/event-reader.js';
import {
  ATTRIBUTE_CELLS,
  ATTRIBUTE_START,
  LINK,
  ROW_CELLS,
  VALUE_END,
  VALUE_START,
} from '../../packages/core/src/syntax/cells.js';
import { IndexBuilder } from '../../packages/core/src/syntax/index-builder.js';
import { resolveLimits, STREAM_LIMITS, TREE_LIMITS } from '../../packages/core/src/syntax/options.js';
import { readSource } from '../../packages/core/src/syntax/read-source.js';
import { DOCUMENT_PLACE } from '../../packages/core/src/syntax/source.js';
import { END_OF_INPUT } from '../../packages/core/src/syntax/token.js';
import { Tokenizer } from '../../packages/core/src/syntax/tokenizer.js';
import { KnownTags } from '../../packages/core/src/syntax/wasm-scanner/known-tags.js';
import { DEEPEST, WINDOW_LENGTH } from '../../packages/core/src/syntax/wasm-scanner/memory.js';
import { LOCAL_EDITS } from '../support/edits.js';
import { damage, documents, runs, slips } from '../support/generators.js';
import { chunked, collect, errorOf } from '../support/helpers.js';

/** Makes a document long enough for the scanner to be used. */
const PADDING = `<!--${'.'.repeat(600)}-->\n`.repeat(30);

function orError(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof XmlParseError || error instanceof XmlLimitError) return error.message;
    throw error;
  }
}

/** An attribute that is not in the text has no offsets. */
function attributeOf(source, row) {
  const cells = source.attributeRows.slice(row * ATTRIBUTE_CELLS, (row + 1) * ATTRIBUTE_CELLS);
  return cells[ATTRIBUTE_START] < 0 ? cells.fill(0, VALUE_START, VALUE_END + 1) : cells;
}

function indexOf(source) {
  const rowCount = source.next(0);
  return {
    rows: source.rows.slice(0, (rowCount + 1) * ROW_CELLS).join(),
    details: source.details.slice(0, source.rows[rowCount * ROW_CELLS + LINK]).join(),
    attributes: Array.from({ length: source.firstAttribute(rowCount) }, (_, row) => attributeOf(source, row)).join(' '),
    names: source.names.map(({ qualifiedName, namespaceURI }) => `${qualifiedName} ${namespaceURI}`),
    values: source.values,
    tagConventions: { ...source.documentInfo.tagConventions },
    usesDtd: source.documentInfo.budget.isUsed,
    warnings: source.documentInfo.warnings.list,
  };
}

function indexOfTokens(xml, options) {
  const tokenizer = new Tokenizer(options, resolveLimits(options.limits, TREE_LIMITS));
  const text = tokenizer.input.push(xml, true);
  const builder = new IndexBuilder(tokenizer, text.length);
  builder.begin(DOCUMENT_PLACE);
  for (let token = tokenizer.next(); token !== END_OF_INPUT; token = tokenizer.next()) builder.add(token);
  return indexOf(builder.finish(text));
}

function eventsOfTokens(xml, options) {
  const tokenizer = new Tokenizer(options, resolveLimits(options.limits, STREAM_LIMITS));
  Object.defineProperty(tokenizer, 'fastPath', { get: () => null, set() {} });
  tokenizer.input.push(xml, true);
  const reader = new EventReader(tokenizer);
  const events = [];
  const error = orError(() => {
    while (reader.advance()) events.push(reader.event());
  });
  return { events, error };
}

async function streamed(chunks, options) {
  const events = [];
  try {
    for await (const event of streamEvents(chunks, options)) events.push(event);
  } catch (error) {
    return { events, error: error.message };
  }
  return { events, error: undefined };
}

async function expectAsTokenizer(xml, options = {}, sizes = [xml.length]) {
  expect(orError(() => indexOf(readSource(xml, options)))).toEqual(orError(() => indexOfTokens(xml, options)));
  expect(JSON.stringify(await streamed(chunked(xml, sizes), options))).toBe(
    JSON.stringify(eventsOfTokens(xml, options)),
  );
}

/** The root element four times over, in scopes that differ, with the last copy changed. */
function repeated(xml, change) {
  const start = xml.search(/<r[\s>/]/);
  const root = xml.slice(start, xml.search(/(?:\r?\n<!--end-->)?\s*$/));
  const rescoped = root.replace('urn:p', 'urn:q');
  return `${xml.slice(0, start)}${PADDING}<all>${root}<in xmlns="urn:in">${root}</in>${rescoped}${change(root)}</all>`;
}

const chunkSizes = fc.array(fc.integer({ min: 30, max: 3000 }), { minLength: 1, maxLength: 3 });

test('a document that repeats itself has the index and the events that the tokenizer gives', async () => {
  await fc.assert(
    fc.asyncProperty(documents, chunkSizes, (xml, sizes) => expectAsTokenizer(repeated(xml, String), {}, sizes)),
    runs(150),
  );
});

test('a slip in a repeat is the error that the tokenizer finds', async () => {
  await fc.assert(
    fc.asyncProperty(documents, slips, chunkSizes, (xml, changes, sizes) =>
      expectAsTokenizer(
        repeated(xml, (root) => damage(root, changes)),
        {},
        sizes,
      ),
    ),
    runs(300),
  );
});

describe('records', () => {
  const patterns = fc.constantFrom('a', 'b', 'c', 'r', 'in/r/*', '*[@k]', 'a[b]', "*[@id='1']/*", 'none');
  const editNames = fc.array(fc.constantFrom(...Object.keys(LOCAL_EDITS)), { minLength: 1, maxLength: 3 });

  async function outcomeOf(xml, pattern, names, sizes) {
    const results = [];
    let count = 0;
    const edit = (element) => LOCAL_EDITS[names[count++ % names.length]](element, 'v');
    try {
      for await (const record of streamElements(chunked(xml, sizes), pattern, { ancestors: true }))
        results.push([record.asXML(), record.getLocation(), record.getAncestors().length]);
      results.push(Buffer.concat(await collect(editStream(chunked(xml, sizes), pattern, edit))).toString());
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
      results.push(error.message);
    }
    return results;
  }

  async function withoutFastPath(action) {
    Object.defineProperty(Tokenizer.prototype, 'fastPath', { get: () => null, set() {}, configurable: true });
    return action().finally(() => delete Tokenizer.prototype.fastPath);
  }

  test('are read and edited as with the tokenizer alone', async () => {
    const changes = fc.option(slips, { freq: 2 });
    await fc.assert(
      fc.asyncProperty(documents, changes, patterns, editNames, chunkSizes, async (plain, slip, ...rest) => {
        const xml = repeated(plain, (root) => (slip ? damage(root, slip) : root));
        expect(await outcomeOf(xml, ...rest)).toEqual(await withoutFastPath(() => outcomeOf(xml, ...rest)));
      }),
      runs(100),
    );
  });

  test('and the elements between them take the tokenizer only a few tokens each', async () => {
    const xml = `<r>${`<a k="1">${'<b>x</b>'.repeat(50)}</a>`.repeat(500)}<z/></r>`;
    const next = vi.spyOn(Tokenizer.prototype, 'next');
    onTestFinished(() => next.mockRestore());
    for (const pattern of ['a', 'z']) await outcomeOf(xml, pattern, Object.keys(LOCAL_EDITS).slice(0, 1), [xml.length]);
    expect(next.mock.calls.length).toBeLessThan(4 * 500 * 5);
    await withoutFastPath(() => collect(streamElements(xml, 'a')));
    expect(next.mock.calls.length).toBeGreaterThan(500 * 150);
  });
});

describe('after <a k="1">x</a> and <b/> have been seen', () => {
  const SEEN = '<a k="1">x</a><b/>'.repeat(2);
  test.each([
    '<a k="<">x</a>',
    '<a k="&">x</a>',
    '<a k="&lt;\t\n">x</a>',
    '<a k="1" k="2">x</a>',
    '<a k="1"/>',
    '<a k="\'>">x</a >',
    '<a k="1">x</b>',
    '<a k="1">x</ab>',
    '<a k="1"><a k="2">\n<a k="3">x</a>',
    '<a k="1">]]></a>',
    '<a k="1">]]]&gt;]</a>',
    '<a k="1">&amp;&lt;&gt;&quot;&apos;\r\n</a>',
    '<a k="1">&amp</a>',
    '<a k="1">&#0;</a>',
    '<a k="1">\u0001</a>',
    '<a k="\uffff">x</a>',
    '<a k="1">&nbsp;</a>',
    '<!----><!-- a - b\r\n <b/> --><b/>',
    '<!--> <b/> --><!---> --><b/>',
    '<!-- a -- b -->',
    '<!-- a --->',
    '<!-- a ->',
    '<!- a -->',
    '<![CDATA[]]><![CDATA[<b/>&\r\n]>]]>x<b/>',
    '<![CDATA[a]]]>]]<![CDATA[a]]b]]><b/>',
    '<![CDATA[a]]',
    '<![cdata[a]]>',
    '<!DOCTYPE r>',
    '<b/></b>',
    '</r><b/>',
    '</r>x',
    '<c xmlns="urn:c"><b/><b/></c><b/>',
    '<c xmlns:p="urn:p"><p:b/><p:b/></c><p:b/>',
    '<c xmlns:p="urn:1" xmlns:q="urn:2"><b p:k="" q:k=""/></c><c xmlns:p="urn:1" xmlns:q="urn:1"><b p:k="" q:k=""/></c>',
  ])('%j is read as the tokenizer reads it', (rest) => expectAsTokenizer(`${PADDING}<r>${SEEN}${rest}</r>`));

  test('input that ends anywhere in a repeat is refused as the tokenizer refuses it', async () => {
    for (let cut = 0; cut <= SEEN.length; cut++) await expectAsTokenizer(`${PADDING}<r>${SEEN}${SEEN.slice(0, cut)}`);
  });

  // Characters whose low or high byte is that of markup, and a pair that the end of a window can cut.
  const ODD = 'ļ㰀Ħ∢ľ😀';
  test.each([
    `<a k="${ODD}">${ODD}</a><b/>`,
    '<a k="1">\r\n&quot;&apos;]]&amp;</a>',
    '<a k="1">]]></a>',
    '<!-- - -->\r\n<![CDATA[] ]]>',
    '<!-- -- -->',
    '<a k="1">x</ab>',
  ])('%j is read right wherever a window ends in it', async (token) => {
    for (let inside = 0; inside <= token.length; inside++) {
      // The first window starts after the root's tag.
      const lead = `${SEEN}${'x'.repeat(WINDOW_LENGTH - SEEN.length - inside - 4)}<b/>`;
      await expectAsTokenizer(`<r>${lead}${token}${SEEN}</r>`);
    }
  });

  test('a text or value of any length is read right, wherever a vector ends in it', async () => {
    const records = Array.from({ length: 40 }, (_, n) => {
      const [spaces, letters] = [' '.repeat(n), 'x'.repeat(n)];
      const texts = [spaces, `${spaces}y`, `${spaces}\r`, `${letters}&lt;`].map((text) => `${text}<b/>y\r<b/>`);
      return `<n${letters} k="${letters}">${texts.join('')}<!--${letters}--></n${letters}>`.repeat(2);
    });
    await expectAsTokenizer(`<r>${records.join('')}</r>`);
  });

  test('the limits hold', async () => {
    const nested = `${PADDING}<r>${SEEN}${'<a k="1">'.repeat(9)}${'</a>'.repeat(9)}</r>`;
    expect(errorOf(() => parseXml(nested, { limits: { depth: 9 } })).message).toContain('limits.depth');
    for (const depth of [9, 10]) await expectAsTokenizer(nested, { limits: { depth } });
    const long = `<r>${SEEN.repeat(9)}<a k="1">${'x'.repeat(20_000)}</a></r>`;
    expect(errorOf(() => parseXml(long, { limits: { tokenSize: 19_999 } })).message).toContain('limits.tokenSize');
    const inOnePiece = `<r>${SEEN.repeat(900)}<a k="1">${'x'.repeat(100)}</a></r>`;
    expect(errorOf(() => [...parseEvents(inOnePiece, { limits: { tokenSize: 99 } })]).message).toContain(
      'limits.tokenSize',
    );
  });
});

test.each([
  ['more rows than were foreseen', '<b/>x'.repeat(9000)],
  ['more attributes than were foreseen', '<b i="" j="" k=""/>'.repeat(3000)],
  ['tags with many attributes', `<b ${Array.from({ length: 300 }, (_, i) => `k${i}="${i}"`).join(' ')}/>`.repeat(30)],
  [
    'more spellings than are kept',
    Array.from({ length: 6000 }, (_, i) => `<n${i} k=""><b/></n${i}>`.repeat(2)).join(''),
  ],
  ['more scopes than are kept', Array.from({ length: 6000 }, (_, i) => `<c xmlns="urn:${i}"><b/><b/></c>`).join('')],
  [
    'repeats after a long stretch that has none, in scopes that began meanwhile',
    `<b/><b/><c xmlns="urn:1"><b/><b/>${'<?p?>'.repeat(600)}</c><c xmlns="urn:2"><a>${'<?p?>'.repeat(30_000)}<b/><b/></a><a></a></c><b/><b/>`,
  ],
  [
    'an end tag that fits only what was open before such a stretch',
    `<a>${'<?p?>'.repeat(600)}</a><c>${'<?p?>'.repeat(30_000)}<b/><b/></a>`,
  ],
  [
    'a wrong end tag on the way back from far deeper than it follows',
    `${'<a>x<c>'.repeat(2500)}${'</c>y</a>'.repeat(2490)}</b>`,
  ],
  ['scopes too long to keep', [...'xy'].map((x) => `<c xmlns="urn:${x.repeat(300_000)}"><b/><b/></c><b/>`).join('')],
  [
    'elements that stay open over many scans',
    `${`<a>${'x'.repeat(300)}`.repeat(200)}${`</a>${'y'.repeat(300)}`.repeat(199)}</b>`,
  ],
  [
    'elements that go deeper than it follows, and come back',
    `${'<a>x'.repeat(DEEPEST + 3)}<b/><b/>${'</a>y'.repeat(DEEPEST + 3)}`.repeat(9),
  ],
  [
    'tokens longer than a window',
    ['<a>#</a>', '<a k="#"/>', '<!--#-->', '<a#></a#>']
      .map((token) => token.replaceAll('#', 'x'.repeat(WINDOW_LENGTH)).repeat(2))
      .join(''),
  ],
  [
    'spellings that differ in one character',
    Array.from({ length: 1500 }, (_, i) =>
      `<${'a'.repeat(i % 20)}${String.fromCharCode(0x4e00 + i)}z/>`.repeat(9),
    ).join(''),
  ],
])('%s', (_, content) => expectAsTokenizer(`<r>${content}</r>`, {}, [5000]));

describe('readers take turns', () => {
  const listOf = (name, namespace) =>
    `<r xmlns="${namespace}">${`\n<${name} k="1"><x>${name}</x><?p?>${'<y/>'.repeat(30)}</${name}>`.repeat(300)}</r>`;
  const [ONE, OTHER] = [listOf('a', 'urn:one'), listOf('bb', 'urn:other')];

  test('when two documents are read side by side', () => {
    const readers = [ONE, OTHER].map((xml) => parseEvents(xml)[Symbol.iterator]());
    const events = [[], []];
    for (let isDone = false; !isDone; ) {
      for (const [i, reader] of readers.entries()) {
        const { value, done } = reader.next();
        if (done) isDone = true;
        else events[i].push(value);
      }
    }
    expect(JSON.stringify(events)).toBe(JSON.stringify([ONE, OTHER].map((xml) => eventsOfTokens(xml, {}).events)));
  });

  test('when a document is parsed in the middle of a stream', () => {
    const events = [];
    for (const event of parseEvents(ONE)) if (events.push(event) % 997 === 0) parseXml(OTHER);
    expect(JSON.stringify(events)).toBe(JSON.stringify(eventsOfTokens(ONE, {}).events));
  });

  test('also when every piece of that stream is the same', () => {
    const xml = `<r>${`${'<y/>'.repeat(253)}<?p abcdef?>`.repeat(100)}</r>`;
    const events = [];
    for (const event of parseEvents(xml)) if (events.push(event) % 997 === 0) parseXml(OTHER);
    expect(JSON.stringify(events)).toBe(JSON.stringify(eventsOfTokens(xml, {}).events));
  });

  test('when a document is parsed in the middle of a parse', () => {
    const xml = `<!DOCTYPE r [<!ENTITY e SYSTEM "e">]>${ONE.replace(/(?<=<\/a>\n<a k="1">)/, '&e;')}`;
    const resolveExternal = vi.fn(() => parseXml(OTHER).selectString('name(/*/*)'));
    const index = indexOf(readSource(xml, { resolveExternal }));
    expect(resolveExternal).toHaveBeenCalledOnce();
    expect(index).toEqual(indexOfTokens(xml, { resolveExternal }));
  });
});

test('the tokenizer reads only the first of each tag', () => {
  const next = vi.spyOn(Tokenizer.prototype, 'next');
  onTestFinished(() => next.mockRestore());
  const xml = `<r xmlns="urn:r">${'\n  <a k="1" j=\'2\'><b/>x &amp; y<!-- - --><![CDATA[]]></a>'.repeat(2000)}\n</r>`;
  expect(parseXml(xml).getRootElement().getChildren()).toHaveLength(2000);
  expect(next.mock.calls.length).toBeLessThan(20);
  expect([...parseEvents(xml)]).toHaveLength(16_005);
  expect(next.mock.calls.length).toBeLessThan(60);
});

test('the scanner backs off where it saves nothing', () => {
  const learn = vi.spyOn(KnownTags.prototype, 'learn');
  onTestFinished(() => learn.mockRestore());
  parseXml(`<r>${'<a k="&#65;"/>'.repeat(20_000)}</r>`);
  expect(learn.mock.calls.length).toBeGreaterThan(0);
  expect(learn.mock.calls.length).toBeLessThan(1000);
});
