import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { TREE_LIMITS } from 'xmlwright/internal';
import { repairStream, repairXml } from 'xmlwright/repair';
import { Pipeline } from '../../packages/repair/src/pipeline.js';
import { damagedDocuments, documents, runs } from '../support/generators.js';

const FRAGMENTS = [
  ...['<', '>', '/', '</', '/>', '<a', '<a>', '<b>', '</a>', '</b>', '<br>', '</r>', '<p:a>', '<a b c>', '<script>'],
  ...[
    ' p:k="1"',
    ' q:k="1"',
    ' xmlns:p="u"',
    ' xmlns:q="u"',
    ' xmlns:p',
    ' k',
    '=',
    '"',
    "'",
    ' k="',
    ' ',
    '\n ',
    '\r',
  ],
  ...[
    '&',
    '&e;',
    '&nbsp;',
    '&#0;',
    '&#55357;',
    '&#56832;',
    ';',
    ']',
    ']]>',
    '<![CDATA[',
    '<!--',
    '-->',
    '-',
    '<?',
    '?>',
  ],
  ...[
    '<?xml version="1.1"?>',
    '<!DOCTYPE a [',
    ']>',
    '<!ENTITY e "',
    'x',
    ':',
    '\0',
    '\v',
    '\x85',
    'é',
    '😀',
    '\ufeff',
  ],
];

const jumbles = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 14 }).map((parts) => `<r>${parts.join('')}`);

/** A last element keeps the damage from leaving none at all. */
const damaged = fc.oneof(
  jumbles,
  damagedDocuments.map((xml) => `${xml}-->?>]]>"'><z/>`),
);

const damagedBytes = fc
  .tuple(documents, fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0x80, max: 0xff })), { maxLength: 4 }))
  .map(([xml, changes]) => {
    const bytes = Buffer.from(`${xml}<z/>`);
    for (const [at, byte] of changes) bytes[at % (bytes.length - '<z/>'.length)] = byte;
    return bytes;
  });

/** Repairs without first asking the parser, and in blocks so small that tokens are cut everywhere. */
function inBlocks(input, size) {
  const repairs = [];
  const pipeline = new Pipeline({}, TREE_LIMITS, true, (repair) => repairs.push(repair), size);
  return { output: [...pipeline.push(input), ...pipeline.end()].join(''), repairs };
}

test('any damaged document becomes well-formed, and a second repair changes nothing', () => {
  const property = fc.property(fc.oneof(damaged, damagedBytes), (input) => {
    const { output, repairs } = repairXml(input);
    const text = parseXml(output, { strict: true }).asXML();
    expect(repairs.length > 0).toBe(output !== input);
    expect(inBlocks(text, 65_536)).toEqual({ output: text, repairs: [] });
  });
  fc.assert(property, runs(1500));
});

test('the repairer itself leaves a well-formed document alone', () => {
  const property = fc.property(documents, fc.integer({ min: 1, max: 40 }), (xml, size) => {
    expect(inBlocks(xml, size)).toEqual({ output: xml, repairs: [] });
  });
  fc.assert(property, runs(400));
});

test('the output does not depend on where the blocks end', () => {
  const property = fc.property(damaged, fc.integer({ min: 1, max: 9 }), (xml, size) => {
    expect(inBlocks(xml, size).output).toBe(repairXml(xml).output);
  });
  fc.assert(property, runs(600));
});

test('any chunking of a stream gives the bytes and repairs of repairXml', async () => {
  const inputs = fc.oneof(
    damagedBytes,
    fc.oneof(damaged, documents).map((xml) => Buffer.from(xml)),
  );
  const property = fc.asyncProperty(inputs, fc.integer({ min: 1, max: 20 }), async (bytes, size) => {
    const chunks = Array.from({ length: bytes.length / size + 1 }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
    const [parts, repairs] = [[], []];
    for await (const part of repairStream(chunks, { onRepair: (repair) => repairs.push(repair) })) parts.push(part);
    const whole = repairXml(bytes);
    expect({ output: Buffer.concat(parts), repairs }).toEqual({ ...whole, output: Buffer.from(whole.output) });
  });
  await fc.assert(property, runs(300));
});

test('whatever becomes of the tags inside the root, no text is lost', () => {
  const pieces = fc.constantFrom(
    '<a>',
    '</a>',
    '<b>',
    '</b>',
    '<br>',
    '<li>',
    '</c>',
    '</r>',
    '<r>',
    '\n  ',
    'text',
    '1',
  );
  const property = fc.property(fc.array(pieces, { maxLength: 20 }), (parts) => {
    const { output } = repairXml(`<r>${parts.join('')}</r>`);
    expect(parseXml(output).selectString('/').replace(/\s/g, '')).toBe(parts.join('').replace(/<.*?>|\s/g, ''));
  });
  fc.assert(property, runs(1000));
});
