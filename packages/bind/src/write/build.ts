import { allowsNamespace, isBlank, type NamespaceConstraint, XmlError } from '@xmlwright/base';
import { elementAcceptingReferences, type ReferenceKeeper } from '@xmlwright/reconcile';
import { Element, XmlParseError } from 'xmlwright';
import { childrenIn, outlinesIn, unpackAttributes } from '../model/outline.js';
import { describeWildcard, nameOfKey } from '../model/wildcard.js';
import { elementUri, type PrefixMap, XSI_NIL, XSI_TYPE } from '../names.js';
import { startTagOf } from '../read/content.js';
import { isObject, type ValueProblems, wrongValue } from '../report.js';
import type { Draft } from './draft.js';
import { type OutputName, Prefixes, TopScope } from './prefixes.js';

/** Handles drafts whose elements already exist elsewhere. Each is built as an empty placeholder. */
export interface Placeholders {
  needsPlaceholder(draft: Draft): boolean;
  addPlaceholder(draft: Draft, placeholder: Element): void;
}

interface SpelledDraft {
  readonly draft: Draft;
  readonly prefixes: Prefixes;
  readonly name: OutputName;
  readonly isPlaceholder: boolean;
  readonly attributes: [OutputName, string][];
  text: string;
}

/** Makes a detached element from a draft, with the prefixes of `context`, its future parent. */
export function build(
  top: Draft,
  context: Element | null,
  problems: ValueProblems,
  references: ReferenceKeeper,
  placeholders?: Placeholders,
): Element {
  const scope = new TopScope(context, problems);
  const built = new Map<Draft, Element>();
  // Leaves are built first, since adding to an element that has no ancestors costs the same at any depth.
  for (const spelled of spellDrafts(top, scope, context === null, placeholders).reverse()) {
    const { draft, prefixes, name } = spelled;
    if (draft.rule.wildcard && !spelled.isPlaceholder) {
      built.set(draft, parseWildcard(draft, prefixes.scope, problems, references) ?? new Element('refused'));
      continue;
    }
    const element = new Element(name.qualified, name.uri);
    built.set(draft, element);
    if (draft === top) for (const [prefix, uri] of scope.added) element.addNamespace(prefix, uri);
    for (const [prefix, uri] of prefixes.own) element.addNamespace(prefix, uri);
    if (spelled.isPlaceholder) placeholders?.addPlaceholder(draft, element);
    else fill(element, spelled, built, references);
  }
  return built.get(top) as Element;
}

function fill(
  element: Element,
  { draft, attributes, text }: SpelledDraft,
  built: ReadonlyMap<Draft, Element>,
  references: ReferenceKeeper,
): void {
  for (const [{ qualified, uri }, value] of attributes) {
    references.checkAttribute(value, null);
    element.setAttribute(qualified, value, uri);
  }
  const keepReferences = references.prepareText(element, draft.texts?.join(' ') ?? text);
  for (const [index, member] of draft.rule.model.compiled.members.entries()) {
    if (member.from === 'text') element.addText(text);
    // All whitespace in mixed content is text, so no save may add any.
    if ('isMixed' in member) element.keepLayout();
    const texts = 'isMixed' in member ? draft.texts : null;
    for (const [position, child] of childrenIn(draft, index).entries()) {
      if (texts) element.addText(texts[position] ?? '');
      element.addContent(built.get(child) as Element);
    }
    if (texts) element.addText(texts.at(-1) ?? '');
  }
  keepReferences?.();
}

/** Lists the drafts from the top down, since a name depends on the declarations above it. */
function spellDrafts(
  top: Draft,
  scope: TopScope,
  isWhole: boolean,
  placeholders: Placeholders | undefined,
): SpelledDraft[] {
  const all: SpelledDraft[] = [];
  const add = (draft: Draft, parent?: Prefixes, wantedDefault = defaultWantedBy(draft)): void => {
    const prefixes = new Prefixes(scope, draft, { isNew: true, parent });
    const isPlaceholder = placeholders?.needsPlaceholder(draft) ?? false;
    if (!isPlaceholder) declareNeeded(draft, prefixes);
    const name = draft.rule.wildcard ? { qualified: 'any', uri: undefined } : prefixes.ofElement(wantedDefault);
    all.push({ draft, prefixes, name, isPlaceholder, attributes: [], text: '' });
  };
  // One default namespace declaration on the top element then serves all the values.
  const wantedDefaults = isWhole ? outlinesIn(top).map(defaultWantedBy) : [];
  const wantedDefault = wantedDefaults.find((uri) => uri !== undefined);
  add(top, undefined, wantedDefault);
  for (const spelled of all) {
    if (spelled.isPlaceholder) continue;
    spellTexts(spelled);
    for (const slot of spelled.draft.slots)
      if (Array.isArray(slot)) for (const child of slot) add(child, spelled.prefixes);
  }
  return all;
}

