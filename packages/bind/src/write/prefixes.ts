import { XML_NAMESPACE } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { attributeUri, type Name } from '../model/names.js';
import { mismatch } from '../report.js';
import type { Draft } from './outline.js';
import type { ValueProblems } from './value-problems.js';

/** A name as it is to be written. Without a `uri`, an element takes the default namespace of its place. */
export interface Spelling {
  readonly qualified: string;
  readonly uri: string | undefined;
}

/** Spells new names with the prefixes that the file already has, and notes those that it lacks. */
export class Prefixes {
  /** The prefixes that have to be declared. */
  readonly added = new Map<string, string>();
  private inherited: Map<string, string> | null = null;

  constructor(
    private readonly context: Element | null,
    private readonly problems: ValueProblems,
  ) {}

  /** `defaultUri` is the default namespace, if a new ancestor has set one. */
  ofElement(draft: Draft, defaultUri: string | undefined): Spelling {
    const { name } = draft.rule;
    const { uri } = draft;
    if (uri === undefined) return this.asWritten(name, draft);
    if (name.prefix !== '' && this.lookUp(name.prefix) === uri) return { qualified: name.qualified, uri };
    if (uri === '' || uri === (defaultUri ?? this.scope.get(''))) return { qualified: name.local, uri };
    const prefix = name.prefix === '' ? findPrefix(this.scope, uri) : this.prefixFor(name.prefix, uri);
    return { qualified: prefix === undefined ? name.local : `${prefix}:${name.local}`, uri };
  }

  ofAttribute(name: Name, owner: Draft): Spelling {
    const uri = attributeUri(name, owner.declared);
    if (uri === undefined) return this.asWritten(name, owner);
    return { qualified: uri === '' ? name.local : `${this.prefixFor(name.prefix, uri)}:${name.local}`, uri };
  }

  /** A prefix for a namespace. One that is in use for another is never rebound, since values may depend on it. */
  prefixFor(preferred: string, uri: string): string {
    if (uri === XML_NAMESPACE) return 'xml';
    if (preferred !== '' && this.lookUp(preferred) === uri) return preferred;
    const existing = findPrefix(this.scope, uri) ?? findPrefix(this.added, uri);
    if (existing !== undefined) return existing;
    let prefix = preferred;
    for (let count = 1; prefix === '' || this.lookUp(prefix) !== undefined; count++) prefix = `ns${count}`;
    this.added.set(prefix, uri);
    return prefix;
  }

  private asWritten({ qualified, prefix, local }: Name, draft: Draft): Spelling {
    if (prefix === '') return { qualified, uri: undefined };
    const uri = this.lookUp(prefix);
    if (uri !== undefined) return { qualified, uri };
    const expected = `a namespace for ${qualified}, from the option { namespaces: { ${prefix}: uri } }`;
    this.problems.add(draft, mismatch(expected, 'none'));
    return { qualified: local, uri };
  }

  private lookUp(prefix: string): string | undefined {
    return this.scope.get(prefix) ?? this.added.get(prefix);
  }

  /** Worked out on demand: it takes a walk to the root, and plain names do not need it. */
  private get scope(): Map<string, string> {
    this.inherited ??= new Map(Object.entries(this.context?.getNamespacesInScope() ?? {}));
    return this.inherited;
  }
}

function findPrefix(scope: ReadonlyMap<string, string>, uri: string): string | undefined {
  for (const [prefix, bound] of scope) if (prefix !== '' && bound === uri) return prefix;
  return undefined;
}
