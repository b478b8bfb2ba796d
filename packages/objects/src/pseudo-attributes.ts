// fast-xml-parser reads the data of a processing instruction as attributes, as in `<?xml-stylesheet href="a.css"?>`.
import { isCharacter } from '@xmlwright/base';

/** The groups are the space before it, its name, the `=` with its spaces, and the value with its quotes. */
const PSEUDO_ATTRIBUTE = /(\s*)([^\s=]+)(?:(\s*=\s*)("[^"]*"|'[^']*'))?/g;
const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|(amp|lt|gt|quot|apos));/g;
const CHARACTERS: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITIES = new Map(Object.entries(CHARACTERS).map(([name, character]) => [character, `&${name};`]));

export const isPseudoAttributeName = (name: string): boolean => /^[^\s=]+$/.test(name) && !name.includes('?>');

function unquote(quoted: string): string {
  const spelled = quoted.slice(1, -1).trim();
  return spelled.replace(REFERENCE, (reference, decimal?: string, hex?: string, name?: string) => {
    if (name) return CHARACTERS[name] as string;
    const point = decimal ? Number(decimal) : Number(`0x${hex}`);
    return isCharacter(point) ? String.fromCodePoint(point) : reference;
  });
}

function quote(value: string, mark = '"'): string {
  const escaped = value.replace(mark === '"' ? /[&<>"]/g : /[&<>']/g, (character) => ENTITIES.get(character) as string);
  return mark + escaped + mark;
}

export function readPseudoAttributes(data: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, , name, , quoted] of data.matchAll(PSEUDO_ATTRIBUTE)) {
    if (quoted) attributes.set(name as string, unquote(quoted));
  }
  return attributes;
}

/** The data of an instruction with exactly these attributes. All else in `data` stays as it is. */
export function writePseudoAttributes(attributes: ReadonlyMap<string, string>, data = ''): string {
  const existing = readPseudoAttributes(data);
  let result = data.replace(
    PSEUDO_ATTRIBUTE,
    (whole, space: string, name: string, equals?: string, quoted?: string) => {
      const value = attributes.get(name);
      if (!quoted || value === existing.get(name)) return whole;
      return value === undefined ? '' : space + name + equals + quote(value, quoted[0]);
    },
  );
  for (const [name, value] of attributes) if (!existing.has(name)) result += ` ${name}=${quote(value)}`;
  return result.trimStart();
}
