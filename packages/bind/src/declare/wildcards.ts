import type { NamespaceConstraint } from '@xmlwright/base';
import type { ElementRule } from '../model/rules.js';
import { NO_PREFIXES } from '../names.js';
import { bindingError } from '../report.js';
import { bareModel, checkDeclarationOptions } from './arguments.js';
import { BindingDeclaration, FieldDeclaration } from './declarations.js';
import type { Binding, Field, WildcardOptions } from './types.js';

/** An element that no other field binds, as a string of XML. Give it to `child`, `children` or `choice`. */
export function anyElement(options?: WildcardOptions): Binding<string>;
export function anyElement(options?: WildcardOptions): unknown {
  const rule: ElementRule = {
    name: { qualified: '*', prefix: '', local: '*', uri: undefined },
    namespaces: NO_PREFIXES,
    declaresUnused: true,
    model: bareModel(new FieldDeclaration({ from: 'xml' })),
    wildcard: wildcardOf(options),
  };
  return new BindingDeclaration(() => rule, false);
}

/** The attributes that no other field binds, by `name`, `xml:name` or `{namespace}name`. */
export function anyAttributes(options?: WildcardOptions): Field<Record<string, string>, 'value'>;
export function anyAttributes(options?: WildcardOptions): unknown {
  return new FieldDeclaration({ from: 'attributes', wildcard: wildcardOf(options) });
}

function wildcardOf(options: WildcardOptions | undefined): NamespaceConstraint {
  checkDeclarationOptions(options, ['only', 'except']);
  const { only, except } = options ?? {};
  const uris = only ?? except ?? [];
  if ((only && except) || !Array.isArray(uris) || uris.some((uri) => typeof uri !== 'string')) {
    throw bindingError('a wildcard takes either { only: [uri, …] } or { except: [uri, …] }');
  }
  return { uris: [...uris], isNegated: only === undefined };
}
