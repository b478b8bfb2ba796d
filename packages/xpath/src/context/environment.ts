import { DOCUMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import { type FaultCode, faultAt, type XPathError } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import type { Host } from '../model/host.js';
import { IdFinder } from '../model/ids.js';
import { uriInScope, urisInTree } from '../model/namespaces.js';
import { isOwned, parentOf, representativeOf } from '../model/navigate.js';
import { budgetOf, type StepBudget } from '../model/step-budget.js';
import { InvisibleDocument } from '../model/virtual-nodes.js';
import type { HostLanguage } from './host-language.js';
import type { XPathVersion } from './options.js';

/** `XPathOptions` without its type parameter. */
export interface Settings {
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly namespaces?: Readonly<Record<string, string>>;
  readonly functions?: Readonly<Record<string, (...args: never[]) => unknown>>;
  readonly version?: XPathVersion;
  readonly limits?: { readonly steps?: number };
}

export function extendSettings(defaults: Settings | undefined, extra: Settings | undefined): Settings | undefined {
  if (!defaults || !extra) return defaults ?? extra;
  return {
    variables: { ...defaults.variables, ...extra.variables },
    namespaces: { ...defaults.namespaces, ...extra.namespaces },
    functions: { ...defaults.functions, ...extra.functions },
    version: extra.version ?? defaults.version,
    limits: { steps: extra.limits?.steps ?? defaults.limits?.steps },
  };
}

/** Reads own members only, so that `constructor` is a name like any other. */
function lookUp<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** The context of one evaluation. It is dropped afterwards, so its caches cannot go stale. */
export class Environment {
  readonly context: DomNode;
  /** The language that the expression is embedded in, which then supplies its variables and functions. */
  readonly language: HostLanguage | null = null;
  private uris: Map<string, string> | undefined;
  private invisibleDocuments: Map<DomNode, DomNode> | undefined;
  private idFinders: Map<DomNode, IdFinder> | undefined;
  private lastClimb: { from: DomNode; root: DomNode } | undefined;

  constructor(
    readonly source: string,
    context: DomNode,
    readonly settings: Settings | undefined,
    readonly host: Host,
    /** `null` if the running time has no limit. */
    readonly budget: StepBudget | null = budgetOf(settings?.limits),
  ) {
    this.context = representativeOf(context);
  }

  fault(code: FaultCode, message: string, at: number, cause?: unknown): XPathError {
    return faultAt(code, message, this.source, at, cause);
  }

  optionalVariable(name: string): unknown {
    return lookUp(this.settings?.variables, name);
  }

  variable(name: string, at: number): unknown {
    const value = this.optionalVariable(name);
    if (value !== undefined) return value;
    throw this.fault('UNKNOWN_VARIABLE', `the variable $${name} has no value; give it one in the variables option`, at);
  }

  customFunction(name: string): ((...args: never[]) => unknown) | undefined {
    return lookUp(this.settings?.functions, name);
  }

  unknownFunction(name: string, at: number): XPathError {
    return this.fault('UNKNOWN_FUNCTION', `there is no function ${name}(); supply it in the functions option`, at);
  }

  /** The URI that the `namespaces` option gives a prefix. */
  declaredUri(prefix: string): string | undefined {
    return lookUp(this.settings?.namespaces, prefix) ?? (prefix === 'xml' ? XML_NAMESPACE : undefined);
  }

  /** Takes the URI from the option, else from the context node's scope, else from the tree if it has only one. */
  resolvePrefix(prefix: string, at: number): string {
    this.uris ??= new Map();
    const uri =
      this.uris.get(prefix) ??
      this.declaredUri(prefix) ??
      uriInScope(this.context, prefix, this.host) ??
      this.onlyUriInTree(prefix, at);
    this.uris.set(prefix, uri);
    return uri;
  }

  private onlyUriInTree(prefix: string, at: number): string {
    const [uri, other] = urisInTree(this.context, prefix, this.host);
    if (uri === undefined) throw unknownPrefix(prefix, this.source, at);
    if (other !== undefined) throw ambiguousPrefix(prefix, [uri, other], this.source, at);
    return uri;
  }

  /** What `/` means at a node. */
  rootOf(node: DomNode): DomNode {
    const last = this.lastClimb;
    let top = node;
    for (let above = parentOf(top); above !== null && top !== last?.from; above = top.parentNode) top = above;
    const root = top === last?.from ? last.root : this.documentAbove(top);
    this.lastClimb = { from: node, root };
    return root;
  }

  private documentAbove(top: DomNode): DomNode {
    if (top.nodeType === DOCUMENT_NODE || isOwned(top)) return top;
    this.invisibleDocuments ??= new Map();
    const document = this.invisibleDocuments.get(top) ?? new InvisibleDocument(top);
    this.invisibleDocuments.set(top, document);
    return document;
  }

  elementsById(node: DomNode, lists: readonly string[]): DomNode[] {
    const root = this.rootOf(node);
    this.idFinders ??= new Map();
    const finder = this.idFinders.get(root) ?? new IdFinder(root, this.host);
    this.idFinders.set(root, finder);
    return finder.find(lists);
  }
}

export function ambiguousPrefix(prefix: string, uris: string[], source: string, at: number): XPathError {
  const message = `the prefix "${prefix}" means both ${uris.join(' and ')} in this document; choose in the namespaces option`;
  return faultAt('AMBIGUOUS_PREFIX', message, source, at);
}

export function unknownPrefix(prefix: string, source: string, at: number): XPathError {
  const message = `the prefix "${prefix}" is not declared in the document or in the namespaces option`;
  return faultAt('UNKNOWN_PREFIX', message, source, at);
}

/**
 * The environment of an expression in a host language, such as XSLT or Schematron. Only that language declares prefixes,
 * and a name without one is in no namespace.
 */
export abstract class StrictEnvironment extends Environment {
  protected abstract namespaceUri(prefix: string): string | undefined;

  override declaredUri(prefix: string): string | undefined {
    return prefix === '' ? '' : (this.namespaceUri(prefix) ?? super.declaredUri(prefix));
  }

  override resolvePrefix(prefix: string, at: number): string {
    const uri = this.declaredUri(prefix);
    if (uri === undefined) throw unknownPrefix(prefix, this.source, at);
    return uri;
  }
}
