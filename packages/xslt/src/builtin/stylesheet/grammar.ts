// The elements of XSLT 1.0 and EXSLT, with their attributes and content.
import { expandedName, findAttribute, type TreeNode } from '../tree/node.js';
import { EXSLT_COMMON, EXSLT_FUNCTIONS, isXsl, nameOfElement, wordSet, XSLT } from './names.js';

/** A list gives the values that the attribute may have. */
export type AttributeType = 'expression' | 'pattern' | 'template' | 'name' | 'number' | 'string' | readonly string[];

export interface ElementSyntax {
  readonly required?: Readonly<Record<string, AttributeType>>;
  readonly optional?: Readonly<Record<string, AttributeType>>;
  /** The XSLT elements that it may hold. If it also has a `body`, they come before that. */
  readonly children?: readonly string[];
  readonly body?: 'instructions' | 'text';
}

interface AttributeTable {
  readonly types: ReadonlyMap<string, AttributeType>;
  readonly required: readonly string[];
}

const attributeTables = new Map<ElementSyntax, AttributeTable>();

/** An element's attributes in a form that is quick to search. */
export function attributesOf(syntax: ElementSyntax): AttributeTable {
  let table = attributeTables.get(syntax);
  if (table === undefined) {
    const { required = {}, optional } = syntax;
    table = { types: new Map(Object.entries({ ...required, ...optional })), required: Object.keys(required) };
    attributeTables.set(syntax, table);
  }
  return table;
}

const YES_OR_NO = ['yes', 'no'];
const body = 'instructions';
const VARIABLE: ElementSyntax = { required: { name: 'name' }, optional: { select: 'expression' }, body };
const allOfType = (type: AttributeType, names: string): Record<string, AttributeType> =>
  Object.fromEntries(names.split(' ').map((name) => [name, type]));

export const OUTPUT_ATTRIBUTES =
  'method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type';

export const STYLESHEET: ElementSyntax = {
  required: { version: 'number' },
  optional: allOfType('string', 'id extension-element-prefixes exclude-result-prefixes'),
};

/** The XSLT elements that may stand at the top level, by local name. */
export const DECLARATIONS = new Map<string, ElementSyntax>([
  [
    'attribute-set',
    { required: { name: 'name' }, optional: { 'use-attribute-sets': 'string' }, children: ['attribute'] },
  ],
  [
    'decimal-format',
    {
      optional: {
        name: 'name',
        ...allOfType('string', 'decimal-separator grouping-separator infinity minus-sign NaN'),
        ...allOfType('string', 'percent per-mille zero-digit digit pattern-separator'),
      },
    },
  ],
  ['import', { required: { href: 'string' } }],
  ['include', { required: { href: 'string' } }],
  ['key', { required: { name: 'name', match: 'pattern', use: 'expression' } }],
  ['namespace-alias', { required: allOfType('string', 'stylesheet-prefix result-prefix') }],
  [
    'output',
    {
      optional: {
        ...allOfType('string', OUTPUT_ATTRIBUTES),
        ...allOfType(YES_OR_NO, 'omit-xml-declaration standalone indent'),
      },
    },
  ],
  ['param', VARIABLE],
  ['preserve-space', { required: { elements: 'string' } }],
  ['strip-space', { required: { elements: 'string' } }],
  [
    'template',
    { optional: { match: 'pattern', name: 'name', priority: 'number', mode: 'name' }, children: ['param'], body },
  ],
  ['variable', VARIABLE],
]);

/** The XSLT elements that may stand in a template's body, by local name. */
export const INSTRUCTIONS = new Map<string, ElementSyntax>([
  ['apply-imports', {}],
  ['apply-templates', { optional: { select: 'expression', mode: 'name' }, children: ['sort', 'with-param'] }],
  ['attribute', { required: { name: 'template' }, optional: { namespace: 'template' }, body }],
  ['call-template', { required: { name: 'name' }, children: ['with-param'] }],
  ['choose', { children: ['when', 'otherwise'] }],
  ['comment', { body }],
  ['copy', { optional: { 'use-attribute-sets': 'string' }, body }],
  ['copy-of', { required: { select: 'expression' } }],
  [
    'element',
    { required: { name: 'template' }, optional: { namespace: 'template', 'use-attribute-sets': 'string' }, body },
  ],
  ['fallback', { body }],
  ['for-each', { required: { select: 'expression' }, children: ['sort'], body }],
  ['if', { required: { test: 'expression' }, body }],
  ['message', { optional: { terminate: YES_OR_NO }, body }],
  [
    'number',
    {
      optional: {
        level: ['single', 'multiple', 'any'],
        count: 'pattern',
        from: 'pattern',
        value: 'expression',
        ...allOfType('template', 'format lang letter-value grouping-separator grouping-size'),
      },
    },
  ],
  ['processing-instruction', { required: { name: 'template' }, body }],
  ['text', { optional: { 'disable-output-escaping': YES_OR_NO }, body: 'text' }],
  ['value-of', { required: { select: 'expression' }, optional: { 'disable-output-escaping': YES_OR_NO } }],
  ['variable', VARIABLE],
]);

