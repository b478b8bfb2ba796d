import { isDeclarationName, prefixOf } from '@xmlwright/base';
import { bindingProblem, NamespaceStack } from 'xmlwright/internal';
import type { Declarations } from './declarations.js';
import type { Scanner } from './scanner.js';
import type { ScannedAttribute, ScannedStartTag } from './tags.js';

/** The start of the URI for a prefix whose real one is unknown. */
const MADE_UP_NAMESPACE = 'urn:xmlwright:undeclared:';

/** Tracks the prefixes in scope. It declares the missing ones, and removes attributes that clash. */
export class NamespaceRepairer {
  readonly stack = new NamespaceStack();
  /** The end of the name in the current root's start tag, and the declarations that have been added there. */
  private rootNameEnd = 0;
  private readonly addedToRoot = new Map<string, string>();
  /** Elements after an end tag that closed the root too early still mean the root's prefixes. */
  private firstRootScope: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly declarations: Declarations,
    private readonly given: ReadonlyMap<string, string>,
  ) {}

  uriOf(prefix: string): string | undefined {
    return this.stack.uriOf(prefix) ?? this.addedToRoot.get(prefix);
  }

  leaveRoot(): void {
    this.addedToRoot.clear();
  }

  /** Takes in the start tag at the scanner. The caller unwinds the stack when the element ends. */
  enter(tag: ScannedStartTag, isRoot: boolean): void {
    const { scanner, declarations } = this;
    if (isRoot) this.rootNameEnd = scanner.base + tag.nameEnd;
    const kept = new Map<string, ScannedAttribute>();
    for (const attribute of tag.attributes) {
      const { name, value } = attribute;
      if (kept.has(name)) this.remove(attribute, 'attribute', `removed the second ${name} of <${tag.name}>`);
      else {
        const problem = isDeclarationName(name)
          ? this.bind(name, declarations.uriOf(tag.name, name, value ?? ''))
          : null;
        if (problem) this.remove(attribute, 'namespace', `removed ${name}, since ${problem}`);
        else kept.set(name, attribute);
      }
    }
    const defaults = declarations
      .namespaceDefaultsOf(tag.name, scanner.base + scanner.at)
      .filter(({ name }) => !kept.has(name));
    for (const { name, defaultValue } of defaults) if (isDeclarationName(name)) this.bind(name, defaultValue ?? '');
    if (isRoot) this.firstRootScope ??= new Map(this.stack.scope);
    this.resolve(tag.name, scanner.at + 1, tag);
    // Two prefixes can stand for one namespace.
    let expandedNames: Set<string> | undefined;
    for (const name of [...defaults.map((each) => each.name), ...kept.keys()]) {
      const attribute = kept.get(name);
      const expanded = isDeclarationName(name) ? null : this.resolve(name, attribute?.nameStart ?? scanner.at, tag);
      if (expanded === null) continue;
      expandedNames ??= new Set();
      if (attribute && expandedNames.has(expanded)) {
        this.remove(attribute, 'attribute', `removed ${name}, which <${tag.name}> already has with another prefix`);
      }
      expandedNames.add(expanded);
    }
  }

  /** Returns why the declaration is forbidden, if it is. */
  private bind(attributeName: string, uri: string): string | null {
    const prefix = attributeName.slice('xmlns:'.length);
    const problem = bindingProblem(prefix, uri);
    // An element's default namespace can never make a name ill-formed, so it is not tracked.
    if (!problem && prefix !== '') this.stack.bind(prefix, uri);
    return problem;
  }

  /** The local name with its URI, or `null` if the name has no prefix. */
  private resolve(name: string, at: number, tag: ScannedStartTag): string | null {
    const prefix = prefixOf(name);
    return prefix === '' ? null : `${name.slice(prefix.length)} ${this.uriOf(prefix) ?? this.declare(prefix, at, tag)}`;
  }

  /** One declaration on the root serves every use. Once the root's tag has been written, each element gets its own. */
  private declare(prefix: string, usedAt: number, tag: ScannedStartTag): string {
    const { scanner } = this;
    const uri =
      this.given.get(prefix) ?? this.firstRootScope?.get(prefix) ?? MADE_UP_NAMESPACE + encodeURIComponent(prefix);
    const isOnRoot = scanner.edits.canEdit(this.rootNameEnd);
    if (isOnRoot) this.addedToRoot.set(prefix, uri);
    else this.stack.bind(prefix, uri);
    const value = uri.replace(/[^ -~]|["<]|&/gu, (character) =>
      character === '&' ? '&amp;' : `&#${character.codePointAt(0)};`,
    );
    const declaration = `xmlns:${prefix}="${value}"`;
    const at = isOnRoot ? this.rootNameEnd : scanner.base + tag.nameEnd;
    // It goes before anything else that is inserted there, such as a missing >.
    scanner.edits.add(at, at, ` ${declaration}`).order -= Number.MAX_SAFE_INTEGER;
    scanner.edits.report(scanner.base + usedAt, 'namespace', `declared the prefix ${prefix} with ${declaration}`);
    return uri;
  }

  private remove(attribute: ScannedAttribute, kind: 'attribute' | 'namespace', message: string): void {
    for (const edit of attribute.edits) edit.isCancelled = true;
    this.scanner.replace(attribute.start, attribute.nameStart, '');
    this.scanner.replace(attribute.nameStart, attribute.end, '', kind, message);
  }
}
