// Edits across many files, through the packed command and package.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';

const { bare } = inject('installed');
const COMMAND = join(bare, 'node_modules/.bin/xmlwright');

/** A folder with these files. `run` runs the command in it, and `read` reads one of its files. */
function project(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const spawn = (command, args, input = '') => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, input, encoding: 'utf8' });
    return { code: status, out: stdout, err: stderr };
  };
  return { cwd, spawn, run: (...args) => spawn(COMMAND, args), read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

const pom = (version) => `<project>\n  <version>${version}</version>\n</project>\n`;
const QUIET_SUCCESS = { code: 0, out: '', err: '' };

test('a dry run from code prints the diff of --diff, which git applies', () => {
  const { cwd, spawn, run, read } = project({ 'é/pom.xml': `\ufeff${pom(1).replaceAll('\n', '\r\n')}` });
  symlinkSync(join(bare, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const program = `import { editXml } from 'xmlwright/node';
    const edit = (doc) => doc.requireElement('//version').setText(2) && process.stdout.write(doc.asDiff());
    console.error(await editXml(process.cwd() + '/é/pom.xml', edit, { dryRun: true }));`;
  const { out, err } = spawn(process.execPath, ['--input-type=module', '-e', program]);
  expect([out, err]).toEqual([run('set', '--diff', '//version', '2', '**/pom.xml').out, 'true\n']);
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd, input: out, stdio: 'pipe' });
  expect(read('é/pom.xml')).toContain('<version>2</version>\r\n');
});

test("the tree's calls for maintenance scripts are in the package", () => {
  const program = `import { parseElement } from 'xmlwright';
    const r = parseElement('<r xmlns:p="u"><a n="2">{x</a><a n="10">}</a><note/></r>');
    r.makeElement('a[@n=9]', { sortedBy: '@n' });
    r.makeElement('target', { before: 'note' });
    console.log(r.replaceText('{x}', 'y'), JSON.stringify(r.getDeclaredNamespaces()), r.getInnerXml());`;
  const out = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: bare, encoding: 'utf8' });
  expect(out).toBe('1 {"p":"u"} <a n="2">y</a><a n="9"/><a n="10"></a><target/><note/>\n');
});

describe('a pattern', () => {
  const TREE = Object.fromEntries(
    ['.', 'b', 'a', 'a/.mvn', 'a/node_modules/x', '.git'].map((folder) => [`${folder}/pom.xml`, pom(1)]),
  );
  const namesIn = ({ out }) => out.match(/^.*(?=:)/gm);

  test('gives files in order, and passes over node_modules and .git unless it names them', () => {
    const { cwd, run, spawn } = project(TREE);
    const select = (pattern) => namesIn(run('select', '-H', 'count(/*)', pattern));
    expect(select('**/pom.xml')).toEqual(['a/.mvn/pom.xml', 'a/pom.xml', 'b/pom.xml', 'pom.xml']);
    expect(select('./{a,b}/*.xml')).toEqual(['./a/pom.xml', './b/pom.xml']);
    expect(select('**/node_modules/*/pom.xml')).toEqual(['a/node_modules/x/pom.xml']);
    expect(select(`${cwd}/b/*`)).toEqual([join(cwd, 'b/pom.xml')]);
    const fromBelow = spawn('sh', ['-c', `cd b && "$0" select -H 1 '../a/**/pom.xml'`, COMMAND]);
    expect(namesIn(fromBelow)).toEqual(['../a/.mvn/pom.xml', '../a/pom.xml']);
  });

  test('edits a file once under all its names, and enters no linked folder', () => {
    const { cwd, run, read } = project({ 'in/a.xml': pom(1), 'linked.xml': pom(1), 'out/b.xml': pom(1) });
    for (const [target, name] of [
      ['a.xml', 'same.xml'],
      ['../linked.xml', 'c.xml'],
      ['../out', 'folder'],
      ['no', 'd.xml'],
    ]) {
      symlinkSync(target, join(cwd, 'in', name));
    }
    expect(run('set', '-i', '--eval', '//version', '. + 1', 'in/**/*.xml', 'in/a.*', 'in/a.xml')).toEqual(
      QUIET_SUCCESS,
    );
    expect(['in/a.xml', 'linked.xml', 'out/b.xml'].map(read)).toEqual([pom(2), pom(2), pom(1)]);
  });

  test('is a name where a file has it, and an error where it matches nothing', () => {
    const { run } = project({ '[a].xml': pom(1), 'a.xml': pom(2) });
    const result = run('select', '--text', '//version', '*.pom', '[a].xml');
    expect(result).toEqual({ code: 2, out: '1\n', err: '*.pom: no file matches this pattern\n' });
    expect(run('compare', '*.xml', 'b*')).toMatchObject({ code: 2 });
  });
});

