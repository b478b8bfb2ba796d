// Messages for the `require…` methods, which say where they looked and what is there.
import { DOCUMENT_NODE } from '@xmlwright/base';
import { XPathError } from '@xmlwright/xpath';
import { childrenOf, isElement, nextWithin, type RawElement, type RawNode, topOf } from '../dom/nodes/raw.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { uniquePath } from './unique-path.js';

const MAX_LISTED = 12;

/** Runs an expression with the context and options of the one that missed. */
interface QueryRunner {
  nodes(xpath: string): RawNode[];
  strings(xpath: string): string[];
}

function list(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const more = distinct.length - MAX_LISTED;
  return distinct.slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

const listNames = (elements: readonly RawElement[]): string => list(elements.map(({ tagName }) => `<${tagName}>`));

function describeChildren(parents: readonly RawNode[]): string {
  const children = parents.flatMap((parent) => childrenOf(parent).filter(isElement));
  if (parents[0]?.nodeType === DOCUMENT_NODE && children.length > 0)
    return `the root element is ${listNames(children)}`;
  const [has, its] = parents.length === 1 ? ['it has', 'its'] : ['they have', 'their'];
  return children.length === 0 ? `${has} no child elements` : `${its} children are ${listNames(children)}`;
}

export function missingChild(parent: RawElement, name: string, uri: string | undefined): XmlTreeError {
  const local = name.slice(name.indexOf(':') + 1);
  const similar = childrenOf(parent).find(
    (child): child is RawElement => isElement(child) && child.localName === local,
  );
  const wanted = uri === undefined ? `<${name}>` : `<${name}> in the namespace "${uri}"`;
  const hint = similar ? ` (<${similar.tagName}> is in the namespace "${similar.namespaceURI ?? ''}")` : '';
  return new XmlTreeError(
    'NOT_FOUND',
    `${uniquePath(parent)} has no child ${wanted}; ${describeChildren([parent])}${hint}`,
  );
}

export function missingElement(context: RawNode, xpath: string, runner: QueryRunner): XmlTreeError {
  const from = context.nodeType === DOCUMENT_NODE ? '' : ` from ${uniquePath(context)}`;
  return new XmlTreeError('NOT_FOUND', `no element matches ${xpath}${from}${hintsFor(context, xpath, runner)}`);
}

/** A hint for each branch. Each starts with a semicolon. */
function hintsFor(context: RawNode, xpath: string, runner: QueryRunner): string {
  const branches = branchesOf(xpath);
  const hints = branches.map((branch) => {
    try {
      // In `(a | b)/c` or `(a | b)[1]`, a group that matches nothing is the part to explain.
      const group = branch.startsWith('(') && branch.slice(1, topLevelMatches(branch, /\)/g)[0]?.index);
      if (group && runner.nodes(group).length === 0) return hintsFor(context, group, runner);
      const hint = explain(context, branch, runner);
      return branches.length > 1 ? `; for ${branch}, ${hint}` : `; ${hint}`;
    } catch (error) {
      // The start of an expression need not be an expression.
      if (error instanceof XPathError) return '';
      throw error;
    }
  });
  return hints.join('');
}

/** The matches of `pattern` outside strings and brackets. It reads text, because XPath 3.1 has no syntax tree here. */
function topLevelMatches(xpath: string, pattern: RegExp): RegExpExecArray[] {
  let depth = 0;
  const masked = xpath.replace(/"[^"]*"|'[^']*'|./gs, (token) => {
    if (/^[\])}]/.test(token)) depth--;
    const isHidden = depth > 0 || token.length > 1;
    if (/^[[({]/.test(token)) depth++;
    return isHidden ? '_'.repeat(token.length) : token;
  });
  return [...masked.matchAll(pattern)];
}

/** The branches of a union or a sequence. There are none if a keyword such as `except` or `return` joins the paths. */
function branchesOf(xpath: string): string[] {
  const branches: string[] = [];
  let start = 0;
  for (const { 0: operator, index } of topLevelMatches(
    xpath,
    /[|,]|(?<=[^/|,@:\s](?<!\sunion)\s+|[\])])\p{L}+(?=[\s/(])/gu,
  )) {
    if (!['|', ',', 'union'].includes(operator)) return [];
    branches.push(xpath.slice(start, index).trim());
    start = index + operator.length;
  }
  return [...branches, xpath.slice(start).trim()];
}

/** Finds the longest start of the path that matches something, and describes that. */
function explain(context: RawNode, xpath: string, runner: QueryRunner): string {
  for (const { index: cut } of topLevelMatches(xpath, /\/\/?|\[/g).reverse()) {
    const head = xpath.slice(0, cut);
    if (head === '') break;
    const reached = runner.nodes(head);
    if (reached.length === 0) continue;
    const matches = `${head} matches ${reached.length === 1 ? uniquePath(reached[0] as RawNode) : `${reached.length} nodes`}`;
    if (xpath[cut] === '/') return `${matches}, and ${describeChildren(reached)}`;
    const compared = /^\[\s*([@\w:./-]+|text\(\))\s*=/.exec(xpath.slice(cut))?.[1];
    if (!compared) return `${matches}, but none passes the predicate`;
    const values = runner.strings(`${head}/${compared}`).map(describeValue);
    return `${matches}, where ${compared} ${values.length === 0 ? 'is missing' : `is ${list(values)}`}`;
  }
  const start = xpath.startsWith('/') ? topOf(context) : context;
  if (!xpath.startsWith('//')) return describeChildren([start]);
  const elements: RawElement[] = [];
  for (let node: RawNode | null = start; node && elements.length < 10_000; node = nextWithin(node, start)) {
    if (isElement(node)) elements.push(node);
  }
  return `the elements are ${listNames(elements)}`;
}
