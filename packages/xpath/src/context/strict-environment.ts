import { Environment, unknownPrefix } from './environment.js';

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
