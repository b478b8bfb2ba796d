import { normalizeSpace } from '@xmlwright/base';
import type { Environment } from '../../context/environment.js';
import type { DomElement, DomNode } from '../../model/dom.js';
import { isInLanguage } from '../../model/language.js';
import { namespacesInScope } from '../../model/namespaces.js';
import { always } from '../../v1/closures.js';
import { followSteps } from '../../v1/follow.js';
import type { BoundStep } from '../../v1/step.js';
import { loadFontoxpath } from '../load-fontoxpath.cjs';
import { OUR_NAMESPACE } from '../snippet.js';
import { specError } from './failure.js';
import { formatNumber } from './format-number.js';
import { serialize } from './markup.js';
import { asNode, filterBy, innermost, ordered, outermost, pathTo, precedes, visibleFrom } from './nodes.js';
import { matches, replace, tokenize } from './regex.js';
import { type SortKey, sortOrder } from './sort.js';

/** What our functions get from the evaluation that calls them. */
export interface Caller {
  readonly env: Environment;
  /** fontoxpath rewords what a function throws, so the original is kept here. */
  failure: unknown;
  steps(id: number): readonly BoundStep[];
  callCustom(name: string, args: unknown[][]): unknown;
}

/** Registers a function by its signature, such as `name(xs:string?, xs:string) xs:boolean`. */
function define<Args extends unknown[]>(signature: string, body: (caller: Caller, ...args: Args) => unknown): void {
  const [, localName = '', parameters = '', result = ''] = /^([^(]+)\((.*)\) (\S+)$/.exec(signature) ?? [];
  const name = { namespaceURI: OUR_NAMESPACE, localName };
  loadFontoxpath().registerCustomXPathFunction(name, parameters.split(', '), result, ({ currentContext }, ...args) => {
    const caller: Caller = currentContext;
    try {
      return body(caller, ...(args as Args));
    } catch (error) {
      caller.failure = error;
      throw error;
    }
  });
}

let isRegistered = false;

export function registerFunctions(): void {
  if (isRegistered) return;
  isRegistered = true;
  definePathFunctions();
  defineNodeFunctions();
  defineStringFunctions();
  define('custom(xs:string, array(*)) item()*', (caller, name: string, args: unknown[][]) =>
    caller.callCustom(name, args),
  );
  define('first-occurrences(array(*)) xs:integer*', (_, values: unknown[]) => {
    const positions = new Map<unknown, number>();
    for (const [index, value] of values.entries()) if (!positions.has(value)) positions.set(value, index + 1);
    return [...positions.values()];
  });
  define('sort-order(array(*), xs:string?) xs:integer*', (_, keys: SortKey[], collation: string | null) =>
    sortOrder(keys, collation),
  );
}

/** What rewritten paths call. The integer is the number of some delegated steps. */
function definePathFunctions(): void {
  define('document(item()) node()', ({ env }, item: unknown) => env.rootOf(asNode(item)));
  define('from(item(), xs:integer) node()*', (caller, item: unknown, id: number) =>
    followSteps([asNode(item)], caller.steps(id)),
  );
  define('follow(array(*), xs:integer) node()*', (caller, items: unknown[], id: number) =>
    followSteps(ordered(items), caller.steps(id)),
  );
  // The nodes from which the last of the steps selects something.
  define('contexts(array(*), xs:integer) node()*', (caller, items: unknown[], id: number) => {
    const steps = caller.steps(id);
    return followSteps(ordered(items), steps.slice(0, -1)).filter((node) => steps.at(-1)?.walk(node, always));
  });
  // One step, in the order of its axis.
  define('walk(item(), xs:integer) node()*', (caller, item: unknown, id: number) => {
    const nodes: DomNode[] = [];
    const [step] = caller.steps(id);
    if (step === undefined) return [asNode(item)];
    step.walk(asNode(item), (node) => {
      nodes.push(node);
      return false;
    });
    return nodes;
  });
  define('accepts(node(), xs:integer) xs:boolean', (caller, node: DomNode, id: number) =>
    caller.steps(id).every((step) => step.accepts(node)),
  );
  define('nodes(array(*)) node()*', (_, items: unknown[]) => items.map(asNode));
  define('order(array(*)) node()*', (_, items: unknown[]) => ordered(items));
  define('union(array(*), array(*)) node()*', (_, a: unknown[], b: unknown[]) => ordered(a.concat(b)));
  define('intersect(array(*), array(*)) node()*', (_, a: unknown[], b: unknown[]) => filterBy(a, b, true));
  define('except(array(*), array(*)) node()*', (_, a: unknown[], b: unknown[]) => filterBy(a, b, false));
  define('precedes(node()?, node()?) xs:boolean?', (_, a: DomNode | null, b: DomNode | null) => precedes(a, b));
}

function defineNodeFunctions(): void {
  define('root(node()?) node()?', ({ env }, node: DomNode | null) => node && env.rootOf(node));
  define('path(node()?) xs:string?', (_, node: DomNode | null) => node && pathTo(node));
  define(
    'has-children(node()?) xs:boolean',
    (_, node: DomNode | null) => visibleFrom(node?.firstChild ?? null, 'nextSibling') !== null,
  );
  define('lang(xs:string?, node()) xs:boolean', (_, language: string | null, node: DomNode) =>
    isInLanguage(node, language ?? ''),
  );
  define('id(array(*), node()) node()*', ({ env }, ids: string[], node: DomNode) => env.elementsById(node, ids));
  define('innermost(array(*)) node()*', (_, items: unknown[]) => innermost(items));
  define('outermost(array(*)) node()*', (_, items: unknown[]) => outermost(items));
  define('serialize(array(*)) xs:string', ({ env }, items: (DomNode | string)[]) => serialize(items, env.host));
  define('in-scope-prefixes(element()) xs:string*', ({ env }, element: DomElement) => [
    ...namespacesInScope(element, env.host).keys(),
  ]);
  define(
    'namespace-uri-for-prefix(xs:string?, element()) xs:string?',
    ({ env }, prefix: string | null, element: DomElement) =>
      namespacesInScope(element, env.host).get(prefix ?? '') ?? null,
  );
}

function defineStringFunctions(): void {
  for (const optional of ['', ', xs:string']) {
    define(
      `matches(xs:string?, xs:string${optional}) xs:boolean`,
      (_, input: string | null, pattern: string, flags?: string) => matches(input ?? '', pattern, flags ?? ''),
    );
    define(
      `tokenize(xs:string?, xs:string${optional}) xs:string*`,
      (_, input: string | null, pattern: string, flags?: string) => tokenize(input ?? '', pattern, flags ?? ''),
    );
    define(
      `replace(xs:string?, xs:string, xs:string${optional}) xs:string`,
      (_, input: string | null, pattern: string, replacement: string, flags?: string) =>
        replace(input ?? '', pattern, replacement, flags ?? ''),
    );
    define(`normalize-unicode(xs:string?${optional}) xs:string`, (_, input: string | null, form?: string) =>
      normalizeUnicode(input ?? '', form ?? 'NFC'),
    );
  }
  define('tokenize(xs:string?) xs:string*', (_, input: string | null) => input?.match(/[^ \t\r\n]+/g) ?? []);
  define('normalize-space(xs:string?) xs:string', (_, input: string | null) => normalizeSpace(input ?? ''));
  define('format-number(xs:double?, xs:string) xs:string', (_, value: number | null, picture: string) =>
    formatNumber(value ?? Number.NaN, picture),
  );
}

function normalizeUnicode(input: string, writtenForm: string): string {
  const form = normalizeSpace(writtenForm).toUpperCase();
  if (form === '') return input;
  if (!/^NFK?[CD]$/.test(form)) throw specError('FOCH0003', `"${writtenForm}" is not NFC, NFD, NFKC or NFKD`);
  return input.normalize(form);
}
