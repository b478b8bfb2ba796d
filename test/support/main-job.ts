import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { node, run } from './install.js';

export async function expectMainJobToRun(project) {
  const file = join(project, 'job.xml');
  writeFileSync(file, "<r>\r\n\t<t tutId='01'>a</t>\r\n</r>");
  await node(
    project,
    'module',
    `import { editXml } from 'xmlwright/node';
    await editXml('job.xml', (doc) => doc.requireElement("//*[@tutId='01']").setText('b').getParent().addElement('n'));`,
  );
  expect(readFileSync(file, 'utf8')).toBe("<r>\r\n\t<t tutId='01'>b</t>\r\n\t<n/>\r\n</r>");
  expect(await run(project, join(project, 'node_modules/.bin/xmlwright'), 'select', 'string(//t)', 'job.xml')).toBe(
    'b\n',
  );
}
