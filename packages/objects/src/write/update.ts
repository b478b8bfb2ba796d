import { type Edit, planEdits } from '@xmlwright/reconcile';
import type { Document, Element } from 'xmlwright';
import { homeOf, RAW, scopeAround } from 'xmlwright/internal';
import { notationOf } from '../notation.js';
import { checkObjectOptions, type ObjectOptions } from '../options.js';
import { checkTree, readTree, rootOf } from '../read/tree.js';
import { NodeBuilder } from './builder.js';
import { fingerprintOf, instructionEdits } from './instructions.js';
import { givenPrefixes, isDeclaration, type Outline, Outliner, outlinesIn, type TopOutline } from './outline.js';
import { describeOutline, type ExistingOutline, ObjectPlanner } from './planner.js';
import { refuse } from './problems.js';

/**
 * Makes a document or an element hold a value of the shape that `toObject` gives. Only what differs is written, so
 * comments, layout and spelling stay. Returns whether anything differed. If it throws, nothing has changed.
 */
export function updateFromObject(target: Document | Element, value: object, options: ObjectOptions = {}): boolean {
  checkObjectOptions(options);
  const root = rootOf(checkTree(target, 'updateFromObject'));
  const notation = notationOf(options.style, value);
  const outliner = new Outliner(notation, homeOf(root[RAW])?.isXml11 ?? false);
  const scope = new Map([...givenPrefixes(options), ...scopeAround(root[RAW])]);
  const wanted = outliner.outline(value, scope);
  // Both sides are compared as the style reads them, so that what it trims or regroups is no difference.
  const existing = outliner.outline(readTree(target, { style: notation.style }), scope);
  const edits = planEdits<ExistingOutline, Outline>(
    withElements(existing.root, root),
    wanted.root,
    describeOutline,
    (plan) => new ObjectPlanner(plan, new NodeBuilder(root, value, wanted.root, options), notation),
  );
  const outerEdits =
    target.kind === 'document' && notation.hasInstructions ? editsAround(target, existing, wanted) : [];
  for (const edit of [...edits, ...outerEdits]) edit();
  return edits.length + outerEdits.length > 0;
}

/** Gives each outline the element that it was read from: the nth item of a list is the nth child of that name. */
function withElements(top: Outline, root: Element): ExistingOutline {
  const existing = Object.assign(top, { element: root });
  for (const { element, lists } of outlinesIn(existing)) {
    if (lists.length === 0) continue;
    const items = new Map(lists.map((list) => [list[0]?.name, list.values()]));
    for (const child of element.getChildren()) {
      Object.assign(items.get(child.getQualifiedName())?.next().value as Outline, { element: child });
    }
  }
  return existing;
}

/** The edits to the processing instructions around the root. The declaration belongs to the save, and cannot be edited. */
function editsAround(document: Document, existing: TopOutline, { before, after }: TopOutline): Edit[] {
  const [declared, wanted] = [existing.before.find(isDeclaration), before.find(isDeclaration)];
  if (wanted && (!declared || fingerprintOf(declared) !== fingerprintOf(wanted))) {
    const advice = 'leave the key out, and use the format options declaration and encoding of the save';
    refuse({ parent: null, key: '?xml' }, "the document's own XML declaration", 'another', advice);
  }
  const instructions = [...before, ...after].filter((instruction) => !isDeclaration(instruction));
  return instructionEdits(document, instructions, (node, instruction) =>
    after.includes(instruction) ? document.addContent(node) : document.getRootElement().before(node),
  );
}
