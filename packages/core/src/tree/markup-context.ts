// Tracks whether an offset in markup lies in content, a tag, an attribute value and so on, without checking the markup.

export const IN_CONTENT = { name: 'content', delimiters: /<!--|<!\[CDATA\[|<\?|<|&/g };
export const IN_TAG = { name: 'a tag', delimiters: /["'>]/g };
export const IN_DOUBLE_QUOTES = { name: 'an attribute value', delimiters: /["&]/g };
export const IN_SINGLE_QUOTES = { name: 'an attribute value', delimiters: /['&]/g };
export const IN_CDATA = { name: 'a CDATA section', delimiters: /\]\]>/g };

/** A lexical state, with the delimiters that end it or open another. */
export type MarkupContext = typeof IN_CONTENT;

/** The delimiters that open a context. Any other delimiter closes the current one. */
const OPENED_BY: Readonly<Record<string, MarkupContext>> = {
  '<': IN_TAG,
  '"': IN_DOUBLE_QUOTES,
  "'": IN_SINGLE_QUOTES,
  '&': { name: 'a reference', delimiters: /;/g },
  '<!--': { name: 'a comment', delimiters: /-->/g },
  '<![CDATA[': IN_CDATA,
  '<?': { name: 'a processing instruction', delimiters: /\?>/g },
};

/** Updates the stack of open contexts, innermost last, for a stretch of markup. */
export function advanceContext(open: MarkupContext[], markup: string): void {
  for (let at = 0; ; ) {
    const context = open.at(-1) as MarkupContext;
    context.delimiters.lastIndex = at;
    const delimiter = context.delimiters.exec(markup)?.[0];
    if (delimiter === undefined) return;
    at = context.delimiters.lastIndex;
    const opened = OPENED_BY[delimiter];
    if (opened && opened !== context) open.push(opened);
    else open.pop();
  }
}