/** The default namespace that a draft's values need or were read with, if any. */
function defaultWantedBy({ qNameValues, notedAttributes, rule, declared }: Draft): string | undefined {
  if (notedAttributes?.type?.namespace === '') return '';
  if (rule.variant && elementUri(rule.variant.name, declared) === '') return '';
  const names = qNameValues?.flatMap((entry) => entry.names);
  return (names?.find(({ namespace }) => namespace === '') ?? names?.find(({ prefix }) => prefix === ''))?.namespace;
}

/** Values choose their prefixes first, since a text needs a certain prefix and a name can use any. */
function declareNeeded(draft: Draft, prefixes: Prefixes): void {
  const { rule, qNameValues, notedAttributes, textPrefixes, slots, texts } = draft;
  for (const { prefix, namespace } of qNameValues?.flatMap(({ names }) => names) ?? []) {
    if (prefix && namespace !== '') prefixes.bind(prefix, namespace);
  }
  for (const text of textPrefixes.size === 0 || rule.wildcard ? [] : [...slots, ...(texts ?? [])]) {
    if (typeof text === 'string') prefixes.declarePrefixesIn(text);
  }
  for (const text of Object.values(notedAttributes?.attributes ?? {})) prefixes.declarePrefixesIn(text);
  for (const [prefix, uri] of rule.declaresUnused ? rule.namespaces : []) {
    if (prefix !== '') prefixes.prefixFor(prefix, uri);
  }
}

function spellTexts(spelled: SpelledDraft): void {
  const { draft, prefixes, attributes } = spelled;
  const type = prefixes.spellType();
  if (type !== null) attributes.push([prefixes.ofAttribute(XSI_TYPE), type]);
  const saysNotNil = draft.rule.nilAs === 'object' && isObject(draft.value) && draft.value.$nil === false;
  if (draft.isNil || saysNotNil) attributes.push([prefixes.ofAttribute(XSI_NIL), String(draft.isNil)]);
  for (const [key, text] of Object.entries(draft.notedAttributes?.attributes ?? {})) {
    attributes.push([prefixes.ofAttribute(nameOfKey(key)), text]);
  }
  for (const [index, member] of draft.rule.model.compiled.members.entries()) {
    const slot = draft.slots[index];
    if (typeof slot !== 'string') continue;
    if (member.from === 'text') {
      spelled.text = prefixes.spellValue(member, slot);
    } else if (member.from === 'attribute') {
      attributes.push([prefixes.ofAttribute(member.name), prefixes.spellValue(member, slot)]);
    } else if (member.from === 'attributes') {
      for (const [key, text] of unpackAttributes(slot)) attributes.push([prefixes.ofAttribute(nameOfKey(key)), text]);
    }
  }
}

/** Parses the string of an `anyElement` with the prefixes of `scope`. Returns `null` after reporting a problem. */
export function parseWildcard(
  draft: Draft,
  scope: PrefixMap,
  problems: ValueProblems,
  references: ReferenceKeeper,
): Element | null {
  const xml = draft.slots[0] as string;
  const wildcard = draft.rule.wildcard as NamespaceConstraint;
  const refuse = (reason?: string): null => {
    problems.add(draft, wrongValue(`the XML of one element ${describeWildcard(wildcard)}`, xml, reason));
    return null;
  };
  const wrapper = new Element('wrapper', scope.get(''));
  for (const [prefix, uri] of scope) if (prefix !== '') wrapper.addNamespace(prefix, uri);
  if (references.namesIn(xml).length > 0) elementAcceptingReferences().addContent(wrapper);
  try {
    wrapper.addXml(withoutRedundantDeclarations(xml, scope));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return refuse(error instanceof XmlParseError ? error.reason : error.message);
  }
  const [element, other] = wrapper.getContent().filter((node) => node.kind !== 'text' || !isBlank(node.getText()));
  if (element?.kind !== 'element' || other) return refuse();
  const uri = element.getNamespaceURI();
  const isSettled = uri !== '' || scope.has('');
  return isSettled && !allowsNamespace(wildcard, uri)
    ? refuse(`it is in ${uri || 'no namespace'}`)
    : element.detach().keepLayout();
}

/** A string that was read declares every namespace that it uses, and its new parent usually declares them too. */
function withoutRedundantDeclarations(xml: string, scope: PrefixMap): string {
  return startTagOf(xml).declarations.reduceRight(
    (text, { prefix, uri, start, end }) => (scope.get(prefix) === uri ? text.slice(0, start) + text.slice(end) : text),
    xml,
  );
}
