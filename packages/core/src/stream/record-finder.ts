import { isBlank } from '@xmlwright/base';
import type { StartTagElement, StreamPattern, StreamState } from '@xmlwright/xpath';
import { isElement, nextOutside, nextWithin, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { unshared } from '../syntax/chars.js';
import { limitFault } from '../syntax/fault.js';
import { IndexBuilder } from '../syntax/index-builder.js';
import type { ResolvedName } from '../syntax/names.js';
import type { NamespaceScope } from '../syntax/namespaces.js';
import { EXCERPT_REACH } from '../syntax/position.js';
import { DOCUMENT_PLACE, type Source, type SourcePlace } from '../syntax/source.js';
import { END_OF_INPUT, END_TAG, NEED_MORE, START_TAG, type Token } from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import { type Ancestor, ancestorOfTag, startTagElement } from './stand-ins.js';
import type { TextWindow } from './text-window.js';

/** A part of the input that has been indexed: a possible record, or a reference to an entity with markup in it. */
export interface IndexedSpan {
  readonly source: Source;
  /** The element around it, or `null` at the top. */
  readonly parent: Ancestor | null;
  /** How many elements are around it. */
  readonly depth: number;
  readonly scope: NamespaceScope;
  readonly outerState: StreamState;
  /** The pattern's state at the span's own element, if it is one. */
  readonly state: StreamState | null;
}

/** Receives everything that stands between the spans. */
export interface PassListener {
  /** `innermost` is the element that is open after the token. */
  pass(token: Token, innermost: Ancestor | null): void;
  /** The current token spans a whole element that holds no record. `scope` holds the namespaces around it. */
  passElement(scope: NamespaceScope): void;
  /** The current token starts a span. */
  startSpan(): void;
}

interface OpenSpan extends Omit<IndexedSpan, 'source'> {
  source: Source | null;
  readonly place: SourcePlace;
  readonly endsWith: 'element' | 'reference' | 'input';
  end: number;
}

/** An open element that is not a record. */
interface OpenAncestor {
  readonly ancestor: Ancestor | null;
  readonly state: StreamState;
  /** The height of the namespace stack inside it. */
  readonly namespaceHeight: number;
}

/** Finds the parts of a stream that may hold records, and indexes only those. */
export class RecordFinder {
  isDone = false;
  /** The offset up to which tokens have been read. */
  private position = 0;
  private readonly builder: IndexBuilder;
  /** The first entry stands for the document. */
  private readonly open: OpenAncestor[];
  /** A cache of the bindings inside the innermost of `open`. */
  private scope: NamespaceScope | null = null;
  private span: OpenSpan | null = null;
  /** A token that ended a span and is not part of it. */
  private held: Token = NEED_MORE;
  private readonly uriInScope = (prefix: string): string | undefined => this.tokenizer.namespaces.uriOf(prefix);
  private readonly startTag = (): StartTagElement => startTagElement(this.tokenizer, this.outerScope());
  private readonly mayMatch = (name: ResolvedName): boolean => this.pattern.mayMatch(name);

  /** With a listener, a root that may be a record is indexed as a whole document, so that its siblings can be edited. */
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly pattern: StreamPattern,
    private readonly window: TextWindow,
    private readonly listener: PassListener | null,
  ) {
    this.builder = new IndexBuilder(tokenizer, 4096);
    this.open = [{ ancestor: null, state: pattern.start, namespaceHeight: 0 }];
    if (listener && !tokenizer.allowsManyDocuments) this.begin(DOCUMENT_PLACE, 'input', null);
  }

  /** Where the text that the finder still needs starts. */
  get neededFrom(): number {
    return this.span?.place.offset ?? this.position;
  }

  private get innermost(): OpenAncestor {
    return this.open[this.open.length - 1] as OpenAncestor;
  }

  /** `null` when the chunks pushed so far are used up. */
  next(): IndexedSpan | null {
    const { tokenizer } = this;
    while (!this.isDone) {
      const token = this.held === NEED_MORE ? tokenizer.next() : this.held;
      this.held = NEED_MORE;
      if (token === NEED_MORE) break;
      if (token === START_TAG) this.noticeScope();
      const span = this.span ? this.takeInside(this.span, token) : this.takeOutside(token);
      if (span) return span;
    }
    return null;
  }

  /** The outermost matches among a span's nodes, from `first` on, and below them. */
  recordsIn(span: IndexedSpan, first: RawNode | null): RawElement[] {
    const { pattern } = this;
    const records: RawElement[] = [];
    let states: Map<RawNode | null, StreamState> | null = null;
    for (let top = first; top; top = top.nextSibling) {
      for (let node: RawNode | null = top; node; ) {
        const element: RawNode = node;
        node = nextOutside(element, top);
        if (!isElement(element)) continue;
        const outerState = states?.get(element.parentNode) ?? span.outerState;
        const state = (element === top ? span.state : null) ?? pattern.step(outerState, element, () => element);
        if (pattern.isCandidate(state) && (!pattern.hasPredicates || pattern.accepts(state, element)))
          records.push(element);
        else if (state.canDescend && mayHoldMatch(pattern, span.source, element.row as number)) {
          states ??= new Map();
          states.set(element, state);
          node = nextWithin(element, top);
        }
      }
    }
    return records;
  }

  private noticeScope(): void {
    const { open, namespaces } = this.tokenizer;
    const isRoot = open.depth === 1;
    if (isRoot || namespaces.height > open.namespaceHeight) this.pattern.noticeScope(this.uriInScope, isRoot);
  }

  private takeOutside(token: Token): IndexedSpan | null {
    const { tokenizer } = this;
    const state = token === START_TAG && !tokenizer.isInEntity ? this.step() : null;
    if (tokenizer.isInEntity || (state && this.mayBeRecord(state))) {
      this.listener?.startSpan();
      return this.takeInside(this.begin(placeOfRecord(tokenizer), state ? 'element' : 'reference', state), token);
    }
    if (state && tokenizer.fastPath?.skipElement(this.mayMatch)) {
      this.position = tokenizer.endOffset;
      this.listener?.passElement(this.outerScope());
    } else this.pass(token, state);
    return null;
  }

  private takeInside(span: OpenSpan, token: Token): IndexedSpan | null {
    const { tokenizer, builder } = this;
    const { input, limits, open } = tokenizer;
    if (span.endsWith === 'reference' && !(tokenizer.isInEntity && tokenizer.offset === span.place.offset)) {
      this.held = token;
      return this.finish(span);
    }
    const rootState = span.endsWith === 'input' && token === START_TAG && open.depth === 1 ? this.step() : null;
    if (rootState && !this.mayBeRecord(rootState)) {
      this.span = null;
      this.pass(token, rootState);
      return null;
    }
    if (tokenizer.endOffset - span.place.offset > limits.recordSize) throw this.tooLarge(span);
    builder.add(token);
    // Only the tokenizer reads near the limit, so that the place of the error does not depend on the fast path.
    const isWithinLimit = input.base + input.text.length - span.place.offset <= limits.recordSize;
    if (isWithinLimit) tokenizer.fastPath?.indexAhead(builder, span.depth);
    span.end = tokenizer.endOffset;
    this.isDone = token === END_OF_INPUT;
    const isEnd = span.endsWith === 'element' ? open.depth === span.depth : this.isDone;
    return isEnd ? this.finish(span) : null;
  }

  private step(): StreamState {
    return this.pattern.step(this.innermost.state, this.tokenizer.name, this.startTag);
  }

  /**
   * Tries the predicates on the start tag alone. If they say no without a look at the content, that is final, so
   * `//*[@id='x']` does not hold the whole document in memory to test its root.
   */
  private mayBeRecord(state: StreamState): boolean {
    const { pattern } = this;
    if (!pattern.isCandidate(state) || !pattern.hasPredicates) return pattern.isCandidate(state);
    const element = this.startTag();
    try {
      return pattern.accepts(state, element) || element.wasEntered === true;
    } catch (error) {
      if (element.wasEntered) return true;
      throw error;
    }
  }

  /** Takes a token outside the spans. `state` is that of a start tag. */
  private pass(token: Token, state: StreamState | null): void {
    const { tokenizer } = this;
    const { ancestor, namespaceHeight } = this.innermost;
    const { height } = tokenizer.namespaces;
    if (state) this.open.push({ ancestor: ancestorOfTag(tokenizer, ancestor), state, namespaceHeight: height });
    else if (token === END_TAG) this.open.pop();
    if (this.innermost.namespaceHeight !== namespaceHeight) this.scope = null;
    this.isDone = token === END_OF_INPUT;
    this.position = tokenizer.endOffset;
    this.listener?.pass(token, this.innermost.ancestor);
  }

  private outerScope(): NamespaceScope {
    this.scope ??= this.tokenizer.namespaces.scopeAt(this.innermost.namespaceHeight);
    return this.scope;
  }

  private begin(place: SourcePlace, endsWith: OpenSpan['endsWith'], state: StreamState | null): OpenSpan {
    const { ancestor: parent, state: outerState } = this.innermost;
    const depth = this.open.length - 1;
    const scope = this.outerScope();
    this.builder.begin(place);
    this.span = { source: null, parent, depth, scope, outerState, state, place, endsWith, end: place.offset };
    return this.span;
  }

  private finish(span: OpenSpan): IndexedSpan {
    const { place, end } = span;
    this.span = null;
    this.position = end;
    const text = unshared(this.window.slice(place.offset, end));
    span.source = this.builder.finish(text);
    return span as IndexedSpan;
  }

  private tooLarge({ place }: OpenSpan): Error {
    const { input, limits, offset } = this.tokenizer;
    const { line, column } = place.location;
    const what = `use a pattern that names smaller elements: the record that starts at ${line}:${column} has more characters than`;
    return input.errorFor(limitFault('recordSize', what, limits.recordSize, offset - input.base));
  }
}

/** Asks the index, so that no node is built below an element that has failed its predicates and holds no match. */
function mayHoldMatch(pattern: StreamPattern, source: Source, row: number): boolean {
  for (let inner = row + 1, end = source.next(row); inner < end; inner++) {
    if (source.token(inner) === START_TAG && pattern.mayMatch(source.name(inner))) return true;
  }
  return false;
}

function placeOfRecord(tokenizer: Tokenizer): SourcePlace {
  const { offset, input } = tokenizer;
  const location = tokenizer.location();
  const width = location.column - 1;
  // The tokenizer keeps only `EXCERPT_REACH` characters before a token.
  const lead = width > EXCERPT_REACH ? null : input.text.slice(offset - input.base - width, offset - input.base);
  return { kind: 'record', offset, location, indent: lead !== null && isBlank(lead) ? unshared(lead) : null };
}
