import { DOCUMENT_NODE, type DomName, trimStack } from '@xmlwright/base';
import { type Query, toQuery, type XPath } from '../compile/xpath.js';
import { ambiguousPrefix, Environment, unknownPrefix } from '../context/environment.js';
import type { XPathOptions } from '../context/options.js';
import type { DomElement, DomNode } from '../model/dom.js';
import { type Host, type NameTest, passesNameTest } from '../model/host.js';
import { withBudget } from '../model/step-budget.js';
import { valueToBoolean } from '../model/values.js';
import { NO_LINKS } from '../model/virtual-nodes.js';
import type { Expr, WrittenNameTest } from '../syntax/ast.js';
import { asBoolean } from '../v1/closures.js';
import { bind } from '../v1/expression.js';
import { resolveName } from '../v1/node-test.js';
import { countsPositions, notStreamable, readsContent, type StreamStep, toStreamSteps } from '../v1/streamable.js';
import { alternativesOf } from './match.js';

/** How far the pattern has matched at one open element. It never changes, so keep one for each on a stack. */
export interface StreamState {
  /** Whether any descendant could be a candidate. */
  readonly canDescend: boolean;
}

/** An element for predicates to test. If only its start tag has been read, it notes any attempt to read its content. */
export interface StartTagElement extends DomElement {
  readonly wasEntered?: boolean;
}

/** Matches elements as they are opened, with no tree. */
export interface StreamPattern {
  /** The state above the root element. */
  readonly start: StreamState;
  /** Whether `accepts` can refuse a candidate. If not, each candidate is a record. */
  readonly hasPredicates: boolean;
  /** Call it with the scope of the root and of every element that declares a namespace, before that element's `step`. */
  noticeScope(uriInScope: (prefix: string) => string | undefined, isRoot: boolean): void;
  /** The namespace that a prefix of the pattern stands for, or `undefined` while the input has not declared it. */
  uriOf(prefix: string): string | undefined;
  /** The state of an element, from that of its parent. `element` is called only if a step has predicates to test. */
  step(state: StreamState, name: DomName, element: () => StartTagElement): StreamState;
  /** Whether an element of this name could be a candidate anywhere. */
  mayMatch(name: DomName): boolean;
  /** Whether the element matches but for the predicates of the last step. */
  isCandidate(state: StreamState): boolean;
  /** Runs those predicates on a candidate, with the state that `step` gave it. */
  accepts(state: StreamState, record: DomElement): boolean;
  /** Call it at the end of the input. It throws if the input never declared a prefix that the pattern uses. */
  finish(): void;
}

/** A step of one alternative, linked to the step after it. */
interface LinkedStep extends StreamStep {
  /** `null` if the name has a prefix that the input is to declare. */
  readonly test: NameTest | null;
  readonly next: LinkedStep | null;
}

interface MatchState extends StreamState {
  /** The steps that a child may take. */
  readonly pending: readonly LinkedStep[];
  /** The last steps that this element has taken. */
  readonly completed: readonly LinkedStep[];
  /** A cache of the state of a child that takes no step, as most do. */
  unmatchedChild: MatchState | null;
}

function createState(pending: readonly LinkedStep[], completed: readonly LinkedStep[]): MatchState {
  return { canDescend: pending.length > 0, pending, completed, unmatchedChild: null };
}

/** Compiles the pattern of a record stream, or throws an `XPathError` that says why it cannot stream. */
export function compileStreamPattern<N>(
  pattern: string | XPath,
  options: XPathOptions<N> | undefined,
  host: Host,
): StreamPattern {
  try {
    return new PathMatcher(toQuery(pattern, options), host);
  } catch (error) {
    throw trimStack(error, compileStreamPattern);
  }
}

/** A context node for binding the pattern before any input is read, which checks its names. */
const NO_RECORD: DomNode = { nodeType: DOCUMENT_NODE, nodeName: '#document', ...NO_LINKS };

/** No name is in this namespace, since XML does not allow the character. */
const NO_SUCH_NAMESPACE = '\0';

const MAX_MISSED_NAMESPACES = 100;

/**
 * A prefix of the pattern that the `namespaces` option does not bind. As in a query on a document, it means what it means
 * on the root, or else the one namespace that the document binds it to.
 */
class InputPrefix {
  uri: string | undefined = undefined;
  wasEverDeclared = false;
  private isOnRoot = false;
  /** The namespaces of the elements that a step had to pass over because `uri` was not known yet. */
  private readonly missed = new Set<string | null>();

  constructor(
    private readonly prefix: string,
    private readonly source: string,
    readonly at: number,
  ) {}

  notice(uri: string | undefined, isRoot: boolean): void {
    if (isRoot) {
      this.uri = uri;
      this.isOnRoot = uri !== undefined;
      this.missed.clear();
    }
    if (uri === undefined) return;
    this.wasEverDeclared = true;
    if (this.isOnRoot || uri === this.uri) return;
    const { prefix, source, at } = this;
    if (this.uri !== undefined) throw ambiguousPrefix(prefix, [this.uri, uri], source, at);
    if (this.missed.has(uri)) {
      const message = `elements in ${uri} passed before the input declared "${prefix}" for it; give the prefix in the namespaces option`;
      throw notStreamable({ message, at }, source);
    }
    this.uri = uri;
  }

