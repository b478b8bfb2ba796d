import { type Modules, XSLT } from './modules.js';

const ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&<;]+;/;
const ENTITY_OR_LITERAL = new RegExp(`<!--.*?-->|<!\\[CDATA\\[.*?\\]\\]>|<\\?.*?\\?>|${ENTITY.source}`, 'gs');

/** Turns the entities that character maps have written, such as `&nbsp;`, into references that need no DTD. */
export function withoutMappedEntities(xml: string, modules: Modules): string {
  const references = new Map<string, string>();
  for (const map of modules.declarations('character-map')) {
    for (const entry of map.getChildren('output-character', XSLT)) {
      const text = entry.getAttributeValue('string') ?? '';
      const code = entry.getAttributeValue('character')?.codePointAt(0);
      if (code && ENTITY.test(text)) references.set(text, `&#${code};`);
    }
  }
  return references.size === 0 ? xml : xml.replace(ENTITY_OR_LITERAL, (text) => references.get(text) ?? text);
}
