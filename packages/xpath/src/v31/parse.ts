import type { IDocumentWriter, ISimpleNodesFactory } from 'fontoxpath';
import { type Finding, faultAt, MAX_HEIGHT, MAX_NESTING, nestedTooDeeply } from '../errors.js';
import { maskLiterals } from '../syntax/mask-literals.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';
import { respaced } from './respace.js';
import { levelsOf, Tree } from './tree.js';

const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

const TREE_FACTORY = {
  createElementNS: (_uri: string, name: string) => new Tree(withoutPrefix(name)),
  createTextNode: (text: string) => text,
  createComment: () => null,
};

const TREE_WRITER = {
  insertBefore(parent: Tree, child: Tree | string | null): void {
    if (typeof child === 'string') parent.text += child;
    else if (child !== null) parent.children.push(child);
  },
  setAttributeNS(node: Tree, _uri: string, name: string, value: string): void {
    node.attributes.push({ localName: withoutPrefix(name), value });
  },
};

export function parseModule(source: string): Tree {
  const factory = TREE_FACTORY as unknown as ISimpleNodesFactory;
  const writer = TREE_WRITER as unknown as IDocumentWriter;
  return loadFontoxpath().parseScript(source, { annotateAst: false }, factory, writer) as unknown as Tree;
}

/** The expression of a module, or `undefined` if the module has declarations, which only XQuery allows. */
export function bodyOf(module: Tree): Tree | undefined {
  const main = module.child('mainModule');
  return main?.child('prolog') === undefined ? main?.child('queryBody')?.at(0) : undefined;
}

/** Parses XPath 3.1. `olderFault` is where the text stopped being XPath 1.0, if it did. */
export function parseExpression(source: string, olderFault: Finding | null): Tree {
  checkNesting(source);
  let body: Tree | undefined;
  try {
    body = bodyOf(parseAsWrittenOrRespaced(source));
  } catch (error) {
    if (error instanceof RangeError) throw nestedTooDeeply(source, 0, MAX_HEIGHT);
    const { message, at } = clearerFault(olderFault, describeSyntaxError(error, source), source);
    throw faultAt('XPATH_SYNTAX', message, source, at);
  }
  if (body === undefined) throw faultAt('XPATH_SYNTAX', 'declarations belong to XQuery, not to XPath', source, 0);
  // XQueryX spends two levels on an operator: one for itself and one around each operand.
  if ([...levelsOf(body)].length > 2 * (MAX_HEIGHT + 2)) throw nestedTooDeeply(source, 0, MAX_HEIGHT);
  return body;
}

/** If both attempts fail, this throws the error for the text as written, whose offset is the right one. */
function parseAsWrittenOrRespaced(source: string): Tree {
  try {
    return parseModule(source);
  } catch (error) {
    try {
      return parseModule(respaced(source));
    } catch {
      throw error;
    }
  }
}

function checkNesting(source: string): void {
  let depth = 0;
  for (const { 0: bracket, index } of maskLiterals(source).matchAll(/[()[\]{}]/g)) {
    depth += '([{'.includes(bracket) ? 1 : -1;
    if (depth > MAX_NESTING) throw nestedTooDeeply(source, index, MAX_NESTING);
  }
}

function describeSyntaxError(error: unknown, source: string): Finding {
  const offset = (error as { position?: { start: { offset: number } } }).position?.start.offset;
  if (offset === undefined) return { message: error instanceof Error ? error.message : String(error), at: 0 };
  // fontoxpath counts a CR LF as one character.
  let at = 0;
  for (let counted = 0; counted < offset && at < source.length; counted++) at += source.startsWith('\r\n', at) ? 2 : 1;
  const [token] = /[\p{L}\d_-]+|\S/u.exec(source.slice(at)) ?? [];
  return { message: token === undefined ? 'the expression is not complete' : `unexpected "${token}"`, at };
}

const NEWER_TOKEN =
  /^(?:[,!?{#]|\|\||=>|(?:eq|ne|lt|le|gt|ge|is|to|idiv|union|intersect|except|instance|treat|cast|castable|then)\b)/;

/** Prefers the message of the 1.0 parser, which is clearer, unless that parser stopped earlier or at syntax of 3.1. */
function clearerFault(older: Finding | null, newer: Finding, source: string): Finding {
  if (older === null || older.at < newer.at) return newer;
  if (!NEWER_TOKEN.test(source.slice(older.at))) return older;
  const code = maskLiterals(source);
  const unclosed = ['()', '[]', '{}'].find(
    (pair) => code.split(pair.charAt(0)).length > code.split(pair.charAt(1)).length,
  );
  if (unclosed !== undefined) return { message: `a "${unclosed[1]}" is missing`, at: source.length };
  return { message: 'the XPath 3.1 syntax from here on is incomplete or wrong', at: older.at };
}
