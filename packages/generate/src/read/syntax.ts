// Which attributes and children each element of XSD 1.0 can have. A misspelt one would silently change the types.
import { XSD_NAMESPACE } from '../components.js';
import type { SchemaNode } from './schema-node.js';

const FACETS =
  'enumeration pattern whiteSpace length minLength maxLength totalDigits fractionDigits ' +
  'minInclusive maxInclusive minExclusive maxExclusive';
const OCCURS = 'minOccurs maxOccurs';
const ATTRIBUTES = 'attribute attributeGroup anyAttribute';
const MODEL = `group all choice sequence ${ATTRIBUTES}`;
const PARTICLES = 'element group choice sequence any';
const REDEFINABLE = 'simpleType complexType group attributeGroup';

const SYNTAX = new Map<string, readonly [attributes: string, children: string]>([
  [
    'schema',
    [
      'targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault',
      `include import redefine element attribute notation ${REDEFINABLE}`,
    ],
  ],
  ['include', ['schemaLocation', '']],
  ['import', ['schemaLocation namespace', '']],
  ['redefine', ['schemaLocation', REDEFINABLE]],
  ['notation', ['name public system', '']],
  [
    'element',
    [
      `name ref type form default fixed nillable abstract substitutionGroup block final ${OCCURS}`,
      'simpleType complexType unique key keyref',
    ],
  ],
  ['attribute', ['name ref type form default fixed use', 'simpleType']],
  ['complexType', ['name mixed abstract block final', `simpleContent complexContent ${MODEL}`]],
  ['simpleContent', ['', 'restriction extension']],
  ['complexContent', ['mixed', 'restriction extension']],
  ['simpleContent/restriction', ['base', `simpleType ${FACETS} ${ATTRIBUTES}`]],
  ['simpleContent/extension', ['base', ATTRIBUTES]],
  ['complexContent/restriction', ['base', MODEL]],
  ['complexContent/extension', ['base', MODEL]],
  ['group', [`name ref ${OCCURS}`, 'all choice sequence']],
  ['all', [OCCURS, 'element']],
  ['choice', [OCCURS, PARTICLES]],
  ['sequence', [OCCURS, PARTICLES]],
  ['any', [`namespace processContents ${OCCURS}`, '']],
  ['attributeGroup', ['name ref', ATTRIBUTES]],
  ['anyAttribute', ['namespace processContents', '']],
  ['simpleType', ['name final', 'restriction list union']],
  ['restriction', ['base', `simpleType ${FACETS}`]],
  ['list', ['itemType', 'simpleType']],
  ['union', ['memberTypes', 'simpleType']],
  ['unique', ['name', 'selector field']],
  ['key', ['name', 'selector field']],
  ['keyref', ['name refer', 'selector field']],
  ['selector', ['xpath', '']],
  ['field', ['xpath', '']],
  ...FACETS.split(' ').map((facet) => [facet, ['value fixed', '']] as const),
]);

const NEW_ELEMENTS = 'assert assertion alternative openContent defaultOpenContent override explicitTimezone';
const NEW_ATTRIBUTES =
  'notNamespace notQName defaultAttributes defaultAttributesApply inheritable xpathDefaultNamespace targetNamespace';

const isAmong = (word: string, words: string): boolean => ` ${words} `.includes(` ${word} `);

export const needsXsd11 = (node: SchemaNode, what: string): Error =>
  node.fault(`${what} is XSD 1.1, and only XSD 1.0 is supported`, 'UNSUPPORTED_SCHEMA');

export function checkSyntax(schema: SchemaNode): void {
  if (schema.tag !== 'schema' || schema.element.getNamespaceURI() !== XSD_NAMESPACE) {
    throw schema.fault(`expected <schema> in ${XSD_NAMESPACE} but found ${schema}`);
  }
  checkNode(schema, '');
}

function checkNode(node: SchemaNode, parentTag: string): void {
  const [attributes = '', children = ''] = SYNTAX.get(`${parentTag}/${node.tag}`) ?? SYNTAX.get(node.tag) ?? [];
  for (const attribute of node.element.getAttributes()) {
    const name = attribute.getName();
    if (attribute.getNamespaceURI() !== '' || name === 'id' || isAmong(name, attributes)) continue;
    if (isAmong(name, NEW_ATTRIBUTES)) throw needsXsd11(node, `${name} on ${node}`);
    throw node.fault(`${node} cannot have the attribute ${name}`);
  }
  for (const child of node.children) {
    const isOurs = child.element.getNamespaceURI() === XSD_NAMESPACE;
    if (isOurs && isAmong(child.tag, NEW_ELEMENTS)) throw needsXsd11(child, String(child));
    if (node.tag === 'all' && isAmong(child.tag, 'any group')) throw needsXsd11(child, `${child} in ${node}`);
    if (!isOurs || !isAmong(child.tag, children)) throw child.fault(`${node} cannot hold ${child}`);
    checkNode(child, node.tag);
  }
}