  matches({ namespaceURI }: DomName): boolean {
    if (this.uri === undefined && this.missed.size < MAX_MISSED_NAMESPACES) this.missed.add(namespaceURI);
    return namespaceURI === this.uri;
  }
}

/** Resolves prefixes by the whole input so far, and not by the record at hand. */
class StreamEnvironment extends Environment {
  constructor(
    { source, settings }: Query,
    context: DomNode,
    host: Host,
    private readonly prefixes: Map<string, InputPrefix>,
  ) {
    super(source, context, settings, host);
  }

  override resolvePrefix(prefix: string, at: number): string {
    if (this.context === NO_RECORD && this.declaredUri(prefix) === undefined && !this.prefixes.has(prefix)) {
      this.prefixes.set(prefix, new InputPrefix(prefix, this.source, at));
    }
    const inInput = this.prefixes.get(prefix);
    return inInput ? (inInput.uri ?? NO_SUCH_NAMESPACE) : super.resolvePrefix(prefix, at);
  }
}

class PathMatcher implements StreamPattern {
  readonly start: MatchState;
  readonly hasPredicates: boolean;
  private readonly lastSteps: LinkedStep[] = [];
  private readonly prefixes = new Map<string, InputPrefix>();

  constructor(
    private readonly query: Query,
    private readonly host: Host,
  ) {
    const env = this.environmentAt(NO_RECORD);
    const firstSteps = alternativesOf(query.program.outline()).flatMap(
      (path) =>
        toStreamSteps(path, query.source).reduceRight(
          (next: LinkedStep | null, step) => this.link(step, next, env),
          null,
        ) ?? [],
    );
    this.hasPredicates = this.lastSteps.some(({ predicates }) => predicates.length > 0);
    this.start = createState(firstSteps, []);
  }

  noticeScope(uriInScope: (prefix: string) => string | undefined, isRoot: boolean): void {
    for (const [prefix, inInput] of this.prefixes) inInput.notice(uriInScope(prefix), isRoot);
  }

  uriOf(prefix: string): string | undefined {
    return this.prefixes.get(prefix)?.uri ?? this.environmentAt(NO_RECORD).declaredUri(prefix);
  }

  step(parent: MatchState, name: DomName, element: () => StartTagElement): MatchState {
    if (parent.unmatchedChild === null) {
      const waiting = parent.pending.filter((step) => step.anyDepth);
      parent.unmatchedChild = createState(waiting, []);
      parent.unmatchedChild.unmatchedChild = parent.unmatchedChild;
    }
    let state = parent.unmatchedChild;
    for (const step of parent.pending) {
      if (!this.hasName(step, name)) continue;
      const { pending, completed } = state;
      if (step.next === null) state = createState(pending, [...completed, step]);
      else if (!pending.includes(step.next) && (step.predicates.length === 0 || this.acceptsTag(step, element()))) {
        state = createState([...pending, step.next], completed);
      }
    }
    return state;
  }

  mayMatch(element: DomName): boolean {
    return this.lastSteps.some(({ name, test }) =>
      test ? passesNameTest(test, element) : hasLocalName(name, element),
    );
  }

  isCandidate(state: MatchState): boolean {
    return state.completed.length > 0;
  }

  accepts(state: MatchState, record: DomElement): boolean {
    return state.completed.some(({ predicates }) => this.holdAt(predicates, record));
  }

  finish(): void {
    for (const [prefix, { wasEverDeclared, at }] of this.prefixes) {
      if (!wasEverDeclared) throw unknownPrefix(prefix, this.query.source, at);
    }
  }

  private environmentAt(context: DomNode): Environment {
    return new StreamEnvironment(this.query, context, this.host, this.prefixes);
  }

  private link(step: StreamStep, next: LinkedStep | null, env: Environment): LinkedStep {
    for (const predicate of step.predicates) {
      if (bind(predicate, env).type === 'number') throw notStreamable(countsPositions(predicate.at), env.source);
    }
    const test = resolveName(step.name, env);
    const linked = { ...step, test: test.uri === NO_SUCH_NAMESPACE ? null : test, next };
    if (next === null) this.lastSteps.push(linked);
    return linked;
  }

  private hasName({ name, test }: LinkedStep, element: DomName): boolean {
    if (test !== null) return passesNameTest(test, element);
    return hasLocalName(name, element) && (this.prefixes.get(name.prefix) as InputPrefix).matches(element);
  }

  /** Not every use of content shows in an expression, so an attempt to read it is also caught here. */
  private acceptsTag({ predicates }: LinkedStep, element: StartTagElement): boolean {
    const isAccepted = this.holdAt(predicates, element);
    if (element.wasEntered) throw notStreamable(readsContent((predicates[0] as Expr).at), this.query.source);
    return isAccepted;
  }

  private holdAt(predicates: readonly Expr[], element: DomElement): boolean {
    const env = this.environmentAt(element);
    const holds = (predicate: Expr) => {
      const bound = bind(predicate, env);
      if (bound.type !== 'dynamic') return asBoolean(bound)(element, 1, 1);
      const value = bound.run(element, 1, 1);
      if (typeof value === 'number') throw notStreamable(countsPositions(predicate.at), env.source);
      return valueToBoolean(value);
    };
    return withBudget(env.budget, () => predicates.every(holds));
  }
}

const hasLocalName = ({ local }: WrittenNameTest, element: DomName): boolean =>
  local === null || local === element.localName;
