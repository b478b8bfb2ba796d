// Each input fills one of a stream's tables with entries that never repeat.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { editStream, streamElements } from 'xmlwright';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** How much more heap is in use after `count` parts have been read than before the first. */
async function heapGrowth(start, partAt, count, read) {
  const heapUsed = () => {
    collectGarbage();
    return process.memoryUsage().heapUsed;
  };
  let growth = Number.NaN;
  function* chunks() {
    yield start;
    const before = heapUsed();
    for (let i = 0; i < count; i += 100) yield Array.from({ length: 100 }, (_, j) => partAt(i + j)).join('');
    growth = heapUsed() - before;
    yield '</r>';
  }
  for await (const _ of read(chunks()));
  return growth;
}

const binaryTree = (depth) => (depth === 0 ? '<?p?>' : `<n>${binaryTree(depth - 1).repeat(2)}</n>`);

describe.each([
  ['streamElements', (source) => streamElements(source, 'record')],
  ['editStream', (source) => editStream(source, 'record', () => {})],
])('%s stays within 20 MB for', (_, read) => {
  test.each([
    ['entity names', '<!DOCTYPE r SYSTEM "x.dtd"><r>', (i) => `<a>&entity${i};</a>`, 150_000],
    ['long element names', '<r>', (i) => `<${'n'.repeat(500)}${i}/>`, 10_000],
    ['names in many namespaces', '<r>', (i) => `<n${i % 5000} xmlns="urn:${'u'.repeat(100)}${i}"/>`, 120_000],
    ['a deep and wide tree', '<r>', (i) => (i === 0 ? binaryTree(16) : ''), 100],
  ])('%s', async (_, start, partAt, count) => {
    expect(await heapGrowth(start, partAt, count, read)).toBeLessThan(20_000_000);
  });
});
