import { NAME_REST, NAME_START } from '@xmlwright/base';
import { specError } from './failure.js';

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

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** Translates a regular expression of XPath into one of JavaScript, which differs in its sets, anchors and flags. */
export function translateRegex(pattern: string, flags: string): RegExp {
  if (/[^smixq]/.test(flags)) throw specError('FORX0001', `"${flags}" has a flag other than s, m, i, x and q`);
  const source = flags.includes('q') ? [...pattern].map(literal).join('') : new Translator(pattern, flags).whole();
  try {
    return new RegExp(source, flags.includes('i') ? 'giu' : 'gu');
  } catch (error) {
    throw invalid(pattern, (error as Error).message.replace(/^.*: /s, '').toLowerCase());
  }
}

function invalid(pattern: string, reason: string): Error {
  return specError('FORX0002', `"${pattern}" is not a valid regular expression: ${reason}`);
}

/** One character, or a JavaScript pattern for any one of a set. */
type Member = { character: string } | { set: string };

class Translator {
  private readonly pattern: string;
  private readonly flags: string;
  /** The characters yet to be read, the next one last. */
  private readonly unread: string[];

  constructor(pattern: string, flags: string) {
    this.pattern = pattern;
    this.flags = flags;
    this.unread = [...pattern].reverse();
  }

  whole(): string {
    let source = '';
    while (this.unread.length > 0) source += this.piece(this.next());
    return source;
  }

  private next(): string {
    const character = this.unread.pop();
    if (character === undefined) throw invalid(this.pattern, 'it ends too soon');
    return character;
  }

  private take(text: string): boolean {
    const found = [...text].every((character, index) => this.unread.at(-1 - index) === character);
    if (found) this.unread.length -= text.length;
    return found;
  }

  private piece(character: string): string {
    if (this.flags.includes('x') && ' \t\r\n'.includes(character)) return '';
    switch (character) {
      case '.':
        return this.flags.includes('s') ? '[^]' : '[^\\n\\r]';
      case '^':
        return this.flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '(?:^)';
      case '$':
        return this.flags.includes('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)';
      case '[':
        return this.characterClass();
      case '\\': {
        if (/[1-9]/.test(this.unread.at(-1) ?? '')) return character;
        const member = this.escape();
        return 'set' in member ? member.set : literal(member.character);
      }
      default:
        return character;
    }
  }

  private escape(): Member {
    const letter = this.next();
    if (letter === 'p' || letter === 'P') {
      let property = '';
      while (!property.endsWith('}')) property += this.next();
      if (property.startsWith('{Is'))
        throw invalid(this.pattern, 'a Unicode block works only in matches() without flags');
      return { set: `\\${letter}${property}` };
    }
    const set = SETS.get(letter);
    const complement = SETS.get(letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase());
    if (set !== undefined) return { set: `[${set}]` };
    if (complement !== undefined) return { set: `[^${complement}]` };
    const character = CONTROLS.get(letter) ?? ('\\|.?*+(){}-[]^$'.includes(letter) ? letter : undefined);
    if (character === undefined) throw invalid(this.pattern, `there is no escape \\${letter}`);
    return { character };
  }

  private member(): Member {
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
      else characters += literal(member.character) + this.rangeEnd();
      if (this.take('-[')) subtracted = this.characterClass();
    } while (subtracted === undefined && this.unread.at(-1) !== ']');
    if (this.next() !== ']') throw invalid(this.pattern, 'a subtraction must come last in its class');
    // A lookahead never backtracks, so sets that overlap cost nothing extra.
    const included =
      sets.length === 0
        ? `[${negated ? '^' : ''}${characters}]`
        : `(?:(?${negated ? '!' : '='}[${characters}]|${sets.join('|')})[^])`;
    return subtracted === undefined ? included : `(?:(?!${subtracted})${included})`;
  }

  private rangeEnd(): string {
    if (this.unread.at(-2) === ']' || this.unread.at(-2) === '[' || !this.take('-')) return '';
    const end = this.member();
    if ('set' in end) throw invalid(this.pattern, 'a range must end in one character');
    return `-${literal(end.character)}`;
  }
}
