import { DOCTYPE_NODE } from '@xmlwright/base';
import { childOfType, isElement, type RawDoctype, type RawNode } from '../dom/nodes/raw.js';
import { type DeclarationFate, layOutTopLevel } from '../layout/top-level.js';
import type { Source } from '../syntax/source.js';
import { Destination } from './destination.js';
import { type Format, rulesFor, type Style } from './format.js';
import type { Output } from './output.js';
import { type EncodingChoice, newDeclaration, withEncodingLabel } from './prolog.js';
import { TreeWriter } from './tree-writer.js';

export function writeDocument(
  document: RawNode,
  out: Output,
  format: Format,
  style: Style,
  encoding: EncodingChoice,
): void {
  const source = document.source ?? null;
  const declaration = writeDeclaration(source, out, format, encoding);
  const writer = new TreeWriter(out, style, rulesFor(style, source), destinationOf(document));
  const { nodes, closingGap } = layOutTopLevel(document, style.layout, declaration, out.newline);
  for (const { node, gap, place, isOwn } of nodes) {
    out.writeSpace(gap);
    writer.write(node, place, isOwn, isElement(node) ? node.carriedScope : null);
  }
  out.writeSpace(closingGap);
}

export const destinationOf = (document: RawNode): Destination =>
  Destination.ofDocument(
    document.source?.documentInfo ?? null,
    childOfType(document, DOCTYPE_NODE) as RawDoctype | null,
  );

function writeDeclaration(
  source: Source | null,
  out: Output,
  format: Format,
  encoding: EncodingChoice,
): DeclarationFate {
  const declaration = source?.documentInfo.declaration;
  if (source && declaration) {
    if (format.declaration === false) return 'removed';
    if (!encoding.isNew) out.copy(source, 0, declaration.end);
    else out.writeSpace(withEncodingLabel(source.text.slice(0, declaration.end), encoding.label));
    return 'kept';
  }
  if (!(format.declaration ?? (source === null || encoding.isNew))) return 'none';
  out.write(newDeclaration(encoding.label, format.quote ?? '"'));
  return 'added';
}
