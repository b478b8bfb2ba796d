// Turning an element into a comment, and a comment back into nodes.
import { COMMENT_NODE, DOCUMENT_NODE, skipSpace, TEXT_NODE, trimSpace } from '@xmlwright/base';
import { insertNodes, requireParent } from '../dom/edits/children.js';
import { parseFragment } from '../dom/edits/fragment.js';
import { removeChildren } from '../dom/edits/mutate.js';
import { checkData } from '../dom/edits/text.js';
import { newData } from '../dom/nodes/build.js';
import {
  childrenOf,
  isParsed,
  isWhitespace,
  nextWithin,
  type Parsed,
  type RawData,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { describeValue, XmlParseError, XmlTreeError } from '../errors.js';
import { hasLineEnd, indentAfter, uncommentedSources } from '../layout/lines.js';
import { sourceIndent } from '../syntax/indent.js';
import { toXmlInPlace } from '../write/serialize.js';
import {
  advanceContext,
  IN_CDATA,
  IN_CONTENT,
  IN_DOUBLE_QUOTES,
  IN_SINGLE_QUOTES,
  type MarkupContext,
} from './markup-context.js';
import { uniquePath } from './unique-path.js';

export function commentOut(element: RawElement): RawData {
  const parent = requireParent(element, 'commentOut');
  for (let node: RawNode | null = element; node; node = nextWithin(node, element)) {
    if (node.nodeType === COMMENT_NODE)
      throw cannotCommentOut(
        element,
        `it holds the comment ${describeValue((node as RawData).data)}; remove that first`,
      );
  }
  const markup = withoutDoubleHyphens(toXmlInPlace(element, {}), element);
  const comment = newData(COMMENT_NODE, checkData(COMMENT_NODE, ` ${markup} `));
  insertNodes(parent, [comment], element.nextSibling, [element]);
  return comment;
}

const cannotCommentOut = (element: RawElement, reason: string): XmlTreeError =>
  new XmlTreeError('INVALID_COMMENT', `${uniquePath(element)} cannot become a comment, since ${reason}`);

/** Other ways to write a hyphen that follows a hyphen. Names and processing instructions have none. */
const SECOND_HYPHEN = new Map([
  [IN_CONTENT, '&#45;'],
  [IN_DOUBLE_QUOTES, '&#45;'],
  [IN_SINGLE_QUOTES, '&#45;'],
  [IN_CDATA, ']]>&#45;<![CDATA['],
]);

function withoutDoubleHyphens(markup: string, element: RawElement): string {
  const open = [IN_CONTENT];
  let followed = 0;
  return markup.replaceAll('--', (_, at: number) => {
    advanceContext(open, markup.slice(followed, at));
    followed = at;
    const context = open.at(-1) as MarkupContext;
    const hyphen = SECOND_HYPHEN.get(context);
    if (hyphen) return `-${hyphen}`;
    throw cannotCommentOut(element, `it has "--" in ${context.name}`);
  });
}

/** Returns the nodes that take the comment's place. */
export function uncomment(comment: RawData): RawNode[] {
  const parent = requireParent(comment, 'uncomment');
  const nodes = parseContent(comment, parent).filter(
    (node) => parent.nodeType !== DOCUMENT_NODE || !isWhitespace(node),
  );
  if (nodes.every(({ nodeType }) => nodeType === TEXT_NODE)) {
    const reason = `${uniquePath(comment)} holds no markup, only the text ${describeValue(comment.data)}`;
    throw new XmlTreeError('INVALID_COMMENT', reason);
  }
  insertNodes(parent, nodes, comment.nextSibling, [comment]);
  return nodes.filter((node) => !isWhitespace(node) || !hasLineEnd(node.data));
}

function parseContent(comment: RawData, parent: RawNode): RawNode[] {
  const { data } = comment;
  const markup = trimSpace(data);
  const nodes = parseOrLocate(comment, parent, markup);
  const indent = indentAfter(data.slice(0, skipSpace(data, 0))) ?? indentOf(comment);
  if (indent === null || !markup.startsWith('<')) return nodes;
  // Parsing the markup as lines of an indented file keeps the layout that it has in the comment.
  const [wrapper] = parseFragment(parent, `<lines>\n${indent}${markup}</lines>`, {}) as [Parsed];
  uncommentedSources.add(wrapper.source);
  const content = childrenOf(wrapper).slice(1);
  removeChildren(wrapper, content);
  return content;
}

function indentOf({ source, row = 0, previousSibling }: RawData): string | null {
  if (source) return sourceIndent(source, row);
  return isWhitespace(previousSibling) ? indentAfter(previousSibling.data) : null;
}

function parseOrLocate(comment: RawData, parent: RawNode, markup: string): RawNode[] {
  try {
    return parseFragment(parent, markup, { sourceName: '<comment>' });
  } catch (error) {
    if (!(error instanceof XmlParseError) || !isParsed(comment) || comment.source.place.kind === 'fragment')
      throw error;
    // Parsing again at the comment's own line and column gives an error with the position in the file.
    const { source, row, data } = comment;
    const { line, column } = source.locate(source.start(row) + '<!--'.length);
    const { sourceName } = source.documentInfo.options;
    parseFragment(parent, '\n'.repeat(line - 1) + ' '.repeat(column - 1) + data, { sourceName });
    throw error;
  }
}