describe('messages over several files', () => {
  const FILES = {
    'a.xml': pom(1),
    'b.xml': '<other/>',
    'c.xml': '<other/>',
    'd.xml': '\n<?xml version="1.0"?><other/>',
  };

  test('count the misses in one line, and --quiet leaves only errors', () => {
    const { run } = project(FILES);
    const err =
      'xmlwright: no match for /project/version in 2 of 3 files, such as b.xml; the root element is <other>\n';
    expect(run('set', '-i', '/project/version', '2', '[abc].xml')).toEqual({ code: 0, out: '', err });
    expect(run('set', '-i', '--quiet', '/project/version', '3', '*.xml')).toEqual(QUIET_SUCCESS);
    const failed = { code: 2, out: '', err: 'e.xml: no such file or directory\n' };
    expect(run('remove', '-i', '--quiet', '//none', '*.xml', 'e.xml')).toEqual(failed);
  });

  test.runIf(process.platform === 'linux')('end with the count of changed files on a terminal', () => {
    const line = `'${COMMAND}' set -i //version 2 '*.xml'`;
    expect(project(FILES).spawn('script', ['-qec', line, '/dev/null']).out).toMatch(/\n1 of 4 files changed\r\n$/);
  });
});

test.each([
  ['set', '/r/a', '2'],
  ['add', '/r', '<c/>', '--unless', 'c'],
  ['remove', '//b'],
  ['rename', '//b', 'c'],
  ['sort', '/r'],
  ['format', '--compact'],
])('%s --check fails until the edit has been made', (...edit) => {
  const xml = '<r>\n<b/>\n<a>1</a>\n</r>';
  const { run, read } = project({ 'a.xml': xml });
  const err = expect.stringMatching(/^a\.xml: (?:would change|not formatted)\n$/);
  expect(run(...edit, '--check', 'a.xml')).toEqual({ code: 1, out: '', err });
  expect(run(...edit, '--check', '--quiet', 'a.xml')).toEqual({ code: 1, out: '', err: '' });
  expect(read('a.xml')).toBe(xml);
  expect(run(...edit, '-i', 'a.xml')).toEqual(QUIET_SUCCESS);
  expect(run(...edit, '--check', '--quiet', 'a.xml')).toEqual(QUIET_SUCCESS);
});

test('set --eval works out every value before it changes any', () => {
  const { run } = project({ 'a.xml': '<r><n>1</n><n>2</n><n>3</n></r>' });
  expect(run('set', '--eval', '//n', '. + sum(preceding::n)', 'a.xml').out).toBe('<r><n>1</n><n>3</n><n>6</n></r>');
});

test('--from reads a value that is too long for an argument, and is named where it was meant', () => {
  const value = '<é'.repeat(100_000);
  const { run, spawn, read } = project({ 'a.xml': '<m/>', 'b.xml': '<b/>\n', value });
  expect(run('set', '-i', '/m', '--from', 'value', 'a.xml')).toEqual(QUIET_SUCCESS);
  expect(read('a.xml') === `<m>${value.replaceAll('<', '&lt;')}</m>`).toBe(true);
  expect(spawn(COMMAND, ['add', '/m', '--from', 'b.xml'], '<m/>').out).toBe('<m><b/></m>');
  const warned = { code: 0, out: '<m>b.xml</m>', err: expect.stringMatching(/warning: .*--from b\.xml\n$/) };
  expect(spawn(COMMAND, ['add', '/m', 'b.xml'], '<m/>')).toEqual(warned);
});

test('--ns serves a prefix that the file does not declare', () => {
  const { run, read } = project({ 'a.xml': '<r><p:a p:k="1"/></r>' });
  expect(run('select', '/r', 'a.xml')).toMatchObject({ code: 2, err: expect.stringContaining('--ns PREFIX=URI') });
  expect(run('set', '-i', '--ns', 'p=urn:p', '//p:a/@p:k', '2', 'a.xml')).toEqual(QUIET_SUCCESS);
  expect(run('format', '-i', '--ns', 'p=urn:p', 'a.xml')).toEqual(QUIET_SUCCESS);
  expect(read('a.xml')).toBe('<r>\n  <p:a p:k="2"/>\n</r>');
  for (const path of ['//p:a/@p:k', '//p:a[@p:k]/@p:k']) {
    expect(run('select', '--stream', '--ns', 'p=urn:p', path, 'a.xml').out).toBe('2\n');
  }
});

test.skipIf(process.platform === 'win32')(
  'an interruption lets the save finish, and stops before the next file',
  () => {
    const interrupt = `const fs = require('node:fs');
    const { fsync } = fs;
    fs.fsync = (...args) => process.kill(process.pid, 'SIGINT') && fsync(...args);`;
    const { cwd, read } = project({ 'a.xml': pom(1), 'b.xml': pom(1), 'interrupt.cjs': interrupt });
    const args = ['-r', './interrupt.cjs', COMMAND, 'set', '-i', '//version', '2', '*.xml'];
    expect(spawnSync(process.execPath, args, { cwd }).signal).toBe('SIGINT');
    expect([read('a.xml'), read('b.xml'), readdirSync(cwd).length]).toEqual([pom(2), pom(1), 3]);
  },
);
