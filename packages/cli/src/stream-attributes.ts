// `select --stream` for a path that ends in an attribute.
import { ELEMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import {
  compileStreamPattern,
  type Expr,
  type ExprOf,
  isBareStep,
  patternTreeOf,
  type Step,
  type WrittenNameTest,
  withPatternTree,
} from '@xmlwright/xpath';
import { type Element, parseSax, streamElements, type XPath, type XPathOptions } from 'xmlwright';
import type { InputSource } from './input.js';

/** Reads an input, and reports each value as soon as it is known. */
export type AttributeSearch = (input: InputSource, report: (value: string) => void) => Promise<void>;

/** A path to attributes, taken apart. */
interface AttributeQuery {
  /** The steps before the attribute, without a final `//`. */
  readonly elements: ExprOf<'path'>;
  /** Whether `//` comes before the attribute, so that the descendants of the elements count too. */
  readonly isDeep: boolean;
  readonly name: WrittenNameTest;
  /** The URI of the name's prefix, or `undefined` if it is left to the input. */
  readonly uri: string | undefined;
  /** Makes a pattern of paths, which also throws at the end of an input that never declares the name's prefix. */
  toPattern(...paths: ExprOf<'path'>[]): XPath;
}

const ANY_ELEMENT: WrittenNameTest = { kind: 'name', nodeType: ELEMENT_NODE, prefix: '*', local: null, at: 0 };
const anyElement = (axis: Step['axis']): Step => ({ axis, test: ANY_ELEMENT, predicates: [], at: 0 });

/** `null` if the path does not end in an attribute. A path that cannot stream is refused here, before any input. */
export function attributeSearch(xpath: XPath, { namespaces }: XPathOptions): AttributeSearch | null {
  const path = patternTreeOf(xpath);
  if (path.kind !== 'path') return null;
  const steps = path.steps.filter((step) => !isBareStep(step, 'self'));
  const last = steps.pop();
  if (last?.axis !== 'attribute' || last.test.kind !== 'name' || last.predicates.length > 0 || !steps[0]) return null;
  const isDeep = isBareStep(steps.at(-1) as Step, 'descendant-or-self');
  if (isDeep) steps.pop();
  const elements: ExprOf<'path'> = steps[0]
    ? { ...path, steps }
    : { ...path, start: 'root', steps: [anyElement('child')] };
  streamElements([], withPatternTree(xpath, elements));

  // `[true() or @name]` passes every element, and makes the pattern watch for the prefix.
  const attribute: Expr = { kind: 'path', start: 'context', steps: [last], at: last.at };
  const mention: Expr = { kind: 'or', operands: [{ kind: 'call', name: 'true', args: [], at: 0 }, attribute], at: 0 };
  const mentioning = (each: ExprOf<'path'>): Expr => {
    const step = each.steps.at(-1) as Step;
    return { ...each, steps: each.steps.with(-1, { ...step, predicates: [...step.predicates, mention] }) };
  };
  const name = last.test;
  const query: AttributeQuery = {
    elements,
    isDeep,
    name,
    uri: name.uri ?? (name.prefix === '' ? '' : { ...namespaces, xml: XML_NAMESPACE }[name.prefix]),
    toPattern: (...paths) => withPatternTree(xpath, { kind: 'union', operands: paths.map(mentioning), at: 0 }),
  };
  return steps.some(({ predicates }) => predicates.length > 0) ? searchRecords(query, xpath) : searchTags(query);
}

/** `prefixUri` is what the input binds the name's prefix to. */
function hasName(
  { name, uri }: AttributeQuery,
  local: string,
  namespace: string,
  prefixUri: string | undefined,
): boolean {
  const isInNamespace = (name.prefix === '*' && uri === undefined) || namespace === (uri ?? prefixUri);
  return isInNamespace && (name.local === null || name.local === local);
}

/** Predicates need the whole element. A match inside it is no record of its own, so it is looked for there. */
function searchRecords(query: AttributeQuery, xpath: XPath): AttributeSearch {
  const { elements, isDeep, name, uri } = query;
  const [records, nested] = [query.toPattern(elements), withPatternTree(xpath, elements)];
  const canNest = isDeep || elements.start === 'context' || elements.steps.some(({ axis }) => axis !== 'child');
  const uriAt = (element: Element): string | undefined =>
    element.requireElement('ancestor-or-self::*[last()]').getNamespacesInScope()[name.prefix] ??
    element.getNamespacesInScope()[name.prefix];
  return async (input, report) => {
    for await (const record of streamElements(input.stream(), records, { ...input.streamOptions, ancestors: true })) {
      for (const element of canNest ? record.selectElements('descendant-or-self::*[@*]') : [record]) {
        const prefixUri = uri ?? uriAt(element);
        const found = element
          .getAttributes()
          .filter((each) => hasName(query, each.getName(), each.getNamespaceURI(), prefixUri));
        if (found.length > 0 && (isDeep || element === record || element.matches(nested))) {
          for (const attribute of found) report(attribute.getValue());
        }
      }
    }
  };
}

const noPredicates = (): never => {
  throw new Error('a pattern without predicates needs no element');
};

/** With no predicate a start tag tells all, so nothing is held, even for an attribute of the root. */
function searchTags(query: AttributeQuery): AttributeSearch {
  const { elements, isDeep } = query;
  const descendants = { ...elements, steps: [...elements.steps, anyElement('descendant')] };
  const owners = isDeep ? query.toPattern(elements, descendants) : query.toPattern(elements);
  return async (input, report) => {
    const pattern = compileStreamPattern(owners, undefined, {});
    const states = [pattern.start];
    await parseSax(
      input.stream(),
      {
        startElement({ localName, prefix, namespaceURI, namespaces, attributes }) {
          pattern.noticeScope(
            (wanted) => (Object.hasOwn(namespaces, wanted) ? namespaces[wanted] : undefined),
            states.length === 1,
          );
          const name = { localName, prefix: prefix || null, namespaceURI: namespaceURI || null };
          const state = pattern.step(states.at(-1) ?? pattern.start, name, noPredicates);
          states.push(state);
          if (!pattern.isCandidate(state)) return;
          const prefixUri = query.uri ?? pattern.uriOf(query.name.prefix);
          for (const each of attributes)
            if (hasName(query, each.localName, each.namespaceURI, prefixUri)) report(each.value);
        },
        endElement: () => states.pop(),
      },
      input.streamOptions,
    );
    pattern.finish();
  };
}
