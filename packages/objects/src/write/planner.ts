// What `@xmlwright/reconcile` needs to know of plain objects: how their outlines are described, compared and built.
import { isBlank } from '@xmlwright/base';
import type { ChildList, Description, EditPlan, Planner, Property } from '@xmlwright/reconcile';
import { Element } from 'xmlwright';
import { keepLayoutUnlessFormatted, RAW, rewriteStartTag, TreeReader, type WrittenAttribute } from 'xmlwright/internal';
import type { Notation } from '../notation.js';
import type { NodeBuilder } from './builder.js';
import { fingerprintOf, instructionEdits } from './instructions.js';
import { patchContent } from './mixed-content.js';
import type { Outline } from './outline.js';
import { writeText } from './text.js';

export interface ExistingOutline extends Outline {
  readonly element: Element;
}

export function describeOutline(outline: Outline): Description<Outline> {
  const { name, uri, attributes, text, xml, instructions, lists } = outline;
  const properties: Property<Outline>[] = [];
  const addText = (key: string, value: string): number =>
    properties.push({ key, value, isEnumerated: value === 'true' || value === 'false' });
  for (const attribute of attributes) addText(`@${attribute.name}`, attribute.value);
  if (text) addText('#text', text);
  if (xml !== null) addText('#xml', xml);
  if (instructions.length > 0) addText('?', instructions.map(fingerprintOf).join());
  for (const items of lists) {
    const [first] = items as [Outline];
    // A lone text such as <scope>test</scope> is a field of its parent, and an equal one elsewhere is no sign of a move.
    const isField = items.length === 1 && first.lists.length + first.attributes.length === 0;
    properties.push({ key: first.name, value: items, list: isField ? undefined : first.name });
  }
  // Names are as written, so a changed declaration shows only in the namespaces of the names below it.
  const attributeUris = attributes.flatMap((each) => (each.uri ? `${each.name} ${each.uri}` : [])).sort();
  return { name, kind: name, properties, rest: `${uri ?? ''} ${attributeUris} ${namespacesOfXml(outline)}` };
}

/** The bindings on which the names in an outline's `'#xml'` may depend. */
const namespacesOfXml = ({ xml, scope }: Outline): string =>
  xml === null
    ? ''
    : String([...scope].filter(([prefix, uri]) => uri && (!prefix || xml.includes(`${prefix}:`))).sort());

export class ObjectPlanner implements Planner<ExistingOutline, Outline> {
  constructor(
    private readonly plan: EditPlan<ExistingOutline, Outline>,
    private readonly builder: NodeBuilder,
    private readonly notation: Notation,
  ) {}

  compare(old: ExistingOutline, wanted: Outline): void {
    const { element } = old;
    this.compareTags(old, wanted);
    if (wanted.xml !== null) {
      this.compareXml(old, wanted);
      return;
    }
    if (old.xml !== null) {
      const mixed = element.getContent(({ kind }) => kind !== 'comment');
      this.plan.add(() => {
        for (const node of mixed) node.detach();
      });
    }
    this.compareTexts(old, wanted);
    if (this.notation.hasInstructions) {
      const edits = instructionEdits(element, wanted.instructions, (node) => element.insertContent(0, node));
      for (const edit of edits) this.plan.add(edit);
    }
    this.plan.arrange(element, this.childListsOf(old, wanted));
  }

  build(wanted: Outline): Element {
    return this.builder.build(wanted, (outline) => {
      if (!this.plan.matchFor(outline)) return null;
      const placeholder = new Element('placeholder');
      // If the name differs, `compare` changes it with the rest of the tag.
      this.plan.move(outline, placeholder, false);
      return placeholder;
    });
  }

  throwIfInvalid(): void {
    this.builder.references.throwIfAny();
  }

  private compareTags(old: ExistingOutline, wanted: Outline): void {
    const { element } = old;
    const before = new Map(old.attributes.map((attribute) => [attribute.name, attribute]));
    const keepsValue = ({ name, value }: WrittenAttribute): boolean => before.get(name)?.value === value;
    const isSame =
      old.name === wanted.name &&
      (old.uri ?? '') === (wanted.uri ?? '') &&
      before.size === wanted.attributes.length &&
      wanted.attributes.every(
        (attribute) => keepsValue(attribute) && before.get(attribute.name)?.uri === attribute.uri,
      );
    if (isSame) return;
    const nodes = new Map(element.getAttributes().map((node) => [node.getQualifiedName(), node]));
    for (const attribute of wanted.attributes) {
      if (!keepsValue(attribute))
        this.builder.references.checkAttribute(attribute.value, nodes.get(attribute.name) ?? null);
    }
    this.plan.add(() => rewriteStartTag(element, wanted, keepsValue));
  }

  private compareXml(old: ExistingOutline, wanted: Outline): void {
    const { element } = old;
    const [spelled, expanded] = [element.getInnerXml(), old.xml ?? new TreeReader().innerXml(element[RAW])];
    const keepsNamespaces = namespacesOfXml({ ...old, xml: wanted.xml }) === namespacesOfXml(wanted);
    if (keepsNamespaces && (wanted.xml === expanded || wanted.xml === spelled)) return;
    const nodes = this.builder.parseXmlOf(wanted);
    // New nodes are saved as the value spells them. Only references to entities, which it lacks, need the old nodes.
    if (keepsNamespaces && spelled !== expanded) for (const edit of patchContent(element, nodes)) this.plan.add(edit);
    else this.plan.add(() => element.clearContent().addContent(nodes));
    this.plan.add(() => keepLayoutUnlessFormatted(element));
  }

  private compareTexts(old: ExistingOutline, wanted: Outline): void {
    const { element } = old;
    const { trims } = this.notation;
    const after = wanted.text ?? '';
    const [asRead, whole] = [old.text ?? '', old.xml === null ? element.getText() : ''];
    // A value with no text leaves layout alone. One with a text is also compared with whitespace that was not read.
    const isSame =
      wanted.text === null
        ? asRead === '' || (isBlank(asRead) && asRead.includes('\n'))
        : after === whole || (trims && after === asRead);
    if (isSame) return;
    const keepReferences = this.builder.references.prepareText(element, after);
    this.plan.add(() => writeText(element, after, trims, wanted.lists.length > 0));
    if (keepReferences) this.plan.add(keepReferences);
  }

  /** The lists in an order that puts the elements of a new key after those of all the keys before it. */
  private childListsOf(old: ExistingOutline, wanted: Outline): ChildList<ExistingOutline, Outline>[] {
    const nameOf = (list: readonly Outline[]): string => (list[0] as Outline).name;
    const unclaimed = new Map(old.lists.map((list) => [nameOf(list), list as readonly ExistingOutline[]]));
    const positions = new Map(old.element.getChildren().map((child, position) => [child, position]));
    let furthest = -1;
    const ranked = wanted.lists.map((after) => {
      const name = nameOf(after);
      const before = unclaimed.get(name) ?? [];
      unclaimed.delete(name);
      const last = before.at(-1);
      const rank = last ? (positions.get(last.element) as number) : furthest;
      furthest = Math.max(furthest, rank);
      return { before, after, rank, isUnchanged: false };
    });
    // New keys that come first go before the first child, which this list only marks.
    const first = old.lists[0]?.[0] as ExistingOutline | undefined;
    if (first) ranked.push({ before: [first], after: [], rank: -1, isUnchanged: true });
    const removed = [...unclaimed.values()].map((before) => ({ before, after: [], isUnchanged: false }));
    return [...ranked.sort((a, b) => a.rank - b.rank), ...removed];
  }
}
