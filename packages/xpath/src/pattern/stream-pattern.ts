import { DOCUMENT_NODE, type DomName } from '@xmlwright/base';
import { type Query, toQuery, type XPath } from '../compile/xpath.js';
import { Environment, unknownPrefix } from '../context/environment.js';
import type { XPathOptions } from '../context/options.js';
import type { DomElement, DomNode } from '../model/dom.js';
import { type Host, type NameTest, passesNameTest } from '../model/host.js';
import { urisInTree } from '../model/namespaces.js';
import { valueToBoolean } from '../model/values.js';
import type { WrittenName } from '../syntax/ast.js';
import { asBoolean } from '../v1/closures.js';
import { bind } from '../v1/expression.js';
import { resolveName } from '../v1/node-test.js';
import { countsPositions, notStreamable, type StreamPath, toStreamPath } from '../v1/streamable.js';
import { alternativesOf } from './match.js';

/** How far the pattern has matched at one open element. It never changes, so keep one for each on a stack. */
export interface StreamState {
  /** Whether any descendant could be a candidate. */
  readonly canDescend: boolean;
}

/** Matches elements as they are opened, with no tree. */
export interface StreamPattern {
  /** The state above the root element. */
  readonly start: StreamState;
  /** Whether `accepts` can refuse a candidate. If not, each candidate is a record. */
  readonly hasPredicates: boolean;
  /** The state of an element, from that of its parent. `resolvePrefix` gives the namespaces in scope at the element. */
  step(state: StreamState, name: DomName, resolvePrefix: (prefix: string) => string | undefined): StreamState;
  /** Whether the element matches but for predicates. */
  isCandidate(state: StreamState): boolean;
  /** Runs the predicates on a candidate that has been built, with the state that `step` gave it. */
  accepts(state: StreamState, record: DomElement): boolean;
  /** Call at the end of the input. Throws if the input never declared a prefix that the pattern uses. */
  finish(): void;
}

/** A step that the next element may take. */
interface Place {
  readonly name: WrittenName;
  /** `null` if the prefix is left to the scope at each element. */
  readonly test: NameTest | null;
  readonly anyDepth: boolean;
  /** `null` after the last step. */
  readonly next: Place | null;
  readonly path: StreamPath;
}

interface State extends StreamState {
  readonly open: readonly Place[];
  readonly completed: readonly StreamPath[];
  /** The state of a child that takes no step, which is most of them. */
  idle?: State;
}

function createState(open: readonly Place[], completed: readonly StreamPath[]): State {
  return { canDescend: open.length > 0, open, completed, idle: undefined };
}

/** Compiles the pattern of a record stream, or throws an `XPathError` that says why it cannot stream. */
export function compileStreamPattern<N>(
  pattern: string | XPath,
  options: XPathOptions<N> | undefined,
  host: Host,
): StreamPattern {
  return new PathMatcher(toQuery(pattern, options), host);
}

/** Stands in for a record, so that names can be checked before any input is read. */
const NO_RECORD: DomNode = {
  nodeType: DOCUMENT_NODE,
  nodeName: '#document',
  parentNode: null,
  firstChild: null,
  lastChild: null,
  previousSibling: null,
  nextSibling: null,
};

/** No name is in this namespace, since XML does not allow the character. */
const NO_SUCH_NAMESPACE = '\0';

/** The prefixes that no element has been seen to declare, with their offsets in the pattern. */
type Undeclared = Map<string, number>;

/** One record may lack a prefix that another declares, so there it only matches nothing. */
class RecordEnvironment extends Environment {
  readonly undeclared: Undeclared = new Map();

  protected override uriOfUnknown(prefix: string, at: number): string {
    this.undeclared.set(prefix, at);
    return NO_SUCH_NAMESPACE;
  }
}

class PathMatcher implements StreamPattern {
  readonly start: State;
  readonly hasPredicates: boolean;
  private readonly query: Query;
  private readonly host: Host;
  private readonly undeclared: Undeclared;

  constructor(query: Query, host: Host) {
    this.query = query;
    this.host = host;
    const paths = alternativesOf(query.program.outline()).map((path) => toStreamPath(path, query.source));
    const rehearsal = new RecordEnvironment(query.source, NO_RECORD, query.settings, host);
    const predicates = paths.flatMap((path) => path.predicates);
    for (const predicate of predicates) {
      if (bind(predicate, rehearsal).type === 'number')
        throw notStreamable(countsPositions(predicate.at), query.source);
    }
    this.undeclared = rehearsal.undeclared;
    this.hasPredicates = predicates.length > 0;
    this.start = createState(
      paths.flatMap((path) => this.link(path, rehearsal) ?? []),
      [],
    );
  }

  private link(path: StreamPath, env: Environment): Place | null {
    return path.steps.reduceRight<Place | null>((next, { name, anyDepth }) => {
      const isScoped = name.prefix !== '' && name.prefix !== '*' && env.declaredUri(name.prefix) === undefined;
      if (isScoped) this.undeclared.set(name.prefix, name.at);
      return { name, test: isScoped ? null : resolveName(name, env), anyDepth, next, path };
    }, null);
  }

  step(parent: State, name: DomName, resolvePrefix: (prefix: string) => string | undefined): State {
    if (this.undeclared.size > 0) {
      for (const prefix of this.undeclared.keys()) if (resolvePrefix(prefix)) this.undeclared.delete(prefix);
    }
    let taken: Place[] | undefined;
    for (const place of parent.open) {
      if (!takes(place, name, resolvePrefix)) continue;
      taken ??= [];
      taken.push(place);
    }
    if (parent.idle === undefined) {
      const waiting = parent.open.filter((place) => place.anyDepth);
      parent.idle = createState(waiting, []);
      parent.idle.idle = parent.idle;
    }
    if (taken === undefined) return parent.idle;
    const open = [...parent.idle.open];
    const completed: StreamPath[] = [];
    for (const { next, path } of taken) {
      if (next === null) completed.push(path);
      else if (!open.includes(next)) open.push(next);
    }
    return createState(open, completed);
  }

  isCandidate(state: State): boolean {
    return state.completed.length > 0;
  }

  accepts(state: State, record: DomElement): boolean {
    const { source, settings } = this.query;
    const env = new RecordEnvironment(source, record, settings, this.host);
    for (const prefix of this.undeclared.keys()) {
      if (urisInTree(record, prefix, this.host).length > 0) this.undeclared.delete(prefix);
    }
    return state.completed.some(({ predicates }) =>
      predicates.every((predicate) => {
        const bound = bind(predicate, env);
        if (bound.type !== 'dynamic') return asBoolean(bound)(record, 1, 1);
        const value = bound.run(record, 1, 1);
        if (typeof value === 'number') throw notStreamable(countsPositions(predicate.at), source);
        return valueToBoolean(value);
      }),
    );
  }

  finish(): void {
    for (const [prefix, at] of this.undeclared) throw unknownPrefix(prefix, this.query.source, at);
  }
}

function takes(
  { name, test }: Place,
  element: DomName,
  resolvePrefix: (prefix: string) => string | undefined,
): boolean {
  if (test !== null) return passesNameTest(test, element);
  if (name.local !== null && name.local !== element.localName) return false;
  return element.namespaceURI !== null && resolvePrefix(name.prefix) === element.namespaceURI;
}
