import { isBlank } from '@xmlwright/base';
import { toLenientText } from '../dom/verify.js';
import { describeValue, XmlParseError, XmlTreeError } from '../errors.js';
import { excerptAt, LineTable, TEXT_START } from '../syntax/position.js';
import type { Insertable } from './content.js';

export const TEMPLATE_NAME = '<xml template>';

/** The target of the processing instruction that keeps the place of a slot. Its data is the slot's index. */
export const SLOT = 'template-value';

/** Markup from the `xml` template. It is parsed anew wherever it is inserted. */
export class XmlFragment {
  /** @internal */
  readonly text: string;
  /**
   * The values that go in as nodes once the text is parsed.
   * @internal
   */
  readonly slots: readonly Insertable[];

  /** @internal */
  constructor(text: string, slots: readonly Insertable[] = []) {
    this.text = text;
    this.slots = slots;
  }

  // A private member keeps other objects from passing for a fragment in the published types.
  declare private readonly isFragment: true;
}

const IN_CONTENT = { name: 'content', moves: /<!--|<!\[CDATA\[|<\?|<|&/g };
const IN_TAG = { name: 'a tag', moves: /["'>]/g };
const IN_DOUBLE_QUOTES = { name: 'an attribute value', moves: /["&]/g };
const IN_SINGLE_QUOTES = { name: 'an attribute value', moves: /['&]/g };

/** A kind of place in markup, with the marks that lead out of it. */
type Context = typeof IN_CONTENT;

/** The marks that open a context. Any other closes the one that it is in. */
const OPENED_BY: Readonly<Record<string, Context>> = {
  '<': IN_TAG,
  '"': IN_DOUBLE_QUOTES,
  "'": IN_SINGLE_QUOTES,
  '&': { name: 'a reference', moves: /;/g },
  '<!--': { name: 'a comment', moves: /-->/g },
  '<![CDATA[': { name: 'a CDATA section', moves: /\]\]>/g },
  '<?': { name: 'a processing instruction', moves: /\?>/g },
};

/** Takes the open contexts, innermost last, through some literal markup. */
function follow(open: Context[], markup: string): void {
  for (let at = 0; ; ) {
    const context = open.at(-1) as Context;
    context.moves.lastIndex = at;
    const mark = context.moves.exec(markup)?.[0];
    if (mark === undefined) return;
    at = context.moves.lastIndex;
    const opened = OPENED_BY[mark];
    if (opened && opened !== context) open.push(opened);
    else open.pop();
  }
}

// A parser would take these for markup or normalize them. A last ] could meet a literal > and form ]]>.
const SPECIAL = new Map([
  [IN_CONTENT, /[&<>\u2028\ufeff]|(?![\t\n])\p{Cc}|\]$/gu],
  [IN_DOUBLE_QUOTES, /[&<>"\u2028\p{Cc}]/gu],
  [IN_SINGLE_QUOTES, /[&<>'\u2028\p{Cc}]/gu],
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
    throw new XmlTreeError(
      'INVALID_VALUE',
      `xml is a template tag, and was called with ${describeValue(parts)}; ${advice}`,
    );
  }
  const literals = parts.raw.map((raw, index) => parts[index] ?? raw);
  const open = [IN_CONTENT];
  const slots: Insertable[] = [];
  let text = literals[0] as string;
  for (const [index, value] of values.entries()) {
    follow(open, literals[index] as string);
    const context = open.at(-1) as Context;
    const rest = literals[index + 1] as string;
    try {
      text += isSlot(value, context) ? `<?${SLOT} ${slots.push(value) - 1}?>` : spell(value, context, rest);
    } catch (error) {
      throw error instanceof XmlTreeError ? placed(error, literals, index) : error;
    }
    text += rest;
  }
  return new XmlFragment(text, slots);
}

/** Whitespace goes in as a node too, since in the markup it would be taken for layout. */
const isSlot = (value: unknown, context: Context): boolean =>
  context === IN_CONTENT && (typeof value === 'string' ? value !== '' && isBlank(value) : value instanceof Object);

function spell(value: unknown, context: Context, rest: string): string {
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

/** The error again, with a caret under the value that follows the literal at `index`. */
function placed({ code, message }: XmlTreeError, literals: readonly string[], index: number): XmlParseError {
  const mark = '$' + '{…}';
  const shown = literals.join(mark);
  const offset = literals.slice(0, index + 1).join(mark).length;
  const location = new LineTable(shown, TEXT_START).locate(offset);
  const excerpt = excerptAt(shown, offset, location);
  return new XmlParseError(code, message, { ...location, sourceName: TEMPLATE_NAME, excerpt });
}
