import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';

const read = (...path) => readFileSync(join(import.meta.dirname, '..', ...path), 'utf8');
const list = (path, options) => readdirSync(join(import.meta.dirname, '..', path), options);

const root = JSON.parse(read('package.json'));

/** The row of each name in a table of the architecture page, or `null` if it has no such table. */
function ranksUnder(heading) {
  const table = read('docs/architecture.md').split(`\n| ${heading} | Job |\n|---|---|\n`)[1]?.split('\n\n')[0];
  const namesIn = (row) => [...row.split('|')[1].matchAll(/`(.*?)`/g)].map(([, name]) => name);
  return table ? new Map(table.split('\n').flatMap((row, rank) => namesIn(row).map((name) => [name, rank]))) : null;
}

function importsOf(name) {
  // The script that compiles the WebAssembly is no part of the library.
  const isModule = (file) => /\.c?[jt]s$/.test(file) && !file.endsWith('assemble.ts');
  const files = list(`packages/${name}/src`, { recursive: true }).filter(isModule);
  const statement =
    /(?:^(?:(?:import|export) [\w\s{},*]*from|import) |^(?! *(?:\/?\*|\/\/)).*?(?<![.\w])(?:import|require)\()'([^']+)'/gm;
  return files.flatMap((file) =>
    [...read('packages', name, 'src', file).matchAll(statement)].map(([, specifier]) => ({
      file: file.replaceAll('\\', '/'),
      specifier,
    })),
  );
}

const packageOf = (specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0];
const isRelative = ({ specifier }) => specifier.startsWith('.');
const targetOf = ({ file, specifier }) => posix.join(posix.dirname(file), specifier);
const folderOf = (file) => (file.includes('/') ? file.split('/')[0] : null);

describe.each(list('packages'))('%s', (name) => {
  const manifest = JSON.parse(read('packages', name, 'package.json'));
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  const imports = importsOf(name);

  test('imports only what it declares', () => {
    const isAllowed = (each) => {
      // The command prints the version of the root.
      if (isRelative(each)) return each.specifier === '../../../package.json' || !targetOf(each).startsWith('..');
      if (each.specifier.startsWith('node:')) return name === 'cli' || folderOf(each.file) === 'node';
      return packageOf(each.specifier) in declared;
    };
    expect(imports).not.toEqual([]);
    expect(imports.filter((each) => !isAllowed(each))).toEqual([]);
  });

  test("depends on the packages above it, and on the root's versions of all else", () => {
    const ranks = ranksUnder('Package');
    expect(ranks.has(name)).toBe(true);
    for (const [dependency, version] of Object.entries(declared)) {
      const sibling = /@xmlwright\/(\w+)/.exec(`${dependency} ${version}`)?.[1];
      if (sibling) expect(ranks.get(sibling), dependency).toBeLessThan(ranks.get(name));
      else expect(version, dependency).toBe({ ...root.dependencies, ...root.peerDependencies }[dependency]);
    }
  });
});

test.each(['core', 'xpath'])('the folders of %s import only from those above them', (name) => {
  const ranks = ranksUnder(`Folder of \`${name}\``);
  const pointsUp = (each) => {
    const [from, to] = [folderOf(each.file), folderOf(targetOf(each))];
    return from !== null && to !== null && from !== to && !(ranks.get(to) < ranks.get(from));
  };
  expect(importsOf(name).filter(isRelative).filter(pointsUp)).toEqual([]);
});

test('the tokenizer and the encodings know nothing of XPath', () => {
  const users = importsOf('core').filter(({ specifier }) => specifier === '@xmlwright/xpath');
  expect(users.filter(({ file }) => /^(?:syntax|encoding)\/|^[^/]*error/.test(file))).toEqual([]);
});
