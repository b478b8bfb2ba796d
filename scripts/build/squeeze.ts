// Every script waits for Node to read the core, and a sixth of it is spaces. A minifier would also join its lines, and
// drop the notes that let a user's bundler leave code out.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';
import { DIST } from './entries.js';

/** Two characters that would join into another token without the space between them. */
const NEED_SPACE = /^(?:[\w$\\][\w$\\]|\+\+|--|\/.|.\/|<!|->|\d\.)$/;

/** The stretches that are not code, in order, each with whether it must stay. */
function textsOf(code: string): (ESTree.Span & { isNeeded: boolean })[] {
  const { program, comments } = parseSync('core.js', code);
  const texts = comments.map(({ start, end, type }) => ({ start, end, isNeeded: type === 'Block' }));
  const keep = ({ start, end }: ESTree.Span): void => void texts.push({ start, end, isNeeded: true });
  new Visitor({ Literal: keep, TemplateElement: keep }).visit(program);
  return texts.sort((a, b) => a.start - b.start);
}

export function squeeze(code: string): string {
  const spaceAt = (start: number, end: number): string =>
    NEED_SPACE.test(code.charAt(start - 1) + code.charAt(end)) ? ' ' : '';
  let squeezed = '';
  let done = 0;
  const squeezeUpTo = (end: number): string =>
    code.slice(done, end).replace(/[ \t]+/g, (space, at: number) => spaceAt(done + at, done + at + space.length));
  for (const { start, end, isNeeded } of textsOf(code)) {
    squeezed += squeezeUpTo(start) + (isNeeded ? code.slice(start, end) : '');
    done = end;
  }
  return squeezed + squeezeUpTo(code.length);
}

export function squeezeCore(): void {
  const file = join(DIST, 'core.js');
  writeFileSync(file, squeeze(readFileSync(file, 'utf8')));
}
