import { ATTRIBUTE_NODE, DOCUMENT_NODE, ELEMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import {
  childOfType,
  isElement,
  isParsed,
  type RawAttribute,
  type RawElement,
  type RawNode,
  topOf,
} from '../dom/nodes/raw.js';
import { bindingsToCarry, scopeAround, scopeAt } from '../dom/nodes/scope.js';
import { requireEncoding } from '../encoding/labels.js';
import { XmlTreeError } from '../errors.js';
import { newlineOf } from '../layout/lines.js';
import { placeAlone } from '../layout/place.js';
import { EMPTY_SCOPE, NamespaceStack } from '../syntax/namespaces.js';
import { Destination } from './destination.js';
import { destinationOf, writeDocument } from './document.js';
import { checkValue } from './escape.js';
import { type Format, resolveStyle, rulesFor } from './format.js';
import { Output } from './output.js';
import { chooseEncoding, newDeclaration } from './prolog.js';
import { TreeWriter } from './tree-writer.js';
import { markedAttributeValue } from './unresolved.js';
import { ValueWriter } from './value.js';
import { versionOfDocument, versionOfPart } from './version.js';

const BOM = '\ufeff';

export const toBytes = (document: RawNode, format: Format): Uint8Array => toOutput(document, format).takeBytes();

/** A document as it is to be stored, ready to be taken from the output. */
export function toOutput(document: RawNode, format: Format): Output {
  const style = resolveStyle(format);
  if (!childOfType(document, ELEMENT_NODE)) {
    throw new XmlTreeError(
      'NO_ROOT',
      'a document with no root element cannot be saved; add one with addElement or setRootElement',
    );
  }
  const home = document.source?.documentInfo ?? null;
  const encoding = chooseEncoding(home, format);
  const out = new Output(home, encoding, newlineOf(document.source), style.newline, versionOfDocument(home, format));
  if (encoding.hasBom) out.write(BOM);
  writeDocument(document, out, format, style, encoding);
  return out;
}

/** A string can hold any character, so references are written only for an encoding that the format names. */
export function toXml(node: RawNode, format: Format): string {
  const style = resolveStyle(format);
  const home = node.source?.documentInfo ?? null;
  const named = format.encoding === undefined ? null : requireEncoding(format.encoding);
  const version = node.nodeType === DOCUMENT_NODE ? versionOfDocument(home, format) : versionOfPart(node);
  const out = new Output(home, named, newlineOf(node.source), style.newline, version);
  if (node.nodeType === DOCUMENT_NODE) {
    if (home?.input.decoder.hasStringBom) out.write(BOM);
    const encoding = chooseEncoding(home, format);
    writeDocument(node, out, format, style, { ...encoding, isNew: encoding.isNew && named !== null });
  } else if (node.nodeType === ATTRIBUTE_NODE || node.nodeType === NAMESPACE_NODE) {
    const { localName, nodeName, value } = node as RawAttribute;
    const name = node.nodeType === ATTRIBUTE_NODE ? nodeName : `xmlns${localName && `:${localName}`}`;
    const quote = style.quote ?? '"';
    checkValue(value, 'an attribute value', out);
    out.writeVerbatim(`${name}=${quote}`);
    new ValueWriter(out, Destination.FRAGMENT).writeMarked(markedAttributeValue(node as RawAttribute), quote);
    out.write(quote);
  } else {
    if (format.declaration)
      out.write(newDeclaration(named?.label ?? 'UTF-8', style.quote ?? '"', version) + out.newline);
    const carriedScope = isElement(node) ? bindingsToCarry(node, scopeAround(node), EMPTY_SCOPE) : null;
    const writer = new TreeWriter(out, style, rulesFor(style, node.source), Destination.FRAGMENT);
    const isRoot = isParsed(node) && node.source.place.kind === 'document' && node.source.parent(node.row) === 0;
    writer.write(node, placeAlone(node, style.layout), isRoot, carriedScope);
  }
  return out.takeText();
}

/** An element, or only its content, as its document spells it: with its references, and no declarations added. */
function spellInPlace(element: RawElement, format: Format, part: 'whole' | 'content'): string {
  const style = resolveStyle(format);
  const top = topOf(element);
  const source = top.source ?? element.source;
  const home = source?.documentInfo ?? null;
  const named = format.encoding === undefined ? null : requireEncoding(format.encoding);
  const out = new Output(home, named, newlineOf(source), style.newline, versionOfPart(element));
  const destination = top.nodeType === DOCUMENT_NODE ? destinationOf(top).forFragment() : new Destination(home, true);
  const scope = new NamespaceStack(scopeAt(part === 'whole' ? element.parentNode : element));
  const writer = new TreeWriter(out, style, rulesFor(style, source), destination, scope);
  const place = placeAlone(element, style.layout);
  if (part === 'whole') writer.write(element, place, false, element.carriedScope);
  else if (element.firstChild) writer.writeContent(writer.layOut(element, place, false), false);
  return out.takeText();
}

export const toXmlInPlace = (element: RawElement, format: Format): string => spellInPlace(element, format, 'whole');

export const toInnerXml = (element: RawElement, format: Format): string => spellInPlace(element, format, 'content');
