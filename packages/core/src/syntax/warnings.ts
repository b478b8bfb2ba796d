import { unshared } from './chars.js';
import { refusedByStrict } from './fault.js';
import type { Input } from './input.js';
import type { XmlWarning } from './options.js';

const MAX_WARNINGS = 1000;

/** Collects what is odd about a document that loads all the same. */
export class Warnings {
  readonly list: XmlWarning[] = [];
  private readonly reportedEntities = new Set<string>();

  constructor(
    private readonly input: Input,
    private readonly isStrict: boolean,
  ) {}

  /** Reports a violation of the specification that leaves the meaning clear. Under `strict` it is an error. */
  tolerate(code: string, message: string, offset: number): void {
    if (this.isStrict) throw refusedByStrict(code, message, offset);
    this.add(code, message, offset);
  }

  unresolvedEntity(name: string, offset: number): void {
    if (this.list.length >= MAX_WARNINGS || this.reportedEntities.has(name)) return;
    this.reportedEntities.add(unshared(name));
    const advice = 'the entities or resolveExternal option can supply it';
    this.add(
      'UNRESOLVED_ENTITY',
      `the value of &${name}; is outside the document, so it reads as written; ${advice}`,
      offset,
    );
  }

  private add(code: string, message: string, offset: number): void {
    this.list.push({ code, message: unshared(message), ...this.input.locate(offset) });
  }
}
