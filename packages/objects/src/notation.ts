import type { ObjectStyle } from './options.js';

/** The keys under which a style puts the parts of an element. Any other key names a child. */
export interface Notation {
  readonly style: ObjectStyle | undefined;
  /** An attribute's key is this and its name. */
  readonly attributePrefix: string;
  /** If there is one, the attributes are in an object of their own under this key. */
  readonly attributesKey: string | null;
  readonly textKey: string;
  /** If there is none, mixed content is read as its joined text and its children. */
  readonly xmlKey: string | null;
  /** Whether the declaration and processing instructions are read, under `?` and their target. */
  readonly hasInstructions: boolean;
  readonly trims: boolean;
}

const OWN: Notation = {
  style: undefined,
  attributePrefix: '@',
  attributesKey: null,
  textKey: '#text',
  xmlKey: '#xml',
  hasInstructions: false,
  trims: false,
};

const NOTATIONS: Readonly<Record<ObjectStyle, Notation>> = {
  xml2js: { ...OWN, style: 'xml2js', attributePrefix: '', attributesKey: '$', textKey: '_', xmlKey: null },
  'fast-xml-parser': {
    ...OWN,
    style: 'fast-xml-parser',
    attributePrefix: '@_',
    xmlKey: null,
    hasInstructions: true,
    trims: true,
  },
};

/** The style of each value that was read in one. Written in the wrong style, `@_id` would become the attribute `_id`. */
const stylesByValue = new WeakMap<object, ObjectStyle>();

export function rememberStyle(value: object, style: ObjectStyle | undefined): void {
  if (style) stylesByValue.set(value, style);
}

export function notationOf(given: ObjectStyle | undefined, value?: object): Notation {
  const style = given ?? (value && stylesByValue.get(value));
  return style ? NOTATIONS[style] : OWN;
}
