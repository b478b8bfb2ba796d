import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

async function run(example) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', `examples/${example}.ts`]);
  return stdout;
}

const changedLines = (diff) => diff.split('\n').filter((line) => /^[+-](?![+-])/.test(line));

test('update-titles changes one line and adds one', async () => {
  expect(changedLines(await run('update-titles'))).toEqual([
    '-        <title>Guava</title>',
    '+        <title>Guava updated</title>',
    "+        <level scale='cefr'>B2</level>",
  ]);
});

test('build-document prints it pretty', async () => {
  expect(await run('build-document')).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<cars>
  <car seats="2">
    <model type="roadster">Swift &amp; Sure</model>
    <electric>true</electric>
  </car>
</cars>
`);
});

test('read-employees lists them', async () => {
  expect(await run('read-employees')).toBe('1: Engineer, Lisbon\n2: Designer, Kraków\n');
});

test('edit-students changes, removes and adds', async () => {
  expect(changedLines(await run('edit-students'))).toEqual([
    '-    <s:marks>85</s:marks>',
    '+    <s:marks>88</s:marks>',
    '-    <s:note>provisional</s:note>',
    '+  <s:student rollno="593">',
    '+    <s:subject>Music</s:subject>',
    '+  </s:student>',
  ]);
});

test('set-port changes only the number', async () => {
  expect(changedLines(await run('set-port'))).toEqual([
    '-\t           port = "8080" />\r',
    '+\t           port = "9090" />\r',
  ]);
});

test('string-round-trip keeps the spelling of the rest', async () => {
  expect(await run('string-round-trip')).toBe("<note lang='en'><to>R &amp; D</to><body>Caf&#233; at 5</body></note>\n");
});

test('change-price changes one line', async () => {
  expect(changedLines(await run('change-price'))).toEqual([
    "-    <price currency='USD'>24.50</price>",
    "+    <price currency='USD'>19.90</price>",
  ]);
});

test('read-soap-reply computes with a typed value', async () => {
  expect(await run('read-soap-reply')).toBe('100 EUR is 125 USD\n');
});
