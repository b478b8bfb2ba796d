import type { Source } from '../syntax/source.js';

export const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;

const SPELLING_TOKEN = /&[^;]+;|\r\n|[\t\n\r>]|[^&\t\n\r>]+/y;

/** Steps through the source text of a value, one reference, line end or run of plain characters at a time. */
export class SpellingCursor {
  /** The offsets of the current token in the source. */
  start: number;
  end: number;
  /** The offsets of the current token in the decoded value. */
  valueStart = 0;
  valueEnd = 0;
  /** Whether the token decodes character for character, so that it can be cut anywhere. */
  isPlain = true;
  /** The marked value of a token that is not plain. */
  marked = '';
  private readonly raw: string;

  constructor(
    private readonly source: Source,
    private readonly first: number,
    private readonly last: number,
    private readonly isAttribute: boolean,
  ) {
    this.raw = source.text.slice(first, last);
    this.start = first;
    this.end = first;
    this.next();
  }

  get isDone(): boolean {
    return this.start === this.last;
  }

  next(): void {
    this.start = this.end;
    this.valueStart = this.valueEnd;
    SPELLING_TOKEN.lastIndex = this.start - this.first;
    const text = SPELLING_TOKEN.exec(this.raw)?.[0] ?? '';
    this.end += text.length;
    this.isPlain = !text.startsWith('&') && text !== '\r\n';
    this.marked = this.isPlain ? '' : this.source.documentInfo.entities.mark(text, this.isAttribute);
    this.valueEnd += this.isPlain ? text.length : this.marked.length;
  }
}

const MAX_SUBWORDS = 16;

/** The short values of references that stand inside words, such as the A of `x&#65;y`. */
export function subwordsIn(raw: string, decode: (reference: string) => string): string[] {
  const subwords = new Set<string>();
  for (const [reference] of raw.matchAll(
    /(?<=\w)&(?!(?:amp|lt|gt|quot|apos);)[^;]+;|&(?!(?:amp|lt|gt|quot|apos);)[^;]+;(?=\w)/g,
  )) {
    const meaning = decode(reference);
    if (meaning.length <= 32 && /^\w|\w$/.test(meaning) && subwords.add(meaning).size === MAX_SUBWORDS) break;
  }
  return [...subwords];
}
