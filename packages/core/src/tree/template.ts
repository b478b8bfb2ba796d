import { isBlank } from '@xmlwright/base';
import { parseFragment } from '../dom/edits/fragment.js';
import type { RawNode } from '../dom/nodes/raw.js';
import { toLenientText } from '../dom/nodes/verify.js';
import { describeValue, XmlParseError, XmlTreeError } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import { excerptAt, LineTable, TEXT_START } from '../syntax/position.js';
import type { Insertable } from './content.js';
import {
  advanceContext,
  IN_CONTENT,
  IN_DOUBLE_QUOTES,
  IN_SINGLE_QUOTES,
  IN_TAG,
  type MarkupContext,
} from './markup-context.js';

export const TEMPLATE_NAME = '<xml template>';

/** The target of the processing instruction that stands for a value in the text. Its data is an index in `nodeValues`. */
export const PLACEHOLDER = 'template-value';

/** How an error shows a value of the template. */
const VALUE_MARK = '$' + '{…}';

/** Markup from the `xml` template. It is parsed anew wherever it is inserted. */
export class XmlFragment {
  /** @internal */
  readonly text: string;
  /**
   * The values that go in as nodes once the text is parsed.
   * @internal
   */
  readonly nodeValues: readonly Insertable[];

  /** @internal */
  constructor(text: string, nodeValues: readonly Insertable[] = []) {
    this.text = text;
    this.nodeValues = nodeValues;
  }

  // A private member keeps other objects from passing for a fragment in the published types.
  declare private readonly isFragment: true;
}

// A parser would take these for markup or normalize them. A last ] could meet a literal > and form ]]>.
const SPECIAL = new Map([
  [IN_CONTENT, /[&<>\u2028\ufeff]|[^\t\n -~\u00a0-\uffff]|\]$/g],
  [IN_DOUBLE_QUOTES, /[&<>"\u2028]|[^ -~\u00a0-\uffff]/g],
  [IN_SINGLE_QUOTES, /[&<>'\u2028]|[^ -~\u00a0-\uffff]/g],
]);

const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

const referenceTo = (character: string): string => `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`;

/**
 * Markup that any inserting method takes. It is parsed where it lands, so its names mean what they would mean there.
 * A `${value}` is text, in content and in a quoted attribute, and can never add markup. In content it may also be a
 * fragment, a detached node, or an array.
 *
 * @example
 * build.before(xml`<name lang="${lang}">${name}</name>`);
 */
export function xml(parts: TemplateStringsArray, ...values: Insertable[]): XmlFragment {
  if (!Array.isArray(parts?.raw)) {
    const advice = 'write xml`<a/>` with no brackets, or give a string of XML to addXml';
    const reason = `xml is a template tag, and was called with ${describeValue(parts)}; ${advice}`;
    throw new XmlTreeError('INVALID_VALUE', reason);
  }
  const literals = parts.raw.map((raw, index) => parts[index] ?? raw);
  const open = [IN_CONTENT];
  const nodeValues: Insertable[] = [];
  let text = literals[0] as string;
  for (const [index, value] of values.entries()) {
    advanceContext(open, literals[index] as string);
    const context = open.at(-1) as MarkupContext;
    const rest = literals[index + 1] as string;
    try {
      text += needsPlaceholder(value, context)
        ? `<?${PLACEHOLDER} ${nodeValues.push(value) - 1}?>`
        : escapeValue(value, context, rest);
    } catch (error) {
      throw error instanceof XmlTreeError ? withCaret(error, literals, index) : error;
    }
    text += rest;
  }
  return new XmlFragment(text, nodeValues);
}

/** The fragment's nodes as they read in `parent`, with a placeholder for each of its `nodeValues`. */
export function parseTemplate(parent: RawNode, fragment: XmlFragment, options: ParseOptions): RawNode[] {
  const { text, nodeValues } = fragment;
  try {
    return parseFragment(parent, text, options);
  } catch (error) {
    // Parsing again with marks for placeholders gives the same error, with an excerpt that the user recognizes.
    if (nodeValues.length > 0)
      parseFragment(parent, text.replace(new RegExp(`<\\?${PLACEHOLDER} \\d+\\?>`, 'g'), VALUE_MARK), options);
    throw error;
  }
}

/** Whitespace goes in as a node too, since in the markup it would be taken for layout. */
const needsPlaceholder = (value: unknown, context: MarkupContext): boolean =>
  context === IN_CONTENT && (typeof value === 'string' ? value !== '' && isBlank(value) : Object(value) === value);

function escapeValue(value: unknown, context: MarkupContext, rest: string): string {
  const special = SPECIAL.get(context);
  if (!special) {
    const advice =
      context === IN_TAG
        ? "put an attribute's value in quotes, and give a computed name to new Element or setAttribute"
        : 'put it in content, where it may also be a node such as new Comment(text) or new CData(text)';
    throw new XmlTreeError('INVALID_TEMPLATE', `a value cannot stand in ${context.name}; ${advice}`);
  }
  const mayEndSection = /^\]?>|^$/.test(rest);
  return toLenientText(value, `a value in ${context.name}`).replace(special, (found) =>
    found === ']' && !mayEndSection ? found : referenceTo(found),
  );
}

/** Restates the error with a caret under the value that follows the literal at `index`. */
function withCaret({ code, message }: XmlTreeError, literals: readonly string[], index: number): XmlParseError {
  const shown = literals.join(VALUE_MARK);
  const offset = literals.slice(0, index + 1).join(VALUE_MARK).length;
  const location = new LineTable(shown, TEXT_START).locate(offset);
  const excerpt = excerptAt(shown, offset, location);
  return new XmlParseError(code, message, { ...location, sourceName: TEMPLATE_NAME, excerpt });
}