/** The XSLT elements that may only stand where a parent lists them among its `children`. */
export const CHILDREN = new Map<string, ElementSyntax>([
  ['otherwise', { body }],
  ['param', VARIABLE],
  ['sort', { optional: { select: 'expression', ...allOfType('template', 'lang data-type order case-order') } }],
  ['when', { required: { test: 'expression' }, body }],
  ['with-param', VARIABLE],
]);

const EXSL_DOCUMENT = expandedName(EXSLT_COMMON, 'document');

/** An instruction's expanded name. The draft of XSLT 1.1 has `exsl:document` as `xsl:document`, with an `href`. */
export const instructionName = (element: TreeNode): string =>
  isXsl(element, 'document') && findAttribute(element, 'href') ? EXSL_DOCUMENT : nameOfElement(element);

/**
 * `exsl:document`, and the older name of the same instruction. DocBook puts all its chunks under `base.dir` only if the
 * older one is available too.
 */
export const DOCUMENT_INSTRUCTIONS = [EXSL_DOCUMENT, expandedName('http://icl.com/saxon', 'output')];
export const FUNC_FUNCTION = expandedName(EXSLT_FUNCTIONS, 'function');
export const FUNC_RESULT = expandedName(EXSLT_FUNCTIONS, 'result');

const DOCUMENT: ElementSyntax = {
  required: { href: 'template' },
  optional: allOfType('template', OUTPUT_ATTRIBUTES),
  body,
};
export const FUNCTION_DECLARATION: ElementSyntax = { required: { name: 'name' }, children: ['param'], body };

/** By expanded name. */
export const EXTENSION_INSTRUCTIONS = new Map<string, ElementSyntax>([
  ...DOCUMENT_INSTRUCTIONS.map((name) => [name, DOCUMENT] as const),
  [FUNC_RESULT, { optional: { select: 'expression' }, body }],
]);

/** What `element-available` answers for an expanded name. */
export function isElementAvailable(name: string): boolean {
  const inXslt = expandedName(XSLT, '');
  return name.startsWith(inXslt) ? INSTRUCTIONS.has(name.slice(inXslt.length)) : EXTENSION_INSTRUCTIONS.has(name);
}

// What XSLT 2.0 and 3.0 add. These lists tell a stylesheet that needs saxon-js from one that has a spelling mistake.

export const NEWER_ELEMENTS = wordSet(`
  accumulator analyze-string assert break character-map context-item document evaluate for-each-group fork function
  global-context-item import-schema iterate map map-entry merge mode namespace next-iteration next-match on-empty
  on-non-empty package perform-sort result-document sequence source-document try use-package where-populated`);

const NEWER_ATTRIBUTES = wordSet(`
  allow-duplicate-names as build-tree byte-order-mark collation composite copy-accumulators copy-namespaces
  default-collation default-mode default-validation error-code escape-uri-attributes expand-text exponent-separator
  html-version include-content-type inherit-namespaces input-type-annotations item-separator json-node-output-method
  normalization-form ordinal parameter-document required separator stable start-at static streamable
  suppress-indentation tunnel type undeclare-prefixes use-character-maps use-when validation visibility
  xpath-default-namespace exclude-result-prefixes extension-element-prefixes version`);

/** Attributes that XSLT 1.0 has on other elements, as `element@attribute`. */
const NEWER_USES = wordSet(`
  attribute@select comment@select copy@select message@select number@select output@name processing-instruction@select`);

/** A name that starts with `_` is a shadow attribute. */
export const isNewerAttribute = (elementName: string, name: string): boolean =>
  NEWER_ATTRIBUTES.has(name) || NEWER_USES.has(`${elementName}@${name}`) || name.startsWith('_');

export const NEWER_FUNCTIONS = wordSet(`
  accumulator-after accumulator-before available-system-properties copy-of current-group current-grouping-key
  current-merge-group current-merge-key current-output-uri regex-group snapshot stream-available type-available
  unparsed-entity-public-id`);

/** The namespaces of the functions and instructions that only saxon-js has. */
export const NEWER_NAMESPACE =
  /^http:\/\/(?:www\.w3\.org\/(?:2005\/xpath-functions|2001\/XMLSchema$)|saxonica\.com\/ns\/)/;
