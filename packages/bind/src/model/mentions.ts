// A text such as an XPath can use a prefix, and means something else where that is not declared.
import { isNamePart, isNameStart } from '@xmlwright/base';

/** What may be prefixes in a text. */
export function mentionedPrefixes(text: string): string[] {
  const prefixes: string[] = [];
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    if (colon + 1 === text.length || !(isNameStart(text.charCodeAt(colon + 1)) || text[colon + 1] === '*')) continue;
    let start = colon;
    while (start > 0 && isNamePart(text.charCodeAt(start - 1))) start--;
    if (start < colon) prefixes.push(text.slice(start, colon));
  }
  return prefixes;
}
