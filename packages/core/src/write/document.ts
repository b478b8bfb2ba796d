import { DOCTYPE_NODE } from '@xmlwright/base';
import { childOfType, isElement, type RawDoctype, type RawNode } from '../dom/raw.js';
import type { Source } from '../syntax/source.js';
import { Destination } from './destination.js';
import { DEFAULT_INDENT, type Format, type Style } from './format.js';
import { topPlace } from './layout.js';
import { lastLineStart } from './lines.js';
import { isOriginalChild } from './origin.js';
import { OuterSpace } from './outer-space.js';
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
  const children: RawNode[] = [];
  const keptRows = new Set<number>();
  for (let child = document.firstChild; child; child = child.nextSibling) {
    children.push(child);
    if (isOriginalChild(child, document)) keptRows.add(child.row);
  }
  const rootRow = source?.firstElement(0) ?? -1;
  const root = source ? topPlace(source, rootRow) : { indent: null, step: DEFAULT_INDENT };
  const hasLines =
    style.layout === 'pretty' || (source !== null && (root.indent !== null || hasOuterLines(source, rootRow)));
  const separator = hasLines ? out.newline : '';
  const space = source && new OuterSpace(source, keptRows, separator);
  const declaration = writeDeclaration(source, out, format, encoding);
  const writer = new TreeWriter(
    out,
    style,
    Destination.of(out.home, childOfType(document, DOCTYPE_NODE) as RawDoctype | null),
  );

  for (const [index, child] of children.entries()) {
    const isOriginal = isOriginalChild(child, document);
    let gap = !space ? separator : isOriginal ? space.beforeOriginal(child.row) : space.beforeNew(index === 0);
    if (index === 0 && declaration !== 'kept')
      gap = declaration === 'added' ? out.newline : declaration === 'none' && space ? gap : '';
    else if (style.layout === 'pretty') gap = lastLineStart(gap) > 0 ? gap.slice(0, lastLineStart(gap)) : separator;
    out.writeSpace(gap);
    const indent = style.layout === 'preserve' ? root.indent : '';
    const step = isOriginal ? DEFAULT_INDENT : root.step;
    const place = {
      indent,
      step,
      isDisplaced: !isOriginal && indent !== null,
      preservesSpace: false,
      hasSourceScope: isOriginal,
    };
    writer.write(child, place, isElement(child) ? child.carriedScope : null);
  }
  if (space) out.writeSpace(space.atEnd());
}

const hasOuterLines = (source: Source, rootRow: number): boolean =>
  /[\r\n]/.test(source.text.slice(0, source.start(rootRow)) + source.text.slice(source.end(rootRow)));

function writeDeclaration(
  source: Source | null,
  out: Output,
  format: Format,
  encoding: EncodingChoice,
): 'kept' | 'added' | 'removed' | 'none' {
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
