/** Prefixes of functions and types that XPath 3.1 declares by itself. */
const STANDARD_PREFIXES: readonly string[] = ['fn', 'xs', 'map', 'array', 'math'];

// The library of XPath 3.1 beyond that of 1.0, and the kind tests that XPath 1.0 would read as calls.
const NEWER_NAMES = `
  abs adjust-date-to-timezone adjust-dateTime-to-timezone adjust-time-to-timezone analyze-string apply
  available-environment-variables avg base-uri codepoint-equal codepoints-to-string collation-key collection compare
  contains-token current-date current-dateTime current-time data dateTime day-from-date day-from-dateTime
  days-from-duration deep-equal default-collation default-language distinct-values doc doc-available document-uri
  element-with-id empty encode-for-uri ends-with environment-variable error escape-html-uri exactly-one exists filter
  fold-left fold-right for-each for-each-pair format-date format-dateTime format-integer format-number format-time
  function-arity function-lookup function-name generate-id has-children head hours-from-dateTime hours-from-duration
  hours-from-time idref implicit-timezone in-scope-prefixes index-of innermost insert-before iri-to-uri json-doc
  json-to-xml load-xquery-module local-name-from-QName lower-case matches max min minutes-from-dateTime
  minutes-from-duration minutes-from-time month-from-date month-from-dateTime months-from-duration
  namespace-uri-for-prefix namespace-uri-from-QName nilled node-name normalize-unicode one-or-more outermost
  parse-ietf-date parse-json parse-xml parse-xml-fragment path prefix-from-QName QName random-number-generator remove
  replace resolve-QName resolve-uri reverse root round-half-to-even seconds-from-dateTime seconds-from-duration
  seconds-from-time serialize sort static-base-uri string-join string-to-codepoints subsequence tail
  timezone-from-date timezone-from-dateTime timezone-from-time tokenize trace transform unordered unparsed-text
  unparsed-text-available unparsed-text-lines upper-case uri-collection xml-to-json year-from-date year-from-dateTime
  years-from-duration zero-or-one
  attribute document-node element namespace-node schema-attribute schema-element `;

let newerNames: Set<string> | undefined;

/** Whether a function that XPath 1.0 lacks is part of XPath 3.1. */
export function isNewerFunction(name: string): boolean {
  const colon = name.indexOf(':');
  if (colon >= 0) return STANDARD_PREFIXES.includes(name.slice(0, colon));
  newerNames ??= new Set(NEWER_NAMES.trim().split(/\s+/));
  return newerNames.has(name);
}

/** Whether XPath 3.1 gives a function of 1.0 this number of arguments, where 1.0 does not. */
export function isNewerArity(name: string, count: number): boolean {
  if (count === 2) return ['round', 'sum', 'id', 'lang'].includes(name);
  return count === 3 && ['contains', 'starts-with', 'substring-before', 'substring-after'].includes(name);
}
