import { isNameStart, isQualifiedName, skipNameParts, skipSpace } from '@xmlwright/base';
import { describeCharacter, skipName } from './chars.js';
import type { Dtd, Entity } from './dtd.js';
import { recursionFault } from './entities.js';
import type { ExpansionBudget } from './expansion-budget.js';
import { readExternal } from './external.js';
import { Fault, relocate } from './fault.js';
import { badQualifiedName } from './names.js';
import type { ParseOptions } from './options.js';

interface ParameterEntityFrame {
  readonly text: string;
  readonly at: number;
  readonly entity: Entity;
}

/** Reads the tokens of a DTD, and expands parameter entities on the way. */
export class DtdScanner {
  readonly parameters = new Map<string, Entity>();
  /** After a part that was not read, later declarations are ignored: that part might have overridden them. */
  hasSkippedPart = false;
  /** Frames above this height were entered inside the current declaration. */
  declarationHeight = 0;
  private readonly frames: ParameterEntityFrame[] = [];

  constructor(
    public text: string,
    public at: number,
    private readonly dtd: Dtd,
    private readonly options: ParseOptions,
    private readonly budget: ExpansionBudget,
  ) {}

  get height(): number {
    return this.frames.length;
  }

  /** The system identifier of the external file being read, or `null` in the internal subset. */
  get base(): string | null {
    return this.frames.findLast(({ entity }) => entity.external)?.entity.external?.systemId ?? null;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Starts to read a parameter entity's text. Returns `false` if the entity is undeclared or unread. */
  enter(entity: Entity | undefined): boolean {
    this.dtd.hasExternalParts = true;
    if (entity?.external && entity.text === undefined)
      entity.text = readExternal(entity.external, this.options, this.dtd.isXml11, this.at);
    if (typeof entity?.text !== 'string') {
      this.hasSkippedPart = !this.dtd.isStandalone;
      return false;
    }
    if (this.frames.some((frame) => frame.entity === entity)) throw recursionFault(`%${entity.name};`, this.at);
    this.budget.checkDepth(this.frames.length + 1, this.at);
    this.budget.spend(entity.text.length, 1, this.at);
    this.frames.push({ text: this.text, at: this.at, entity });
    this.text = entity.text;
    this.at = 0;
    return true;
  }

  /** Reads `%name;` and enters it. */
  enterReference(): boolean {
    this.at++;
    const name = this.ncName('a parameter entity name');
    this.expect(';');
    return this.enter(this.parameters.get(name));
  }

  leave(): void {
    const frame = this.frames.pop() as ParameterEntityFrame;
    this.text = frame.text;
    this.at = frame.at;
  }

  /** Gives a fault inside a parameter entity the place of the outermost reference. */
  inDocument(error: unknown): unknown {
    const [outermost] = this.frames;
    if (!outermost) return error;
    return relocate(error, outermost.at - 1, this.base ?? `the entity %${this.frames.at(-1)?.entity.name};`);
  }

  /** Skips space inside a declaration. In external files a parameter entity may stand wherever space may. */
  space(): boolean {
    let found = false;
    for (;;) {
      const end = skipSpace(this.text, this.at);
      found ||= end > this.at;
      this.at = end;
      if (this.isAtEnd && this.height > this.declarationHeight) this.leave();
      else if (this.isAtReference()) this.enterInDeclaration();
      else return found;
      found = true;
    }
  }

  enterInDeclaration(): void {
    const start = this.at;
    if (this.base === null) {
      throw new Fault(
        'INVALID_DTD',
        'in the internal subset, a parameter entity may only stand between declarations',
        start,
      );
    }
    if (!this.enterReference()) {
      const reason = `${this.text.slice(start, this.at)} is part of a declaration, but has no value`;
      throw new Fault('UNDECLARED_ENTITY', reason, start);
    }
  }

  requireSpace(): void {
    if (!this.space()) throw this.expected('a space');
  }

  peek(): string {
    return this.text.charAt(this.at);
  }

  accept(word: string): boolean {
    const isThere = this.text.startsWith(word, this.at);
    if (isThere) this.at += word.length;
    return isThere;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.expected(`'${word}'`);
  }

  qualifiedName(what: string): string {
    const name = this.take(skipName(this.text, this.at), what);
    if (!isQualifiedName(name)) throw badQualifiedName(name, this.at - name.length);
    return name;
  }

  ncName(what: string): string {
    const name = this.take(skipName(this.text, this.at), what);
    if (name.includes(':')) throw new Fault('INVALID_NAME', `${what} cannot hold a colon`, this.at - name.length);
    return name;
  }

  nameToken(): string {
    return this.take(skipNameParts(this.text, this.at), 'a name');
  }

  /** The text between quotes, as written. */
  literal(what: string): string {
    const quote = this.peek();
    if (quote !== '"' && quote !== "'") throw this.expected(`${what} in quotes`);
    const close = this.text.indexOf(quote, this.at + 1);
    if (close < 0) throw this.unclosedLiteral(this.at);
    const value = this.text.slice(this.at + 1, close);
    this.at = close + 1;
    return value;
  }

  unclosedLiteral(offset: number): Fault {
    return new Fault('INVALID_DTD', 'this quote is never closed', offset);
  }

  expected(what: string): Fault {
    return new Fault(
      'INVALID_DTD',
      `expected ${what} in the DTD but found ${describeCharacter(this.text, this.at)}`,
      this.at,
    );
  }

  private isAtReference(): boolean {
    return this.peek() === '%' && isNameStart(this.text.charCodeAt(this.at + 1));
  }

  private take(end: number, what: string): string {
    if (end === this.at) throw this.expected(what);
    const word = this.text.slice(this.at, end);
    this.at = end;
    return word;
  }
}
