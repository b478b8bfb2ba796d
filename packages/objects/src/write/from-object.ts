import { XmlParseError } from '@xmlwright/base';
import { Document, parseXml } from 'xmlwright';
import { notationOf } from '../notation.js';
import { checkObjectOptions, type ObjectOptions, type XmlObject } from '../options.js';
import { writePseudoAttributes } from '../pseudo-attributes.js';
import { buildInstruction, NodeBuilder } from './builder.js';
import { givenPrefixes, type Instruction, isDeclaration, Outliner } from './outline.js';
import { describe, refuse } from './problems.js';

/**
 * A new document from an object whose one key is the root's name. A value may also be a number, a bigint or a boolean.
 * `null` is an empty element, and `undefined` is absent.
 */
export function fromObject(value: object, options: ObjectOptions = {}): Document {
  checkObjectOptions(options);
  const notation = notationOf(options.style, value);
  const isXml11 = notation.hasInstructions && (value as XmlObject | null)?.['?xml']?.['@_version'] === '1.1';
  const { root, before, after } = new Outliner(notation, isXml11).outline(value, givenPrefixes(options));
  const builder = new NodeBuilder(null, value, root, options);
  const element = builder.build(root);
  builder.references.throwIfAny();
  const document = notation.hasInstructions ? declaredAs(before.find(isDeclaration)) : new Document();
  document.setRootElement(element);
  for (const instruction of before) if (!isDeclaration(instruction)) element.before(buildInstruction(instruction));
  return document.addContent(after.map(buildInstruction));
}

const DECLARATION_ORDER = ['version', 'encoding', 'standalone'];

/** Only a parsed document can have its own declaration, or none. */
function declaredAs(declaration: Instruction | undefined): Document {
  const ordered = [...new Map([['version', '1.0'], ...(declaration?.attributes ?? [])])]
    .map(([name, value]) => [name, name === 'version' && value === '1' ? '1.0' : value] as const)
    .sort(([a], [b]) => DECLARATION_ORDER.indexOf(a) - DECLARATION_ORDER.indexOf(b));
  const text = declaration ? `<?xml ${writePseudoAttributes(new Map(ordered))}?>\n` : '';
  try {
    return parseXml(`${text}<root/>`);
  } catch (error) {
    if (!(error instanceof XmlParseError)) throw error;
    return refuse({ parent: null, key: '?xml' }, 'an XML declaration', describe(text.trim()), error.reason);
  }
}
