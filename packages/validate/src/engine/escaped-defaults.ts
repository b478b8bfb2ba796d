import type { Engine } from './instance.js';
import {
  ATTRIBUTE_DECLARATION,
  ATTRIBUTE_DECLARATION_TYPE,
  childrenOf,
  NODE,
  readField,
  readText,
  writeField,
} from './structs.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/**
 * In checking a finished tree, libxml2 escapes an attribute's value before it compares it with a `#FIXED` one. So the
 * DTD's values are escaped too. Returns what undoes that, to be called before the DTD is freed.
 */
export function escapeDefaults(engine: Engine, dtd: number): () => void {
  const { lib } = engine;
  const { defaultValue, prefix } = ATTRIBUTE_DECLARATION;
  const originals = new Map<number, number>();
  for (const declaration of childrenOf(lib, dtd)) {
    if (readField(lib, declaration, NODE.type) !== ATTRIBUTE_DECLARATION_TYPE) continue;
    // A namespace's URI is compared as it is.
    if ((readText(lib, declaration, prefix) || readText(lib, declaration, NODE.name)) === 'xmlns') continue;
    const value = readText(lib, declaration, defaultValue);
    const escaped = value.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] as string);
    if (escaped === value) continue;
    originals.set(declaration, readField(lib, declaration, defaultValue));
    writeField(lib, declaration, defaultValue, engine.copyIn(escaped).pointer);
  }
  return () => {
    for (const [declaration, original] of originals) {
      lib._free(readField(lib, declaration, defaultValue));
      writeField(lib, declaration, defaultValue, original);
    }
  };
}
