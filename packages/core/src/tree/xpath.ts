import { compileXPath as compile, type XPath } from '@xmlwright/xpath';
import { checkQueryOptions, type XPathOptions } from './query.js';

/** Checks an expression now, for use wherever a string is accepted. The options become its defaults. */
export function compileXPath(source: string, options?: XPathOptions): XPath {
  return compile(source, checkQueryOptions(options));
}
