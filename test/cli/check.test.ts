import { expect, test } from 'vitest';
import { cli, folder } from './support.js';

const SCHEMAS = {
  'a.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="parts/r.xsd"/></schema>`,
  'parts/r.xsd': `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema"><x:element name="r"><x:complexType><x:sequence>
    <x:element name="n" type="x:int"/></x:sequence></x:complexType></x:element></x:schema>`,
  'foreign.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="urn:other"/></schema>`,
  'broken.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema">\n<element/></schema>',
};

test('a malformed file fails the check, and an unreadable one is an error', async () => {
  const at = folder({ good: '<a/>', bad: '<a>\n<b></a>' });
  expect(await cli(['check', at('good')])).toMatchObject({ code: 0, out: '', err: '' });
  const failed = await cli(['check', at('bad'), at('good')]);
  expect(failed).toMatchObject({ code: 1, err: expect.stringContaining(`${at('bad')}:2:4: expected </b>`) });
  expect((await cli(['check', at('gone'), at('bad')])).code).toBe(2);
});

test.each([
  ['', 1],
  ['\n<?xml version="1.0"?><a/>', 1],
  ['<?xml version="1.0" encoding="no-such"?><a/>', 2],
  ['<a>'.repeat(30_000), 2],
])('input %# gives its place and exit code', async (input, code) => {
  const result = await cli(['check'], input);
  expect(result).toMatchObject({ code, err: expect.stringMatching(/^<stdin>:\d+:\d+: /) });
  expect(result.err).not.toMatch(/option|strict/);
});

test('--schema names the place of each fault', async () => {
  const at = folder({ ...SCHEMAS, good: '<r><n>1</n></r>', bad: '<r>\n  <n>one</n></r>' });
  expect(await cli(['check', '--schema', at('a.xsd'), at('good')])).toMatchObject({ code: 0, err: '' });
  const { code, err } = await cli(['check', '--schema', at('a.xsd'), at('bad'), at('good')]);
  expect(code).toBe(1);
  expect(err.replace(at(), '')).toMatch(/^.bad:2:3: .*'one'.*\n$/);
});

test.each(['broken.xsd', 'foreign.xsd', 'gone.xsd'])('the schema %s is an error that names it', async (name) => {
  const result = await cli(['check', '--schema', folder(SCHEMAS)(name)], '<r/>');
  expect(result).toMatchObject({ code: 2, err: expect.stringMatching(`^[^:]*${name}:`) });
  expect(result.err).not.toMatch(/option|ENOENT/);
});

test('one run checks XSD and Schematron, whose warnings do not fail it', async () => {
  const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron">
    <phase id="advice"><active pattern="style"/></phase>
    <pattern><rule context="n"><assert id="POSITIVE" test=". > 0">Too low.</assert></rule></pattern>
    <pattern id="style"><rule context="r"><assert role="warning" test="comment()">No comment.</assert></rule></pattern>
  </schema>`;
  const at = folder({ ...SCHEMAS, 'rules.sch': rules });
  const both = ['check', '--schema', at('a.xsd'), '--schema', at('rules.sch')];
  const warning = '<stdin>:1:1: warning: No comment.\n';
  expect(await cli(both, '<r><n>1</n></r>')).toMatchObject({ code: 0, err: warning });
  const failed = await cli(both, '<r><n>x</n></r>');
  expect(failed).toMatchObject({
    code: 1,
    err: expect.stringMatching(/xs:int.*\n<stdin>:1:4: \[POSITIVE\] Too low\./),
  });
  expect(await cli([...both, '--phase', 'advice'], '<r><n>0</n></r>')).toMatchObject({ code: 0, err: warning });
  expect((await cli(['check', '--phase', 'advice'], '<r/>')).code).toBe(2);
});
