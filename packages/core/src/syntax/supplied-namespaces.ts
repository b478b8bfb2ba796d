import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { bindingProblem, EMPTY_SCOPE, type NamespaceScope } from './namespaces.js';
import type { ParseOptions } from './options.js';

/** The `namespaces` option: what a prefix means where the document does not say. */
export class SuppliedNamespaces {
  /** All of the option's prefixes. Names and queries can use each of them. */
  readonly given: NamespaceScope;
  /** The prefixes that the input has used without declaring them. A save leaves only these undeclared. */
  readonly undeclared = new Map<string, string>();

  constructor(option: ParseOptions['namespaces']) {
    this.given = option === undefined || option === null ? EMPTY_SCOPE : toScope(option);
  }

  use(prefix: string): string | undefined {
    const uri = this.given.get(prefix);
    if (uri !== undefined) this.undeclared.set(prefix, uri);
    return uri;
  }
}

function toScope(option: Readonly<Record<string, string>>): NamespaceScope {
  const isRecord = typeof option === 'object' && !(Symbol.iterator in option);
  const entries = isRecord ? Object.entries(option).filter(([, uri]) => uri !== undefined) : [];
  if (!isRecord || entries.some(([, uri]) => typeof uri !== 'string')) {
    const reason = `namespaces must be URIs by prefix, such as { p: 'urn:example' }, not ${describeValue(option)}`;
    throw new XmlError('INVALID_OPTION', reason);
  }
  // A stream shares this option with its pattern, for which '' and an empty URI have a meaning.
  return new Map(entries.filter(([prefix, uri]) => prefix !== '' && prefix !== 'xml' && !bindingProblem(prefix, uri)));
}
