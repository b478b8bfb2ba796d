import type { Source } from '../syntax/source.js';

export const ENTITY_REFERENCE = /&(?!#|(?:amp|lt|gt|quot|apos);)/;

const ATOM = /&[^;]+;|\r\n|[\t\n\r>]|[^&\t\n\r>]+/y;

/** Walks the source text of a value in the pieces that are kept or rewritten by themselves. */
export class Atoms {
  /** Its offsets in the source. */
  start: number;
  end: number;
  /** Its offsets in the value. */
  valueStart = 0;
  valueEnd = 0;
  /** Whether each character of it gives one of the value, so that it can be cut anywhere. */
  isPlain = true;
  /** What it means, with unresolved references marked, unless it is plain. */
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
    ATOM.lastIndex = this.start - this.first;
    const text = ATOM.exec(this.raw)?.[0] ?? '';
    this.end += text.length;
    this.isPlain = !text.startsWith('&') && text !== '\r\n';
    this.marked = this.isPlain ? '' : this.source.documentInfo.entities.mark(text, this.isAttribute);
    this.valueEnd += this.isPlain ? text.length : this.marked.length;
  }
}

const MOST_SYLLABLES = 16;

/** The short meanings of references that stand inside words, such as the A of `x&#65;y`. */
export function syllablesIn(raw: string, decode: (reference: string) => string): string[] {
  const syllables = new Set<string>();
  for (const [reference] of raw.matchAll(
    /(?<=\w)&(?!(?:amp|lt|gt|quot|apos);)[^;]+;|&(?!(?:amp|lt|gt|quot|apos);)[^;]+;(?=\w)/g,
  )) {
    const meaning = decode(reference);
    if (meaning.length <= 32 && /^\w|\w$/.test(meaning) && syllables.add(meaning).size === MOST_SYLLABLES) break;
  }
  return [...syllables];
}
