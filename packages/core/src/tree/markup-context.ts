// Tells what kind of place an offset in markup is, without checking the markup.

export const IN_CONTENT = { name: 'content', moves: /<!--|<!\[CDATA\[|<\?|<|&/g };
export const IN_TAG = { name: 'a tag', moves: /["'>]/g };
export const IN_DOUBLE_QUOTES = { name: 'an attribute value', moves: /["&]/g };
export const IN_SINGLE_QUOTES = { name: 'an attribute value', moves: /['&]/g };
export const IN_CDATA = { name: 'a CDATA section', moves: /\]\]>/g };

/** A kind of place in markup, with the marks that lead out of it. */
export type Context = typeof IN_CONTENT;

/** The marks that open a context. Any other closes the one that it is in. */
const OPENED_BY: Readonly<Record<string, Context>> = {
  '<': IN_TAG,
  '"': IN_DOUBLE_QUOTES,
  "'": IN_SINGLE_QUOTES,
  '&': { name: 'a reference', moves: /;/g },
  '<!--': { name: 'a comment', moves: /-->/g },
  '<![CDATA[': IN_CDATA,
  '<?': { name: 'a processing instruction', moves: /\?>/g },
};

/** Takes the open contexts, innermost last, through some literal markup. */
export function follow(open: Context[], markup: string): void {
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
