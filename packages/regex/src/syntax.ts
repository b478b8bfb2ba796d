import { NAME_REST, NAME_START } from '@xmlwright/base';
import { blockSet } from './unicode-blocks.js';

/** A part of a regular expression. A `source` is JavaScript's pattern for one character, or for an anchor. */
export type RegexNode =
  | { readonly kind: 'character' | 'anchor'; readonly source: string }
  | { readonly kind: 'lookaround'; readonly sign: string; readonly body: RegexNode }
  | { readonly kind: 'reference'; readonly number: number }
  | { readonly kind: 'group'; readonly number: number | null; readonly branches: readonly (readonly RegexNode[])[] }
  | {
      readonly kind: 'repeat';
      readonly body: RegexNode;
      readonly min: number;
      readonly max: number;
      readonly isLazy: boolean;
    };

/** The escapes that stand for sets. An upper-case letter is the complement of its lower-case one. */
const SETS = new Map([
  ['s', ' \\t\\r\\n'],
  ['d', '\\p{Nd}'],
  ['W', '\\p{P}\\p{Z}\\p{C}'],
  ['i', `${NAME_START}:`],
  ['c', `${NAME_REST}:`],
]);
const CONTROLS = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
const LOOKAROUND_SIGNS = ['=', '!', '<=', '<!'];

