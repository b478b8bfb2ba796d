import { unshared } from './chars.js';
import { Dtd } from './dtd.js';
import { Entities } from './entities.js';
import { ExpansionBudget } from './expansion-budget.js';
import { refusedByStrict } from './fault.js';
import { DecodedInput } from './input.js';
import type { XmlDeclaration } from './markup.js';
import type { Limits, ParseOptions, XmlWarning } from './options.js';
import { TagConventions } from './start-tag.js';
import { SuppliedNamespaces } from './supplied-namespaces.js';

/** The part of a tokenizer that says where it is. */
interface ReadingPosition {
  readonly offset: number;
  readonly start: number;
  readonly isInEntity: boolean;
  readonly referenceStart: number;
}

/** What the tokenizer has learned of a document as a whole. All sources and records from one document share it. */
export type DocumentInfo = Omit<DocumentState, 'reader' | 'charactersRead' | 'onUnresolved'>;

/** A `DocumentInfo` with the members that only the tokenizer needs. */
export class DocumentState {
  readonly dtd = new Dtd();
  readonly entities: Entities;
  declaration: XmlDeclaration | null;
  /** For a fragment, the document whose entities it uses, if it has none of its own. */
  entityDocument: DocumentInfo | null = null;
  // The documents of one input share these.
  readonly input: DecodedInput;
  readonly supplied: SuppliedNamespaces;
  readonly budget: ExpansionBudget;
  readonly warnings: Warnings;
  readonly tagConventions: TagConventions;

  constructor(
    readonly options: ParseOptions,
    readonly limits: Required<Limits>,
    /** Is cleared at the end of the input, so that a tree does not keep its tokenizer alive. */
    public reader: ReadingPosition | null,
    /** The document before this one in the same input. */
    previous?: DocumentState,
  ) {
    this.input = previous?.input ?? new DecodedInput(options, limits);
    this.supplied = previous?.supplied ?? new SuppliedNamespaces(options.namespaces);
    this.budget = previous?.budget ?? new ExpansionBudget(limits, options.limits, this);
    this.warnings = previous?.warnings ?? new Warnings(this.input, options.strict ?? false);
    this.tagConventions = previous?.tagConventions ?? new TagConventions();
    this.declaration = previous?.declaration ?? null;
    this.dtd.isXml11 = previous?.isXml11 ?? false;
    this.entities = new Entities(this.dtd, options, this.budget, this);
  }

  get isXml11(): boolean {
    return this.dtd.isXml11;
  }

  get charactersRead(): number {
    return this.reader?.offset ?? this.input.base + this.input.text.length;
  }

  onUnresolved(name: string, offset: number): void {
    const { reader, warnings } = this;
    if (reader)
      warnings.unresolvedEntity(name, reader.isInEntity ? reader.referenceStart : Math.max(offset, reader.start));
  }
}

const MAX_WARNINGS = 1000;

/** Collects what is odd about a document that loads all the same. */
class Warnings {
  readonly list: XmlWarning[] = [];
  private readonly reportedEntities = new Set<string>();

  constructor(
    private readonly input: DecodedInput,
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
