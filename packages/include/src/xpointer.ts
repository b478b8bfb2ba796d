// The XPointer Framework, with shorthand pointers and the schemes element(), xmlns() and, for XPath 1.0, xpointer().
import { isNcName } from '@xmlwright/base';
import { type DomNode, NotXPath1, parseXPath1 } from '@xmlwright/xpath';
import { EmbeddedExpression, type StepBudget } from '@xmlwright/xpath/embedded';
import { type Document, type Element, type Node, XPathError } from 'xmlwright';
import { XPATH_HOST } from 'xmlwright/internal';

/** A scheme with its data, such as `element(intro/2)`. A shorthand pointer is read as `element(id)`. */
export interface PointerPart {
  readonly scheme: string;
  readonly data: string;
}

export const SUPPORTED_SCHEMES: readonly string[] = ['element', 'xmlns', 'xpointer'];

const XMLNS_DATA = /^\s*([^\s=]+)\s*=\s*(.*)$/s;
const ELEMENT_DATA = /^([^/]*)((?:\/[1-9]\d*)*)$/;

/** The parts of a pointer, or `null` if it is malformed. */
export function parsePointer(pointer: string): PointerPart[] | null {
  if (isNcName(pointer)) return [{ scheme: 'element', data: pointer }];
  const parts: PointerPart[] = [];
  let [scheme, data, depth] = ['', '', 0];
  // In the data, a circumflex escapes a parenthesis or itself, and other parentheses must balance.
  for (const [token] of pointer.matchAll(/\^[()^]?|[()]|[^()^]+/g)) {
    if (token === '^' || (depth === 0 && token === ')')) return null;
    if (token === ')' && --depth === 0) {
      parts.push({ scheme: scheme.trim(), data });
      [scheme, data] = ['', ''];
    } else if (depth > 0) data += token.replace('^', '');
    else if (token !== '(') scheme += token;
    if (token === '(') depth++;
  }
  const isComplete = parts.length > 0 && depth === 0 && scheme.trim() === '';
  return isComplete && parts.every(isWellFormed) ? parts : null;
}

function isWellFormed({ scheme, data }: PointerPart): boolean {
  if (scheme === 'xmlns') return XMLNS_DATA.test(data);
  if (scheme !== 'element') return scheme.split(':').every(isNcName);
  const id = ELEMENT_DATA.exec(data)?.[1];
  return data !== '' && id !== undefined && (id === '' || isNcName(id));
}

/** The nodes of the first part that identifies any. Parts in unknown schemes are passed over. */
export function evaluatePointer(parts: readonly PointerPart[], document: Document, budget: StepBudget): Node[] {
  const namespaces = new Map<string, string>();
  for (const { scheme, data } of parts) {
    let nodes: Node[] = [];
    if (scheme === 'element') nodes = followChildSequence(data, document);
    else if (scheme === 'xpointer') nodes = selectByXPath(data, document, namespaces, budget);
    else if (scheme === 'xmlns') {
      const [, prefix = '', uri = ''] = XMLNS_DATA.exec(data) ?? [];
      namespaces.set(prefix, uri);
    }
    if (nodes.length > 0) return nodes;
  }
  return [];
}

function followChildSequence(data: string, document: Document): Node[] {
  const [id, ...positions] = data.split('/');
  let at: Document | Element | null = id ? document.selectElement('id($id)', { variables: { id } }) : document;
  for (const position of positions) at = at?.selectElement(`*[${position}]`) ?? null;
  return at ? [at] : [];
}

/** The document chooses the expression, so its work is bounded. Names follow `xmlns()` alone, as the scheme says. */
function selectByXPath(
  source: string,
  document: Document,
  namespaces: ReadonlyMap<string, string>,
  budget: StepBudget,
): Node[] {
  const expr = parseXPath1(source);
  if (expr instanceof NotXPath1) throw new XPathError('XPATH_SYNTAX', expr.message);
  const language = {
    namespaceUri: (prefix: string) => namespaces.get(prefix),
    variable: () => undefined,
    function: () => undefined,
    version: () => 0,
  };
  const root = document.dom as DomNode;
  const expression = new EmbeddedExpression(source, expr, language, { host: XPATH_HOST, initialNode: root, budget });
  return expression
    .nodes('xpointer()')(root, 1, 1)
    .map((node) => XPATH_HOST.toUserNode?.(node) as Node);
}
