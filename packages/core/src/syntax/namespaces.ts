import { XML_NAMESPACE, XMLNS_NAMESPACE } from '@xmlwright/base';

/** Prefixes and their URIs. The prefix `''` is the default namespace, and the URI `''` is none. */
export type NamespaceScope = ReadonlyMap<string, string>;

export const EMPTY_SCOPE: NamespaceScope = new Map();

/** Why the namespaces recommendation forbids a declaration, or `null` if it does not. */
export function bindingProblem(prefix: string, uri: string): string | null {
  if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE) return 'the prefix xmlns and its namespace cannot be declared';
  if ((prefix === 'xml') !== (uri === XML_NAMESPACE))
    return `the prefix xml and ${XML_NAMESPACE} belong only to each other`;
  return prefix !== '' && uri === '' ? `the prefix ${prefix} needs a namespace URI that is not empty` : null;
}

export const needsBinding = (name: { readonly namespaceURI: string | null; readonly prefix: string | null }): boolean =>
  name.namespaceURI !== null && name.prefix !== 'xml';

/** The bindings in force during a walk through a document. */
export class NamespaceStack {
  defaultUri: string | null = null;
  private readonly uris: Map<string, string>;
  private readonly shadowed: { prefix: string; uri: string | undefined }[] = [];

  constructor(outer: NamespaceScope = EMPTY_SCOPE) {
    this.uris = new Map(outer);
    this.defaultUri = outer.get('') || null;
  }

  /** The number of bindings. Pass it to `unwind` when the element ends. */
  get height(): number {
    return this.shadowed.length;
  }

  /** The bindings in force. The map changes as the walk goes on. */
  get scope(): NamespaceScope {
    return this.uris;
  }

  /** A copy of the bindings that were in force when the stack had this height. */
  scopeAt(height: number): NamespaceScope {
    const scope = new Map(this.uris);
    for (const { prefix, uri } of this.shadowed.slice(height).reverse()) {
      if (uri === undefined) scope.delete(prefix);
      else scope.set(prefix, uri);
    }
    return scope;
  }

  uriOf(prefix: string): string | undefined {
    if (prefix === '') return this.defaultUri ?? '';
    return prefix === 'xml' ? XML_NAMESPACE : this.uris.get(prefix);
  }

  bind(prefix: string, uri: string): void {
    this.shadowed.push({ prefix, uri: this.uris.get(prefix) });
    this.set(prefix, uri);
  }

  /** The prefixes bound since `height`, in order. */
  boundSince(height: number): string[] {
    return this.shadowed.slice(height).map(({ prefix }) => prefix);
  }

  unwind(height: number): void {
    while (this.shadowed.length > height) {
      const { prefix, uri } = this.shadowed.pop() as { prefix: string; uri: string | undefined };
      this.set(prefix, uri);
    }
  }

  private set(prefix: string, uri: string | undefined): void {
    if (uri === undefined) this.uris.delete(prefix);
    else this.uris.set(prefix, uri);
    if (prefix === '') this.defaultUri = uri || null;
  }
}
