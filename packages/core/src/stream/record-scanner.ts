import { isBlank } from '@xmlwright/base';
import type { StreamPattern, StreamState } from '@xmlwright/xpath';
import { isElement, nextOutside, nextWithin, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { lookupPrefix } from '../dom/nodes/scope.js';
import { ATTRIBUTE_CELLS, ROW_CELLS } from '../syntax/cells.js';
import { unshared } from '../syntax/chars.js';
import { limitFault } from '../syntax/fault.js';
import { IndexBuilder } from '../syntax/index-builder.js';
import type { ResolvedName } from '../syntax/names.js';
import type { Scope } from '../syntax/namespaces.js';
import { EXCERPT_REACH } from '../syntax/position.js';
import { DOCUMENT_PLACE, type IndexArrays, type Source, type SourcePlace } from '../syntax/source.js';
import { END_OF_INPUT, END_TAG, NEED_MORE, START_TAG, type Token } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { isRefusedByTag } from './tag-test.js';
import type { TextWindow } from './text-window.js';

/** A stretch of the input that had to be indexed: a possible record, or a reference to an entity with markup in it. */
export interface Unit {
  readonly source: Source;
  /** The element around it, or `null` at the top. */
  readonly parent: ResolvedName | null;
  readonly scope: Scope;
  readonly outerState: StreamState;
}

/** Follows what stands between the units. */
export interface Bystander {
  pass(token: Token): void;
  /** The current token starts a unit. */
  startUnit(): void;
}

interface OpenUnit extends Omit<Unit, 'source'> {
  readonly place: SourcePlace;
  readonly endsWith: 'element' | 'reference' | 'input';
  readonly depth: number;
  end: number;
}

/** Finds the parts of a stream that may hold records, and indexes only those. */
export class RecordScanner {
  /** The offset up to which tokens have been read. */
  private position = 0;
  isDone = false;
  private readonly builder: IndexBuilder;
  private readonly states: StreamState[];
  private readonly parents: (ResolvedName | null)[] = [null];
  private readonly scopes: Scope[] = [new Map()];
  private unit: OpenUnit | null = null;
  private held: Token = NEED_MORE;
  private readonly resolvePrefix = (prefix: string): string | undefined => this.tokenizer.namespaces.uriOf(prefix);

  /** With a bystander, a root that may be a record is indexed as a whole document, so that its siblings can be edited. */
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly pattern: StreamPattern,
    private readonly window: TextWindow,
    private readonly bystander: Bystander | null,
  ) {
    this.builder = new IndexBuilder(tokenizer, 4096);
    this.states = [pattern.start];
    if (bystander) this.begin(DOCUMENT_PLACE, 'input');
  }

  /** Where the text that the scanner still needs starts. */
  get neededFrom(): number {
    return this.unit?.place.offset ?? this.position;
  }

  /** `null` when the chunks pushed so far are used up. */
  next(): Unit | null {
    const { tokenizer } = this;
    while (!this.isDone) {
      const token = this.held === NEED_MORE ? tokenizer.next() : this.held;
      this.held = NEED_MORE;
      if (token === NEED_MORE) break;
      const unit = this.unit ? this.takeInside(this.unit, token) : this.takeOutside(token);
      if (unit) return unit;
    }
    return null;
  }

  /** The outermost matches among a unit's nodes, from `first` on, and below them. */
  recordsIn({ outerState }: Unit, first: RawNode | null): RawElement[] {
    const { pattern } = this;
    const records: RawElement[] = [];
    let states: Map<RawNode | null, StreamState> | null = null;
    for (let top = first; top; top = top.nextSibling) {
      for (let node: RawNode | null = top; node; ) {
        const element: RawNode = node;
        node = nextOutside(element, top);
        if (!isElement(element)) continue;
        const state = pattern.step(states?.get(element.parentNode) ?? outerState, element, (prefix) =>
          lookupPrefix(element, prefix),
        );
        if (pattern.isCandidate(state) && (!pattern.hasPredicates || pattern.accepts(state, element)))
          records.push(element);
        else if (state.canDescend) {
          states ??= new Map();
          states.set(element, state);
          node = nextWithin(element, top);
        }
      }
    }
    return records;
  }

  private takeOutside(token: Token): Unit | null {
    const { tokenizer } = this;
    const isCandidate = token === START_TAG && !tokenizer.isInEntity && !this.enterUnlessCandidate();
    if (isCandidate || tokenizer.isInEntity) {
      this.bystander?.startUnit();
      return this.takeInside(this.begin(placeOfRecord(tokenizer), isCandidate ? 'element' : 'reference'), token);
    }
    if (token === END_TAG) {
      this.states.pop();
      this.parents.pop();
      this.scopes.pop();
    }
    this.isDone = token === END_OF_INPUT;
    this.position = tokenizer.endOffset;
    this.bystander?.pass(token);
    return null;
  }

  private takeInside(unit: OpenUnit, token: Token): Unit | null {
    const { tokenizer } = this;
    if (unit.endsWith === 'reference' && !(tokenizer.isInEntity && tokenizer.offset === unit.place.offset)) {
      this.held = token;
      return this.finish(unit);
    }
    if (unit.endsWith === 'input' && token === START_TAG && tokenizer.open.depth === 1 && this.enterUnlessCandidate()) {
      this.unit = null;
      this.position = tokenizer.endOffset;
      this.bystander?.pass(token);
      return null;
    }
    unit.end = tokenizer.endOffset;
    if (unit.end - unit.place.offset > tokenizer.limits.recordSize) throw this.tooLarge(unit);
    this.builder.add(token);
    this.isDone = token === END_OF_INPUT;
    const isEnd = unit.endsWith === 'element' ? token === END_TAG && tokenizer.open.depth === unit.depth : this.isDone;
    return isEnd ? this.finish(unit) : null;
  }

  /** At a start tag: steps into the element and returns `true`, unless it may be a record. */
  private enterUnlessCandidate(): boolean {
    const { tokenizer, pattern } = this;
    const state = pattern.step(this.states.at(-1) as StreamState, tokenizer.name, this.resolvePrefix);
    if (
      pattern.isCandidate(state) &&
      !(pattern.hasPredicates && isRefusedByTag(pattern, state, tokenizer, this.scopes.at(-1) as Scope))
    )
      return false;
    const { namespaces, open } = tokenizer;
    this.states.push(state);
    this.parents.push(tokenizer.name);
    this.scopes.push(
      namespaces.height > open.namespaceHeight ? new Map(namespaces.scope) : (this.scopes.at(-1) as Scope),
    );
    return true;
  }

  private begin(place: SourcePlace, endsWith: OpenUnit['endsWith']): OpenUnit {
    this.builder.begin(place);
    this.unit = {
      place,
      endsWith,
      depth: this.states.length - 1,
      end: place.offset,
      parent: this.parents.at(-1) ?? null,
      scope: this.scopes.at(-1) as Scope,
      outerState: this.states.at(-1) as StreamState,
    };
    return this.unit;
  }

  private finish({ place, end, parent, scope, outerState }: OpenUnit): Unit {
    this.unit = null;
    this.position = end;
    const text = unshared(this.window.slice(place.offset, end));
    return {
      source: this.builder.finish(text, place.kind === 'record' ? copyArrays : undefined),
      parent,
      scope,
      outerState,
    };
  }

  private tooLarge({ place }: OpenUnit): Error {
    const { input, limits, offset } = this.tokenizer;
    const { line, column } = place.location;
    const what = `use a pattern that names smaller elements: the record that starts at ${line}:${column} has more characters than`;
    return input.errorFor(limitFault('recordSize', what, limits.recordSize, offset - input.base));
  }
}

