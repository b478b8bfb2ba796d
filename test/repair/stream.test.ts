import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { parseXml, streamElements } from 'xmlwright';
import { repairStream, repairXml } from 'xmlwright/repair';
import { EDIT_WINDOW } from '../../packages/repair/src/edited-text.js';

const collect = async (chunks) => {
  const parts = [];
  for await (const part of chunks) parts.push(part);
  return Buffer.concat(parts);
};

const RECORD = `<item>${'é😀 text\r\n'.repeat(100)}</item>\n`;
/** Well-formed content that is longer than a repair can reach back. */
const FILLER = RECORD.repeat((1.6 * EDIT_WINDOW) / RECORD.length);

describe('damage that shows only after the earlier text has been written', () => {
  test.each([
    ['a prefix is declared where it is used', '<r>…<m:a/></r>', '<r>…<m:a xmlns:m="urn:m"/></r>'],
    ['the first root holds the others', '<r>…</r>\n<s/>\n', '<r>…\n<s/></r>\n'],
    ['an open element ends with its parent', '<r><br>…</r>', '<r><br>…</br></r>'],
    ['a root that ended early goes on', '<r>…</r>a</r>', '<r>…a</r>'],
    ['a wrapper ends after a long second root', '<s/><r>…</r>', '<root><s/><r>…</r></root>'],
    ['a second root follows a long comment', '<r/><!--…--><s/>', '<root><r/><!--…--><s/></root>'],
    ['an open CDATA section ends with its parent', '<r><![CDATA[…</r>', '<r><![CDATA[…]]></r>'],
  ])('%s', async (_, damaged, mended) => {
    const input = Buffer.from(damaged.replace('…', FILLER));
    const options = { namespaces: { m: 'urn:m' } };
    const { output, repairs } = repairXml(input, options);
    expect(Buffer.from(output).toString().replace(FILLER, '…').slice(0, 200)).toBe(mended);
    const streamed = [];
    const bytes = await collect(repairStream(input, { ...options, onRepair: (repair) => streamed.push(repair) }));
    expect(bytes.equals(output)).toBe(true);
    expect(streamed).toEqual(repairs);
  });

  test('lines and columns count the whole input', () => {
    const { repairs } = repairXml(`<r>${FILLER}${FILLER} \0&</r>`);
    const line = 2 * FILLER.split('\n').length - 1;
    expect(repairs).toMatchObject([
      { line, column: 2 },
      { line, column: 3 },
    ]);
  });
});

test('it yields as an endless source goes on, and leaving the loop closes the source', async () => {
  let size = 0;
  const source = Readable.from(
    (function* () {
      yield '<feed>';
      for (; ; size += 1000) yield `<item>R&D${' '.repeat(984)}</item>`;
    })(),
  );
  for await (const item of streamElements(repairStream(source), 'item')) {
    expect(item.getText().trim()).toBe('R&D');
    break;
  }
  expect(size).toBeLessThan(2 * EDIT_WINDOW);
  expect(source.destroyed).toBe(true);
});

test('a source may fill one buffer again and again', async () => {
  function* refilled() {
    const buffer = new Uint8Array(1);
    for (buffer[0] of Buffer.from('<r>é&')) yield buffer;
  }
  expect(String(await collect(repairStream(refilled())))).toBe('<r>é&amp;</r>');
});

test('strings are written as UTF-8, and the declaration says so', async () => {
  const bytes = await collect(repairStream(['<?xml version="1.0" encoding="ISO-8859-1"?><r>é\ud83d', '\ude00</r>']));
  expect(parseXml(bytes, { strict: true }).selectString('/r')).toBe('é😀');
});

test.each([
  ['tokenSize', ['<r><!--', ...Array(10).fill('x'.repeat(100_000))], { tokenSize: 1000 }],
  ['inputSize', ['<r/>', ' text'], { inputSize: 6 }],
  ['depth', ['<a><b><c>'], { depth: 2 }],
])('the limit %s applies', async (limit, chunks, limits) => {
  await expect(collect(repairStream(chunks, { limits }))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', limit });
});

test('bad arguments, a source with no element, and an abort are errors', async () => {
  expect(() => repairStream('<r/>', { onRepair: true })).toThrow('onRepair must be a function');
  expect(() => repairStream('<r/>', { onRepairs() {} })).toThrow('did you mean onRepair?');
  await expect(collect(repairStream(['<r>', Buffer.from('</r>')]))).rejects.toThrow('all strings or all bytes');
  await expect(collect(repairStream(['<!-- none -->']))).rejects.toMatchObject({ code: 'NO_ROOT' });
  const silent = new Readable({ read() {} });
  await expect(collect(repairStream(silent, { signal: AbortSignal.timeout(1) }))).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  expect(silent.destroyed).toBe(true);
});
