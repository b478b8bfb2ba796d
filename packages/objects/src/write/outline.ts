// Turns a value into outlines, which have one form whatever the style. Nearly all that can be wrong is found here.
import {
  findInvalidCharacter,
  isBlank,
  isDeclarationName,
  isNcName,
  isQualifiedName,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import { bindingProblem, codePointLabel, type WrittenAttribute, type WrittenTag } from 'xmlwright/internal';
import type { Notation } from '../notation.js';
import type { ObjectOptions, XmlObject } from '../options.js';
import { isPseudoAttributeName } from '../pseudo-attributes.js';
import { describe, isRecord, type PropertyPath, refuse, WRITABLE } from './problems.js';

export type Namespaces = ReadonlyMap<string, string>;

export interface Instruction {
  readonly target: string;
  readonly attributes: ReadonlyMap<string, string>;
}

export const isDeclaration = ({ target }: Instruction): boolean => target === 'xml';

/** The prefixes that a value may use without declaring them. A save declares them where they are used. */
export const givenPrefixes = ({ namespaces = {} }: ObjectOptions): Namespaces =>
  new Map(Object.entries(namespaces).filter(([prefix, uri]) => prefix !== '' && !bindingProblem(prefix, uri)));

/** An element as a value describes it. */
export interface Outline extends WrittenTag {
  readonly value: unknown;
  readonly path: PropertyPath;
  /** The namespaces in force inside the element. */
  readonly scope: Namespaces;
  /** `null` for an object that has no key for text, or only whitespace beside children. */
  readonly text: string | null;
  readonly xml: string | null;
  readonly instructions: readonly Instruction[];
  /** The children of each name. No list is empty. */
  readonly lists: readonly (readonly Outline[])[];
}

/** The outline of a root, and the instructions around it. The XML declaration is one of those before. */
export interface TopOutline {
  readonly root: Outline;
  readonly before: readonly Instruction[];
  readonly after: readonly Instruction[];
}

/** The properties of one object, sorted by what they stand for. */
interface SortedProperties {
  readonly attributes: [name: string, value: string, path: PropertyPath][];
  readonly children: [name: string, items: Item[]][];
  readonly instructions: Instruction[];
  text: string | null;
  xml: string | null;
}

type Item = readonly [value: unknown, path: PropertyPath];

/** An item whose outline has yet to be made and added to `list`. */
interface PendingItem {
  readonly name: string;
  readonly item: Item;
  readonly outerScope: Namespaces;
  readonly list: Outline[];
  readonly depth: number;
}

const definedEntries = (object: XmlObject): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

function itemsOf(value: unknown, path: PropertyPath): Item[] {
  if (!Array.isArray(value)) return [[value, path]];
  return value.flatMap((item, key): Item[] => (item === undefined ? [] : [[item, { parent: path, key }]]));
}

export class Outliner {
  constructor(
    private readonly notation: Notation,
    private readonly isXml11: boolean,
  ) {}

  outline(top: unknown, outerScope: Namespaces): TopOutline {
    const expected = "an object whose one key is the root element's name";
    if (!isRecord(top)) refuse(null, expected, describe(top));
    const [before, after]: [Instruction[], Instruction[]] = [[], []];
    const roots: [string, Item][] = [];
    for (const [key, value] of definedEntries(top)) {
      const path = { parent: null, key };
      if (this.isInstructionKey(key))
        (roots.length > 0 && key !== '?xml' ? after : before).push(...this.instructionsOf(key, value, path));
      else for (const item of itemsOf(value, path)) roots.push([this.checkName(key, 'an element', path), item]);
    }
    const [root, second] = roots;
    if (!root) refuse(null, expected, 'no element');
    if (second) refuse(second[1][1], expected, `a second element beside <${root[0]}>`);
    return { root: this.outlineTree(...root, outerScope), before, after };
  }

  /** Works depth first from a list, so that a value may be of any depth, and its ancestors show a cycle. */
  private outlineTree(rootName: string, rootItem: Item, scope: Namespaces): Outline {
    const roots: Outline[] = [];
    const pending: PendingItem[] = [{ name: rootName, item: rootItem, outerScope: scope, list: roots, depth: 0 }];
    const ancestors: unknown[] = [];
    const ancestorSet = new Set<unknown>();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { name, item, outerScope, list, depth } = next;
      const [value, path] = item;
      while (ancestors.length > depth) ancestorSet.delete(ancestors.pop());
      if (ancestorSet.has(value)) refuse(path, 'a value with no cycle', 'an object that contains itself');
      const properties = this.sortProperties(value, path);
      const { text, xml, instructions, children } = properties;
      const scope = this.scopeOf(properties, outerScope);
      const [uri, attributes] = [this.uriOf(name, scope, path), this.attributesOf(properties, scope)];
      const lists = children.map((): Outline[] => []);
      list.push({ name, uri, attributes, value, path, scope, text, xml, instructions, lists });
      if (children.length === 0) continue;
      ancestors.push(value);
      ancestorSet.add(value);
      for (const [index, [name, items]] of [...children.entries()].reverse()) {
        const list = lists[index] as Outline[];
        for (const item of items.reverse()) pending.push({ name, item, outerScope: scope, list, depth: depth + 1 });
      }
    }
    return roots[0] as Outline;
  }

  private sortProperties(object: unknown, parent: PropertyPath): SortedProperties {
    const sorted: SortedProperties = { attributes: [], children: [], instructions: [], text: null, xml: null };
    if (!isRecord(object)) return { ...sorted, text: this.textOf(object, parent, `${WRITABLE}, or a plain object`) };
    const { attributePrefix, attributesKey, textKey, xmlKey } = this.notation;
    const addAttribute = (name: string, value: unknown, path: PropertyPath): void => {
      this.checkName(name, 'an attribute', path);
      if (value !== null) sorted.attributes.push([name, this.textOf(value, path), path]);
    };
    for (const [key, value] of definedEntries(object)) {
      const path = { parent, key };
      if (key === textKey) {
        sorted.text = this.textOf(value, path);
      } else if (key === xmlKey) {
        sorted.xml = this.textOf(value, path);
      } else if (key === attributesKey) {
        if (value !== null && !isRecord(value)) refuse(path, 'an object of attributes', describe(value));
        for (const [name, text] of definedEntries(value ?? {})) addAttribute(name, text, { parent: path, key: name });
      } else if (attributesKey === null && key.startsWith(attributePrefix)) {
        addAttribute(key.slice(attributePrefix.length), value, path);
      } else if (this.isInstructionKey(key) && key !== '?xml') {
        for (const instruction of this.instructionsOf(key, value, path)) sorted.instructions.push(instruction);
      } else {
        const items = itemsOf(value, path);
        this.checkName(key, 'an element', path);
        if (items.length > 0) sorted.children.push([key, items]);
      }
    }
    const rival = sorted.text === null ? sorted.children[0]?.[0] : textKey;
    if (sorted.xml !== null && rival !== undefined) {
      refuse({ parent, key: rival }, `no other content beside '${xmlKey}', which is all of it`, `'${rival}'`);
    }
    // An element that was empty on two lines still has that whitespace in its value when it is given children.
    if (sorted.children.length > 0 && isBlank(sorted.text ?? '')) sorted.text = null;
    return sorted;
  }

  private isInstructionKey(key: string): boolean {
    return this.notation.hasInstructions && key.startsWith('?');
  }

  private instructionsOf(key: string, list: unknown, listPath: PropertyPath): Instruction[] {
    const { attributePrefix } = this.notation;
    const target = key.slice(1);
    if (!isNcName(target) || (target !== 'xml' && target.toLowerCase() === 'xml')) {
      refuse(listPath, 'the target of a processing instruction after ?', describe(target));
    }
    const expected = `the attributes of a processing instruction, such as { '${attributePrefix}href': 'a.css' }`;
    return itemsOf(list, listPath).map(([item, parent]) => {
      const object = item === '' || item === null ? {} : item;
      if (!isRecord(object)) refuse(parent, expected, describe(object));
      const attributes = new Map<string, string>();
      for (const [key, value] of definedEntries(object)) {
        const [name, path] = [key.slice(attributePrefix.length), { parent, key }];
        if (!key.startsWith(attributePrefix) || !isPseudoAttributeName(name)) refuse(path, expected, describe(key));
        if (value !== null)
          attributes.set(this.textOf(name, path, WRITABLE, false), this.textOf(value, path, WRITABLE, false));
      }
      return { target, attributes };
    });
  }

  private textOf(value: unknown, path: PropertyPath, expected = WRITABLE, isXml11 = this.isXml11): string {
    if (value === null) return '';
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) refuse(path, expected, describe(value));
    const text = String(value);
    const at = findInvalidCharacter(text, isXml11);
    if (at >= 0) refuse(path, 'characters that XML allows', `${codePointLabel(text.charCodeAt(at))} at index ${at}`);
    return text;
  }

  private checkName(name: string, what: string, path: PropertyPath): string {
    if (isQualifiedName(name)) return name;
    const isOtherStyle = /^(?:\$$|@|\?|#text$|#xml$)/.test(name);
    return refuse(path, `the name of ${what}`, describe(name), isOtherStyle ? 'is the option style right?' : undefined);
  }

  private scopeOf({ attributes }: SortedProperties, outer: Namespaces): Namespaces {
    let scope: Map<string, string> | undefined;
    for (const [name, uri, path] of attributes) {
      if (!isDeclarationName(name)) continue;
      const prefix = name.slice('xmlns:'.length);
      // XML 1.1 can undeclare a prefix.
      const problem = this.isXml11 && uri === '' && prefix !== 'xml' ? null : bindingProblem(prefix, uri);
      if (problem) refuse(path, 'a namespace that can be declared', describe(uri), problem);
      scope ??= new Map(outer);
      scope.set(prefix, uri);
    }
    return scope ?? outer;
  }

  private uriOf(name: string, scope: Namespaces, path: PropertyPath): string | undefined {
    const colon = name.indexOf(':');
    if (colon < 0) return scope.get('');
    const prefix = name.slice(0, colon);
    const uri = prefix === 'xml' ? XML_NAMESPACE : scope.get(prefix);
    if (uri) return uri;
    const { attributesKey, attributePrefix } = this.notation;
    const key = `'${attributePrefix}xmlns:${prefix}'${attributesKey ? ` in ${attributesKey}` : ''}`;
    const advice = `add ${key} to the element or an ancestor, or give the prefix in the namespaces option`;
    return refuse(path, 'a prefix that is declared', describe(prefix), advice);
  }

  private attributesOf({ attributes }: SortedProperties, scope: Namespaces): WrittenAttribute[] {
    let expandedNames: Set<string> | undefined;
    return attributes.map(([name, value, path]) => {
      if (isDeclarationName(name)) return { name, uri: XMLNS_NAMESPACE, value };
      if (!name.includes(':')) return { name, uri: null, value };
      const uri = this.uriOf(name, scope, path) as string;
      const expandedName = `{${uri}}${name.slice(name.indexOf(':') + 1)}`;
      expandedNames ??= new Set();
      if (expandedNames.has(expandedName)) refuse(path, 'each attribute once', `${expandedName} under two prefixes`);
      expandedNames.add(expandedName);
      return { name, uri, value };
    });
  }
}

/** An outline and those below it, parents first. `enters` can leave out what is below an outline. */
export function outlinesIn<T extends Outline>(top: T, enters: (outline: T) => boolean = () => true): T[] {
  const outlines = [top];
  for (const outline of outlines) {
    if (enters(outline)) for (const list of outline.lists) for (const child of list) outlines.push(child as T);
  }
  return outlines;
}