/** A category of XPath's, or any other property that JavaScript knows, such as `Script=Greek`. */
function propertySet(name: string): string | undefined {
  try {
    return new RegExp(`\\p{${name}}`, 'u').source;
  } catch {
    return undefined;
  }
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

const oneOf = (source: string): RegexNode => ({ kind: 'character', source });

/** Reads a regular expression of XPath, which differs from one of JavaScript in its sets, anchors and flags. */
export function parseRegex(pattern: string, flags: string): RegexNode {
  if (/[^smixq]/.test(flags)) throw new Error(`FORX0001: "${flags}" has a flag other than s, m, i, x and q`);
  if (!flags.includes('q')) return new RegexParser(pattern, flags, false).whole();
  return { kind: 'group', number: null, branches: [[...pattern].map(literal).map(oneOf)] };
}

/** Reads a pattern of XML Schema. It matches the whole text, and `^` and `$` are ordinary characters in it. */
export function parseSchemaPattern(pattern: string): RegexNode {
  const whole = new RegexParser(pattern, '', true).whole();
  const branch: RegexNode[] = [{ kind: 'anchor', source: '^' }, whole, { kind: 'anchor', source: '$' }];
  return { kind: 'group', number: null, branches: [branch] };
}

/** The pattern for a `RegExp` with the `u` flag. */
export function sourceOf(node: RegexNode): string {
  switch (node.kind) {
    case 'reference':
      return `(?:\\${node.number})`;
    case 'lookaround':
      return `(?:(?${node.sign}${sourceOf(node.body)}))`;
    case 'group':
      return `(${node.number === null ? '?:' : ''}${node.branches.map((branch) => branch.map(sourceOf).join('')).join('|')})`;
    case 'repeat':
      return `${sourceOf(node.body)}{${node.min},${Number.isFinite(node.max) ? node.max : ''}}${node.isLazy ? '?' : ''}`;
    default:
      return node.source;
  }
}

/** One character, or a JavaScript pattern for any one of a set. */
type ClassMember = { character: string } | { set: string };

class RegexParser {
  /** The characters yet to be read, the next one last. */
  private readonly unread: string[];
  private readonly closedGroups = new Set<number>();
  private groupCount = 0;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
    private readonly isSchema: boolean,
  ) {
    this.unread = [...(flags.includes('x') ? withoutSpaces(pattern) : pattern)].reverse();
  }

  whole(): RegexNode {
    const branches = this.branches();
    if (this.unread.length > 0) throw this.invalid('a ")" closes nothing');
    return { kind: 'group', number: null, branches };
  }

  private invalid(reason: string): Error {
    return new Error(`FORX0002: "${this.pattern}" is not a valid regular expression: ${reason}`);
  }

  private next(): string {
    const character = this.unread.pop();
    if (character === undefined) throw this.invalid('it ends too soon');
    return character;
  }

  private take(text: string): boolean {
    const found = [...text].every((character, index) => this.unread.at(-1 - index) === character);
    if (found) this.unread.length -= text.length;
    return found;
  }

  private upTo(end: string): string {
    let text = '';
    while (!this.take(end)) text += this.next();
    return text;
  }

  private branches(): RegexNode[][] {
    const branches: RegexNode[][] = [];
    do {
      const branch: RegexNode[] = [];
      while (!'|)'.includes(this.unread.at(-1) ?? ')')) branch.push(this.repeated(this.atom(this.next())));
      branches.push(branch);
    } while (this.take('|'));
    return branches;
  }

  private repeated(body: RegexNode): RegexNode {
    const counts = this.take('?')
      ? '0,1'
      : this.take('*')
        ? '0,'
        : this.take('+')
          ? '1,'
          : this.take('{') && this.upTo('}');
    if (counts === false) return body;
    const [, least, most = least] = /^(\d+)(?:,(\d*))?$/.exec(counts) ?? [];
    const [min, max] = [Number(least), most === '' ? Number.POSITIVE_INFINITY : Number(most)];
    if (!(min <= max)) throw this.invalid(`{${counts}} is no number of repeats`);
    return { kind: 'repeat', body, min, max, isLazy: this.take('?') };
  }

  private atom(character: string): RegexNode {
    if (this.isSchema && '{}^$'.includes(character)) return oneOf(literal(character));
    const isMultiline = this.flags.includes('m');
    switch (character) {
      case '.':
        return oneOf(this.flags.includes('s') ? '[^]' : '[^\\n\\r]');
      case '^':
        return { kind: 'anchor', source: isMultiline ? '(?:^|(?<=\\n)(?!$))' : '(?:^)' };
      case '$':
        return { kind: 'anchor', source: isMultiline ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)' };
      case '[':
        return oneOf(this.characterClass());
      case '(':
        return this.group();
      case '\\': {
        if (/[1-9]/.test(this.unread.at(-1) ?? '')) return this.reference();
        const member = this.escape();
        return oneOf('set' in member ? member.set : literal(member.character));
      }
      default:
        if ('?*+{}]'.includes(character)) throw this.invalid(`write \\${character} for a "${character}"`);
        return oneOf(literal(character));
    }
  }

  /** XPath has no lookaround and no named groups. They are accepted because every other dialect agrees on them. */
  private group(): RegexNode {
    const sign = LOOKAROUND_SIGNS.find((text) => this.take(`?${text}`));
    if (sign !== undefined) return { kind: 'lookaround', sign, body: this.groupNumbered(null) };
    if (this.take('?:')) return this.groupNumbered(null);
    if (this.take('?<') && !/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(this.upTo('>')))
      throw this.invalid('the name of a group must be a word');
    if (this.take('?')) throw this.invalid('"(?" must go on with ":", "=", "!" or "<"; flags go in the last argument');
    return this.groupNumbered(this.isSchema ? null : ++this.groupCount);
  }

  private groupNumbered(number: number | null): RegexNode {
    const branches = this.branches();
    this.next();
    if (number !== null) this.closedGroups.add(number);
    return { kind: 'group', number, branches };
  }

  /** A further digit belongs to the number only if so many groups have begun. */
  private reference(): RegexNode {
    let digits = this.next();
    while (/\d/.test(this.unread.at(-1) ?? '') && Number(digits + this.unread.at(-1)) <= this.groupCount)
      digits += this.next();
    if (!this.closedGroups.has(Number(digits))) throw this.invalid(`\\${digits} does not follow its group`);
    return { kind: 'reference', number: Number(digits) };
  }

  private escape(): ClassMember {
    const letter = this.next();
    if ((letter === 'p' || letter === 'P') && this.take('{')) {
      const name = this.upTo('}');
      const members = propertySet(name) ?? blockSet(name);
      if (members === undefined) throw this.invalid(`${name} is no category or block of Unicode`);
      return { set: `[${letter === 'P' ? '^' : ''}${members}]` };
    }
    const set = SETS.get(letter);
    const complement = SETS.get(letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase());
    if (set !== undefined) return { set: `[${set}]` };
    if (complement !== undefined) return { set: `[^${complement}]` };
    // Published schemas also escape other punctuation, such as `/`, and validators accept that.
    const isLiteral = this.isSchema ? /[!-/:-@[-`{-~]/.test(letter) : '\\|.?*+(){}-[]^$'.includes(letter);
    const character = CONTROLS.get(letter) ?? (isLiteral ? letter : undefined);
    if (character === undefined) throw this.invalid(`there is no escape \\${letter}`);
    return { character };
  }

  private member(): ClassMember {
    const character = this.next();
    return character === '\\' ? this.escape() : { character };
  }

  private characterClass(): string {
    const negated = this.take('^');
    const sets: string[] = [];
    let characters = '';
    let subtracted: string | undefined;
    do {
      const member = this.member();
      if ('set' in member) sets.push(member.set);
      else characters += literal(member.character) + this.rangeEnd(member.character);
      if (this.take('-[')) subtracted = this.characterClass();
    } while (subtracted === undefined && this.unread.at(-1) !== ']');
    if (this.next() !== ']') throw this.invalid('a subtraction must come last in its class');
    // A lookahead never backtracks, so sets that overlap cost nothing extra.
    const included =
      sets.length === 0
        ? `[${negated ? '^' : ''}${characters}]`
        : `(?:(?${negated ? '!' : '='}[${characters}]|${sets.join('|')})[^])`;
    return subtracted === undefined ? included : `(?:(?!${subtracted})${included})`;
  }

  private rangeEnd(start: string): string {
    if (this.unread.at(-2) === ']' || this.unread.at(-2) === '[' || !this.take('-')) return '';
    const end = this.member();
    if ('set' in end || Number(end.character.codePointAt(0)) < Number(start.codePointAt(0))) {
      throw this.invalid('a range must end in one character, which is not before its first');
    }
    return `-${literal(end.character)}`;
  }
}

/** The flag `x` leaves whitespace only in classes. */
function withoutSpaces(pattern: string): string {
  let depth = 0;
  return pattern.replace(/\\[ \t\r\n]*.|[[\] \t\r\n]/gs, (token) => {
    depth += Number(token === '[') - Number(token === ']');
    return depth > 0 ? token : token.replace(/[ \t\r\n]/g, '');
  });
}
