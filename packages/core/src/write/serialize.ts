import { ATTRIBUTE_NODE, DOCUMENT_NODE, ELEMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { childOfType, isElement, isParsed, type RawAttribute, type RawNode } from '../dom/raw.js';
import { bindingsToCarry, scopeAround } from '../dom/scope.js';
import { requireEncoding } from '../encoding/labels.js';
import { XmlTreeError } from '../errors.js';
import { EMPTY_SCOPE } from '../syntax/namespaces.js';
import { Destination } from './destination.js';
import { writeDocument } from './document.js';
import { escapeValue } from './escape.js';
import { DEFAULT_INDENT, type Format, resolveStyle, type Style } from './format.js';
import { type Place, topPlace } from './layout.js';
import { firstLineEnd, indentStep } from './lines.js';
import { sourceIndent } from './origin.js';
import { Output } from './output.js';
import { chooseEncoding, newDeclaration } from './prolog.js';
import { spaceRule, TreeWriter } from './tree-writer.js';

const BOM = '\ufeff';

const newlineOf = (node: RawNode): string => firstLineEnd(node.source?.text ?? '') ?? '\n';

export function toBytes(document: RawNode, format: Format): Uint8Array {
  const style = resolveStyle(format);
  if (!childOfType(document, ELEMENT_NODE)) {
    throw new XmlTreeError(
      'NO_ROOT',
      'a document with no root element cannot be saved; add one with addElement or setRootElement',
    );
  }
  const home = document.source?.documentInfo ?? null;
  const encoding = chooseEncoding(home, format);
  const out = new Output(home, encoding, newlineOf(document), style.newline);
  if (encoding.hasBom) out.write(BOM);
  writeDocument(document, out, format, style, encoding);
  return out.takeBytes();
}

/** A string can hold any character, so references are written only for an encoding that the format names. */
export function toXml(node: RawNode, format: Format): string {
  const style = resolveStyle(format);
  const home = node.source?.documentInfo ?? null;
  const named = format.encoding === undefined ? null : requireEncoding(format.encoding);
  const out = new Output(home, named, newlineOf(node), style.newline);
  if (node.nodeType === DOCUMENT_NODE) {
    if (home?.input.decoder.hasStringBom) out.write(BOM);
    const encoding = chooseEncoding(home, format);
    writeDocument(node, out, format, style, { ...encoding, isNew: encoding.isNew && named !== null });
  } else if (node.nodeType === ATTRIBUTE_NODE || node.nodeType === NAMESPACE_NODE) {
    const { localName, nodeName, value } = node as RawAttribute;
    const name = node.nodeType === ATTRIBUTE_NODE ? nodeName : `xmlns${localName && `:${localName}`}`;
    const quote = style.quote ?? '"';
    out.writeVerbatim(`${name}=${quote}${escapeValue(value, quote, out)}${quote}`);
  } else {
    if (format.declaration) out.write(newDeclaration(named?.label ?? 'UTF-8', style.quote ?? '"') + out.newline);
    const carriedScope = isElement(node) ? bindingsToCarry(node, scopeAround(node), EMPTY_SCOPE) : null;
    const writer = new TreeWriter(out, style, Destination.ALONE);
    writer.tags.horizon = isParsed(node) ? node.source.place.offset + node.source.start(node.row) : 0;
    writer.write(node, placeAlone(node, style), carriedScope);
  }
  return out.takeText();
}

function placeAlone(node: RawNode, style: Style): Place {
  let preservesSpace: boolean | undefined;
  for (let at = node.parentNode; isElement(at) && preservesSpace === undefined; at = at.parentNode)
    preservesSpace = spaceRule(at);
  const place = {
    indent: '',
    step: DEFAULT_INDENT,
    isDisplaced: false,
    preservesSpace: preservesSpace ?? false,
    hasSourceScope: false,
  };
  if (style.layout !== 'preserve') return place;
  if (!isParsed(node)) return { ...place, indent: null };
  const { source, row } = node;
  const parentRow = source.parent(row);
  if (parentRow === 0) return { ...place, ...topPlace(source, row), hasSourceScope: source.place.kind === 'document' };
  const indent = sourceIndent(source, row);
  const step = indentStep(sourceIndent(source, parentRow), indent);
  return { ...place, indent, step: step ?? DEFAULT_INDENT };
}
