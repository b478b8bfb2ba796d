import { ATTRIBUTE_NODE, DOCTYPE_NODE, DOCUMENT_NODE, ELEMENT_NODE, NAMESPACE_NODE, trimStack } from '@xmlwright/base';
import type { RawAttribute, RawDoctype, RawElement, RawNode } from '../dom/nodes/raw.js';
import { childOfType, isElement, topOf } from '../dom/nodes/raw.js';
import { bindingsToCarry, scopeAround, scopeAt } from '../dom/nodes/scope.js';
import { requireEncoding } from '../encoding/labels.js';
import { XmlTreeError } from '../errors.js';
import { contextAlone, type SaveRules } from '../layout/context.js';
import { type DeclarationAction, layOutTopLevel } from '../layout/top-level.js';
import { EMPTY_SCOPE, NamespaceStack } from '../syntax/namespaces.js';
import type { Source } from '../syntax/source.js';
import { Destination } from './destination.js';
import { checkValue } from './escape.js';
import { type Format, resolveFormat } from './format.js';
import { Output } from './output.js';
import { chooseEncoding, type EncodingChoice, newDeclaration, withEncodingLabel } from './prolog.js';
import { TreeWriter } from './tree-writer.js';
import { markedAttributeValue } from './unresolved.js';
import { ValueWriter } from './value.js';
import { versionOfDocument, versionOfPart } from './version.js';

const BOM = '\ufeff';

export const toBytes = (document: RawNode, format: Format): Uint8Array => toOutput(document, format).takeBytes();

/** A document as it is to be stored, ready to be taken from the output. */
export function toOutput(document: RawNode, format: Format): Output {
  const rules = resolveFormat(format, document.source);
  if (!childOfType(document, ELEMENT_NODE)) {
    const advice = 'add one with addElement or setRootElement';
    throw new XmlTreeError('NO_ROOT', `a document with no root element cannot be saved; ${advice}`);
  }
  const encoding = chooseEncoding(rules.savedDocument, format);
  const out = new Output(rules, encoding, versionOfDocument(rules.savedDocument, format));
  if (encoding.hasBom) out.write(BOM);
  try {
    writeDocument(document, out, rules, writeDeclaration(rules.source, out, format, encoding));
  } catch (error) {
    throw trimStack(error, toOutput);
  }
  return out;
}

/** A string can hold any character, so references are written only for an encoding that the format names. */
function stringOutput(node: RawNode, format: Format, rules: SaveRules): Output {
  const version =
    node.nodeType === DOCUMENT_NODE ? versionOfDocument(rules.savedDocument, format) : versionOfPart(node);
  return new Output(rules, format.encoding === undefined ? null : requireEncoding(format.encoding), version);
}

export function toXml(node: RawNode, format: Format): string {
  try {
    return spellAlone(node, format);
  } catch (error) {
    throw trimStack(error, toXml);
  }
}

function spellAlone(node: RawNode, format: Format): string {
  const rules = resolveFormat(format, node.source);
  const out = stringOutput(node, format, rules);
  const quote = rules.quote ?? '"';
  if (node.nodeType === DOCUMENT_NODE) {
    if (rules.savedDocument?.input.decoder.hasStringBom) out.write(BOM);
    const stored = chooseEncoding(rules.savedDocument, format);
    const encoding = { ...stored, isNew: stored.isNew && out.encoding !== null };
    writeDocument(node, out, rules, writeDeclaration(rules.source, out, format, encoding));
  } else if (node.nodeType === ATTRIBUTE_NODE || node.nodeType === NAMESPACE_NODE) {
    const { localName, nodeName, value } = node as RawAttribute;
    checkValue(value, 'an attribute value', out);
    const name = node.nodeType === ATTRIBUTE_NODE ? nodeName : `xmlns${localName && `:${localName}`}`;
    out.writeVerbatim(`${name}=${quote}`);
    new ValueWriter(out, Destination.FRAGMENT).writeMarked(markedAttributeValue(node as RawAttribute), quote);
    out.write(quote);
  } else {
    if (format.declaration) out.write(newDeclaration(out.encoding?.label ?? 'UTF-8', quote, out.version) + out.newline);
    const carriedScope = isElement(node) ? bindingsToCarry(node, scopeAround(node), EMPTY_SCOPE) : null;
    const isRoot = node.source?.place.kind === 'document' && node.source.parent(node.row as number) === 0;
    const writer = new TreeWriter(out, rules, Destination.FRAGMENT);
    writer.write(node, contextAlone(node, rules.layout), isRoot, carriedScope);
  }
  return out.takeText();
}

/** An element, or only its content, as its document spells it: with its references, and no declarations added. */
function spellInPlace(element: RawElement, format: Format, part: 'whole' | 'content'): string {
  const top = topOf(element);
  const rules = resolveFormat(format, top.source ?? element.source);
  const out = stringOutput(element, format, rules);
  const destination = top.nodeType === DOCUMENT_NODE ? destinationOf(top) : new Destination(rules.savedDocument);
  const scope = new NamespaceStack(scopeAt(part === 'whole' ? element.parentNode : element));
  const writer = new TreeWriter(out, rules, destination.forFragment(), scope);
  const context = contextAlone(element, rules.layout);
  if (part === 'whole') writer.write(element, context, false, element.carriedScope);
  else if (element.firstChild) writer.writeContent(writer.layOut(element, context, false), false);
  return out.takeText();
}

export const toXmlInPlace = (element: RawElement, format: Format): string => spellInPlace(element, format, 'whole');

export const toInnerXml = (element: RawElement, format: Format): string => spellInPlace(element, format, 'content');

function writeDocument(document: RawNode, out: Output, rules: SaveRules, declaration: DeclarationAction): void {
  const writer = new TreeWriter(out, rules, destinationOf(document));
  const { nodes, closingGap } = layOutTopLevel(document, rules.layout, declaration, out.newline);
  for (const { node, gap, context, isOriginal } of nodes) {
    out.writeSpace(gap);
    writer.write(node, context, isOriginal, isElement(node) ? node.carriedScope : null);
  }
  out.writeSpace(closingGap);
}

function destinationOf(document: RawNode): Destination {
  const doctype = childOfType(document, DOCTYPE_NODE) as RawDoctype | null;
  return Destination.ofDocument(document.source?.documentInfo ?? null, doctype);
}

function writeDeclaration(
  source: Source | null,
  out: Output,
  format: Format,
  { isNew, label }: EncodingChoice,
): DeclarationAction {
  const declaration = source?.documentInfo.declaration;
  if (source && declaration) {
    if (format.declaration === false) return 'removed';
    if (!isNew) out.copy(source, 0, declaration.end);
    else out.writeSpace(withEncodingLabel(source.text.slice(0, declaration.end), label));
    return 'kept';
  }
  if (!(format.declaration ?? (source === null || isNew))) return 'none';
  out.write(newDeclaration(label, format.quote ?? '"'));
  return 'added';
}