/** The builder goes on to the next record with the same arrays. One buffer for the copy costs less than three. */
function copyArrays({ rows, details, attributeRows, rowCount, detailsEnd, attributeCount }: IndexBuilder): IndexArrays {
  const rowsEnd = detailsEnd + (rowCount + 1) * ROW_CELLS;
  const cells = new Int32Array(rowsEnd + attributeCount * ATTRIBUTE_CELLS);
  for (let i = 0; i < detailsEnd; i++) cells[i] = details[i] as number;
  for (let i = detailsEnd; i < rowsEnd; i++) cells[i] = rows[i - detailsEnd] as number;
  for (let i = rowsEnd; i < cells.length; i++) cells[i] = attributeRows[i - rowsEnd] as number;
  return { details: cells, rows: cells.subarray(detailsEnd), attributeRows: cells.subarray(rowsEnd) };
}

function placeOfRecord(tokenizer: Tokenizer): SourcePlace {
  const { offset, input } = tokenizer;
  const location = tokenizer.location();
  const width = location.column - 1;
  // Only that much before a token is sure to be in view.
  const lead = width > EXCERPT_REACH ? null : input.text.slice(offset - input.base - width, offset - input.base);
  return { kind: 'record', offset, location, indent: lead !== null && isBlank(lead) ? unshared(lead) : null };
}
