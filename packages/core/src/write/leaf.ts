import { CDATA_NODE, COMMENT_NODE, DOCTYPE_NODE, DOCUMENT_NODE } from '@xmlwright/base';
import { hasSourceData, hasSourceIds } from '../dom/nodes/origin.js';
import { isParsed, type RawData, type RawDoctype, type RawNode } from '../dom/nodes/raw.js';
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
  const isDoctype = node.nodeType === DOCTYPE_NODE;
  if (isDoctype) checkSubset(node, out);
  else if (node.nodeType === CDATA_NODE) refuseOutsideRoot(node);
  if (isParsed(node) && !node.source.isFromEntity(node.row)) {
    const { source, row } = node;
    const isUnchanged = isDoctype
      ? hasSourceIds(node as RawNode as RawDoctype)
      : hasSourceData(node as RawNode as RawData);
    if (
      isUnchanged &&
      (node.nodeType !== CDATA_NODE || out.canCopyUnchecked(source) || out.takesLiterally(source.raw(row)))
    ) {
      out.copy(source, source.start(row), source.end(row));
      return;
    }
  }
  const { data } = node as RawData;
  if (node.nodeType === CDATA_NODE) out.write(escapeCdata(data, out));
  else if (isDoctype)
    writeDoctype(node as RawDoctype, node.source?.documentInfo.dtd.doctype?.internalSubset ?? null, out);
  else if (node.nodeType === COMMENT_NODE) writeComment(data, out);
  else writeInstruction(node.nodeName, data, out);
}

/** slimdom lets a CDATA section stand directly under a document. */
function refuseOutsideRoot({ parentNode }: RawNode): void {
  if (parentNode?.nodeType !== DOCUMENT_NODE) return;
  throw new XmlTreeError('INVALID_CONTENT', 'a CDATA section cannot be written outside the root element; remove it');
}

function checkSubset({ source }: RawNode, out: Output): void {
  if (!source?.documentInfo.isXml11 || out.version !== '1.0') return;
  const control = controlReferredTo(source.documentInfo.dtd.doctype?.internalSubset ?? '');
  if (control !== null) throw needsXml11('the DOCTYPE', control);
}

function writeComment(data: string, out: Output): void {
  out.writeVerbatim(`<!--${withLineEnds(checkComment(checkCharacters(data, 'a comment')), out.newline)}-->`);
}

function writeInstruction(target: string, data: string, out: Output): void {
  const checked = withLineEnds(checkInstructionData(checkCharacters(data, 'a processing instruction')), out.newline);
  out.writeVerbatim(`<?${checkTarget(target)}${checked && ` ${checked}`}?>`);
}

function writeDoctype(
  { name, publicId, systemId }: Pick<RawDoctype, 'name' | 'publicId' | 'systemId'>,
  internalSubset: string | null,
  out: Output,
): void {
  checkDoctypeIds(publicId, systemId);
  const system = systemId.includes('"') ? `'${systemId}'` : `"${systemId}"`;
  const ids = publicId ? ` PUBLIC "${publicId}" ${system}` : systemId && ` SYSTEM ${system}`;
  out.writeVerbatim(
    `<!DOCTYPE ${checkName(name, 'DOCTYPE')}${ids}${internalSubset === null ? '' : ` [${internalSubset}]`}>`,
  );
}
