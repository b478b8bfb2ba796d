import { CDATA_NODE, COMMENT_NODE, DOCTYPE_NODE, DOCUMENT_NODE } from '@xmlwright/base';
import { hasSourceData, hasSourceIds } from '../dom/nodes/origin.js';
import { isParsed, type Parsed, type RawData, type RawDoctype, type RawNode } from '../dom/nodes/raw.js';
import {
  checkCharacters,
  checkComment,
  checkDoctypeIds,
  checkInstructionData,
  checkName,
  checkTarget,
} from '../dom/nodes/verify.js';
import { XmlTreeError } from '../errors.js';
import { withLineEnds } from '../layout/lines.js';
import { escapeCdata } from './escape.js';
import type { Output } from './output.js';
import { controlReferredTo, needsXml11 } from './version.js';

/** Writes any child but an element or plain text. */
export function writeLeaf(node: RawNode, out: Output): void {
  const { nodeType } = node;
  if (nodeType === DOCTYPE_NODE) checkSubset(node, out);
  // slimdom lets a CDATA section stand directly under a document.
  if (nodeType === CDATA_NODE && node.parentNode?.nodeType === DOCUMENT_NODE)
    throw new XmlTreeError('INVALID_CONTENT', 'a CDATA section cannot be written outside the root element; remove it');
  const { data } = node as RawData;
  if (isParsed(node) && canCopy(node, out))
    out.copy(node.source, node.source.start(node.row), node.source.end(node.row));
  else if (nodeType === DOCTYPE_NODE) writeDoctype(node as RawDoctype, out);
  else if (nodeType === CDATA_NODE) out.write(escapeCdata(data, out));
  else if (nodeType === COMMENT_NODE)
    out.writeVerbatim(`<!--${withLineEnds(checkComment(checkCharacters(data, 'a comment')), out.newline)}-->`);
  else {
    const checked = withLineEnds(checkInstructionData(checkCharacters(data, 'a processing instruction')), out.newline);
    out.writeVerbatim(`<?${checkTarget(node.nodeName)}${checked && ` ${checked}`}?>`);
  }
}

function canCopy(node: Parsed, out: Output): boolean {
  const { source, row, nodeType } = node;
  if (source.isFromEntity(row)) return false;
  if (nodeType === DOCTYPE_NODE) return hasSourceIds(node as Parsed<RawDoctype>);
  if (!hasSourceData(node as Parsed<RawData>)) return false;
  return nodeType !== CDATA_NODE || out.canCopyUnchecked(source) || out.takesLiterally(source.raw(row));
}

function checkSubset({ source }: RawNode, out: Output): void {
  if (!source?.documentInfo.isXml11 || out.version !== '1.0') return;
  const control = controlReferredTo(source.documentInfo.dtd.doctype?.internalSubset ?? '');
  if (control !== null) throw needsXml11('the DOCTYPE', control);
}

function writeDoctype({ name, publicId, systemId, source }: RawDoctype, out: Output): void {
  const subset = source?.documentInfo.dtd.doctype?.internalSubset ?? null;
  checkDoctypeIds(publicId, systemId);
  const system = systemId.includes('"') ? `'${systemId}'` : `"${systemId}"`;
  const ids = publicId ? ` PUBLIC "${publicId}" ${system}` : systemId && ` SYSTEM ${system}`;
  out.writeVerbatim(`<!DOCTYPE ${checkName(name, 'DOCTYPE')}${ids}${subset === null ? '' : ` [${subset}]`}>`);
}
