// `select --stream` for a path that ends in an attribute.
import { type DomName, prefixOf, XML_NAMESPACE } from '@xmlwright/base';
import { compileStreamPattern, type StreamState } from '@xmlwright/xpath';
import {
  compileXPath,
  type Element,
  type Node,
  parseSax,
  type StartElementEvent,
  streamElements,
  XmlError,
  type XPath,
  type XPathOptions,
} from 'xmlwright';
import { splitAttributeStep } from '../attribute-step.js';
import type { Input } from '../input.js';

/** Reads an input, and reports each value as soon as it is known. */
export type AttributeSearch = (input: Input, report: (value: string) => void) => Promise<void>;

/** `null` if the path does not end in an attribute. A path that cannot stream is refused here, before any input. */
export function attributeSearch(path: string, options: XPathOptions): AttributeSearch | null {
  const split = splitAttributeStep(path);
  if (!split || split.owner === '' || outlineOf(split.owner).includes('|')) return null;
  const { owner, attribute } = split;
  const isDeep = owner.endsWith('/');
  const elements = isDeep ? owner.replace(/^\.?\/$/, '/*/').slice(0, -1) : owner;
  streamElements([], elements, options);
  if (outlineOf(elements).includes('[')) return searchRecords(elements, isDeep, attribute, options);
  return searchTags(isDeep ? `${elements} | ${elements}//*` : elements, attribute, options);
}

/** The path with its strings and the insides of its predicates blanked out, so that only its own steps show. */
function outlineOf(path: string): string {
  let depth = 0;
  return path.replace(/'[^']*'|"[^"]*"|./gs, (token) => {
    if (token === ']') depth--;
    const shown = depth > 0 || token.length > 1 ? ' '.repeat(token.length) : token;
    if (token === '[') depth++;
    return shown;
  });
}

/** Predicates need the whole element. A match inside it is no record of its own, so it is looked for there. */
function searchRecords(elements: string, isDeep: boolean, attribute: string, options: XPathOptions): AttributeSearch {
  const outline = outlineOf(elements);
  const anyDepth = [...outline.matchAll(ANY_DEPTH)].at(-1);
  const tailStart = anyDepth ? anyDepth.index + anyDepth[0].length : 0;
  const inner = compileXPath(elements.slice(tailStart), options);
  const steps = outline.slice(tailStart).split('/');
  const canNest = steps[0]?.trim() !== '';
  const isHeldWhole = canNest && !isDeep && canOverlap(steps);
  const records = isHeldWhole ? elements.slice(0, outline.indexOf('/', tailStart)) : elements;
  const values = compileXPath(`${canNest || isDeep ? './/' : ''}@${attribute}`, options);
  return async (input, report) => {
    for await (const record of streamElements(input.stream(), records, { ...options, ...input.streamOptions })) {
      for (const found of attributesIn(record, values)) {
        const element = found.getParent();
        if (isDeep || (element === record && !isHeldWhole) || element?.matches(inner)) report(found.getValue());
      }
    }
  };
}

const ANY_DEPTH = /\/\/|descendant\s*::|descendant-or-self\s*::\s*node\s*\(\s*\)\s*\//g;

/**
 * Whether one match of the steps can begin part of the way down another, as with `a/a/b`. A record would then lack the
 * ancestors that such a match needs, so all from the first step down is held.
 */
function canOverlap(steps: readonly string[]): boolean {
  const [first, ...middle] = steps.slice(0, -1).map((step) => step.replace(/.*[:}]/s, '').trim());
  return middle.some((name) => name === first || name === '*' || first === '*');
}

/** One record may lack a prefix that another declares. */
function attributesIn(record: Element, values: XPath): Node[] {
  try {
    return record.selectNodes(values);
  } catch (error) {
    if (error instanceof XmlError && error.code === 'UNKNOWN_PREFIX') return [];
    throw error;
  }
}

/** With no predicate a start tag tells all, so nothing is held, even for an attribute of the root. */
function searchTags(elements: string, attribute: string, options: XPathOptions): AttributeSearch {
  const colon = attribute.indexOf(':');
  const [prefix, local] = [prefixOf(attribute), attribute.slice(colon + 1)];
  return async (input, report) => {
    const pattern = compileStreamPattern(elements, options, {});
    const open: { state: StreamState; scope: Readonly<Record<string, string>> }[] = [];
    const top = { state: pattern.start, scope: Object.assign(Object.create(null), { xml: XML_NAMESPACE }) };
    await parseSax(
      input.stream(),
      {
        startElement(tag) {
          const parent = open.at(-1) ?? top;
          const declares = Object.keys(tag.namespaces).length > 0;
          const scope = declares ? Object.assign(Object.create(null), parent.scope, tag.namespaces) : parent.scope;
          const state = pattern.step(parent.state, toDomName(tag), (name) => scope[name]);
          open.push({ state, scope });
          if (!pattern.isCandidate(state)) return;
          const uri = prefix === '' ? '' : (options.namespaces?.[prefix] ?? scope[prefix]);
          for (const { localName, namespaceURI, value } of tag.attributes) {
            const isInNamespace = attribute === '*' || prefix === '*' || namespaceURI === uri;
            if (isInNamespace && (local === '*' || local === localName)) report(value);
          }
        },
        endElement: () => open.pop(),
      },
      input.streamOptions,
    );
    pattern.finish();
  };
}

const toDomName = ({ localName, prefix, namespaceURI }: StartElementEvent): DomName => ({
  localName,
  prefix: prefix || null,
  namespaceURI: namespaceURI || null,
});
