import { Element } from 'xmlwright';
import { XSI_NIL, XSI_TYPE } from '../model/names.js';
import { isObject } from '../model/properties.js';
import { childrenIn, type Draft, outlinesIn, unpackAttributes } from './outline.js';
import { Prefixes, type Spelling, TopScope } from './prefixes.js';
import { defaultWantedBy, nameOfKey, spellType, spellValue } from './spell.js';
import type { ValueProblems } from './value-problems.js';
import { parseWildcard } from './wildcard-xml.js';

/** The drafts whose elements exist elsewhere. Each is built as an empty element that holds its place. */
export interface StandIns {
  isWanted(draft: Draft): boolean;
  add(draft: Draft, standIn: Element): void;
}

interface Part {
  readonly draft: Draft;
  readonly prefixes: Prefixes;
  readonly name: Spelling;
  readonly isStandIn: boolean;
  readonly attributes: [Spelling, string][];
  text: string;
}

/** Makes a detached element from a draft, with names that suit `context`, the element that it is meant for. */
export function build(top: Draft, context: Element | null, problems: ValueProblems, standIns?: StandIns): Element {
  const scope = new TopScope(context, problems);
  const built = new Map<Draft, Element>();
  // Leaves first: adding to an element that has no ancestors yet costs the same at any depth.
  for (const part of spellParts(top, scope, context === null, standIns).reverse()) {
    const { draft, prefixes, name } = part;
    if (draft.rule.wildcard && !part.isStandIn) {
      built.set(draft, parseWildcard(draft, prefixes.scope, problems) ?? new Element('refused'));
      continue;
    }
    const element = new Element(name.qualified, name.uri);
    built.set(draft, element);
    if (draft === top) for (const [prefix, uri] of scope.added) element.addNamespace(prefix, uri);
    for (const [prefix, uri] of prefixes.own) element.addNamespace(prefix, uri);
    if (part.isStandIn) standIns?.add(draft, element);
    else fill(element, part, built);
  }
  return built.get(top) as Element;
}

function fill(element: Element, { draft, attributes, text }: Part, built: ReadonlyMap<Draft, Element>): void {
  for (const [{ qualified, uri }, value] of attributes) element.setAttribute(qualified, value, uri);
  for (const [index, member] of draft.rule.shape.layout.members.entries()) {
    if (member.from === 'text') element.addText(text);
    // All whitespace in mixed content is text, so no save may add any.
    if ('isMixed' in member) element.keepLayout();
    const gaps = 'isMixed' in member ? draft.gaps : null;
    for (const [position, child] of childrenIn(draft, index).entries()) {
      if (gaps) element.addText(gaps[position] ?? '');
      element.addContent(built.get(child) as Element);
    }
    if (gaps) element.addText(gaps.at(-1) ?? '');
  }
}

/** Lists the drafts from the top down, since a name depends on the declarations above it. */
function spellParts(top: Draft, scope: TopScope, isWhole: boolean, standIns: StandIns | undefined): Part[] {
  const parts: Part[] = [];
  const add = (draft: Draft, parent?: Prefixes, wantedDefault = defaultWantedBy(draft)): void => {
    const prefixes = new Prefixes(scope, draft, { isNew: true, parent });
    const isStandIn = standIns?.isWanted(draft) ?? false;
    if (!isStandIn) declareNeeded(draft, prefixes);
    const name = draft.rule.wildcard ? { qualified: 'any', uri: undefined } : prefixes.ofElement(wantedDefault);
    parts.push({ draft, prefixes, name, isStandIn, attributes: [], text: '' });
  };
  // One declaration at the top then serves all the values.
  const wantedDefaults = isWhole ? outlinesIn(top).map(defaultWantedBy) : [];
  add(
    top,
    undefined,
    wantedDefaults.find((uri) => uri !== undefined),
  );
  for (const part of parts) {
    if (part.isStandIn) continue;
    spellTexts(part);
    for (const slot of part.draft.slots) if (Array.isArray(slot)) for (const child of slot) add(child, part.prefixes);
  }
  return parts;
}

/** Values have the first pick of prefixes, since names can do with any. */
function declareNeeded(draft: Draft, prefixes: Prefixes): void {
  const { rule, named, noted, mentions, slots, gaps } = draft;
  for (const { prefix, namespace } of named?.flatMap(({ names }) => names) ?? []) {
    if (prefix && namespace !== '') prefixes.hold(prefix, namespace);
  }
  for (const text of mentions.size === 0 || rule.wildcard ? [] : [...slots, ...(gaps ?? [])]) {
    if (typeof text === 'string') prefixes.declareMentioned(text);
  }
  if (noted) for (const text of Object.values(noted.attributes ?? {})) prefixes.declareMentioned(text);
  for (const [prefix, uri] of rule.declaresUnused ? rule.namespaces : []) {
    if (prefix !== '') prefixes.prefixFor(prefix, uri);
  }
}

function spellTexts(part: Part): void {
  const { draft, prefixes, attributes } = part;
  const type = spellType(draft, prefixes);
  if (type !== null) attributes.push([prefixes.ofAttribute(XSI_TYPE), type]);
  const saysNotNil = draft.rule.nilAs === 'object' && isObject(draft.value) && draft.value.$nil === false;
  if (draft.isNil || saysNotNil) attributes.push([prefixes.ofAttribute(XSI_NIL), String(draft.isNil)]);
  for (const [key, text] of draft.noted ? Object.entries(draft.noted.attributes ?? {}) : []) {
    attributes.push([prefixes.ofAttribute(nameOfKey(key)), text]);
  }
  for (const [index, member] of draft.rule.shape.layout.members.entries()) {
    const slot = draft.slots[index];
    if (typeof slot !== 'string') continue;
    if (member.from === 'text') {
      part.text = spellValue(draft, member, slot, prefixes);
    } else if (member.from === 'attribute') {
      attributes.push([prefixes.ofAttribute(member.name), spellValue(draft, member, slot, prefixes)]);
    } else if (member.from === 'attributes') {
      for (const [key, text] of unpackAttributes(slot)) attributes.push([prefixes.ofAttribute(nameOfKey(key)), text]);
    }
  }
}
