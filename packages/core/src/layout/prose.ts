// Decides whether element-only content is prose, such as `<p><b>un</b><i>done</i></p>`, which no format may indent.
import { isOriginalChild } from '../dom/nodes/origin.js';
import { isElement, isParsed, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { isSpacePreserved } from '../dom/nodes/xml-space.js';
import type { Source } from '../syntax/source.js';
import { CDATA, TEXT } from '../syntax/token.js';
import type { LaidOutContent } from './content.js';
import type { Layout, SaveRules } from './context.js';
import { hasLineEnd, perSource } from './lines.js';
import { type ContentShape, outerIndentOf, shapeOf, startsLine } from './shape.js';

/** Where the elements of one name hold text. */
interface TextUse {
  /** The rows of their parents. */
  readonly parents: Set<number>;
  /** Whether one of them holds both text and elements. */
  isMixed: boolean;
}

const textUsesOf = perSource((source) => {
  const uses = new Map<string, TextUse>();
  for (let row = 1, end = source.next(0); row < end; row++) {
    const token = source.token(row);
    const owner = token === CDATA || (token === TEXT && !source.isSpace(row)) ? source.parent(row) : 0;
    // Entity references on lines of their own are children, not text.
    if (owner === 0 || (source.text.charCodeAt(source.start(row)) <= 0x20 && !shapeOf(source, owner).hasText)) continue;
    const name = source.name(owner).qualifiedName;
    const use = uses.get(name) ?? { parents: new Set(), isMixed: false };
    use.parents.add(source.parent(owner));
    use.isMixed ||= source.firstElement(owner) >= 0;
    uses.set(name, use);
  }
  return uses;
});

/** Whether the source shows the element of this row to be prose: by its spaces, or by the text in others of its name. */
function isProseInSource(source: Source, row: number, shape: ContentShape, layout: Layout): boolean {
  if (shape.isInline && shape.separatesWords) return true;
  const use = textUsesOf(source).get(source.name(row).qualifiedName);
  if (!use) return false;
  if (layout === 'compact' || outerIndentOf(source)) return true;
  // In a file with no indentation all content is on one line, so a plain value far away must not stop 'pretty'.
  return use.isMixed || use.parents.has(source.parent(row));
}

const isSpace = (gap: string): boolean => gap !== '' && !hasLineEnd(gap);

/** Judges an element's present content, whose children may have come from prose or from lines of their own. */
export function isProse(
  element: RawElement,
  shape: ContentShape | null,
  content: LaidOutContent,
  rules: SaveRules,
): boolean {
  const { source, layout } = rules;
  const { segments, closingGap } = content;
  const endsLine = content.commentsThatEndLines();
  const hasInnerSpace = segments.some(({ gap }, index) => index > 0 && isSpace(gap) && !endsLine[index]);
  if (hasInnerSpace && !(shape?.isInline && shape.isEvenlySpaced)) return true;
  if (shape?.isBlock && !isSpace(closingGap) && !isSpace(segments[0]?.gap ?? '')) return false;
  let cameFromLines = false;
  for (const { node, isOriginal } of segments) {
    if (isOriginal || !node || !isParsed(node)) continue;
    const formerParent = node.source.parent(node.row);
    const formerShape = formerParent > 0 ? shapeOf(node.source, formerParent) : null;
    if (formerShape?.isInline && isProseInSource(node.source, formerParent, formerShape, layout)) return true;
    cameFromLines ||= startsLine(node.source, node.row);
  }
  if (cameFromLines && (!shape || shape.isEmpty)) return false;
  if (shape && isParsed(element) && isProseInSource(element.source, element.row, shape, layout)) return true;
  return source !== null && source !== element.source && textUsesOf(source).has(element.tagName);
}

/**
 * Whether whitespace on one line is layout all the same, as in `<r> <a/> <b/> </r>`. A format may replace it, so a
 * comparison must ignore it.
 */
export function isLayoutSpace(node: RawNode): boolean {
  const parent = node.parentNode;
  if (!isElement(parent) || !isOriginalChild(node, parent) || isSpacePreserved(parent)) return false;
  const shape = shapeOf(node.source, parent.row as number);
  const isAtEdge = node.previousSibling === null || node.nextSibling === null;
  if (!shape.hasChild || (shape.isBlock ? !isAtEdge : shape.separatesWords)) return false;
  for (let row = parent.row as number; row > 0; row = node.source.parent(row)) {
    if (shapeOf(node.source, row).hasText) return false;
  }
  return true;
}
