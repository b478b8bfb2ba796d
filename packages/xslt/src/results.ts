// Gives the results of either engine to the caller: as text, as bytes or as a document.
import { type Document, parseXml, XmlParseError } from 'xmlwright';
import { encodingFor } from 'xmlwright/internal';
import type { SerializedResult, SerializedResults } from './engine.js';
import { XsltError } from './errors.js';
import type { TransformOptions } from './options.js';

export const asText = ({ text }: SerializedResult): string => text;

export function asBytes({ text, encoding }: SerializedResult, sourceName: string): Uint8Array {
  const { codec, hasBom } = encodingFor(encoding) as NonNullable<ReturnType<typeof encodingFor>>;
  const { canEncode } = codec;
  // Markup has references for such characters by now, so this is the text method.
  const lacking = canEncode && text.match(/[^\0-\x7f]/gu)?.find((character) => !canEncode(character));
  if (!lacking) return codec.encode(hasBom && text !== '' && !text.startsWith('\ufeff') ? `\ufeff${text}` : text);
  const reason = `${encoding} lacks the character ${lacking}, and text cannot hold a reference to it; choose another output encoding`;
  throw new XsltError('TRANSFORM_FAILED', reason, { sourceName, xsltCode: 'SERE0008' });
}

export function asDocument({ text }: SerializedResult, sourceName: string): Document {
  try {
    return parseXml(text, { sourceName: '<result>' });
  } catch (cause) {
    if (!(cause instanceof XmlParseError)) throw cause;
    const reason = `the result is not a document (${cause.reason}); use transform to get it as text`;
    throw new XsltError('RESULT_NOT_A_DOCUMENT', reason, { sourceName, cause });
  }
}

/** Hands over the further documents, sorted so that the order does not depend on the engine. Gives the principal one. */
export function deliver<Content>(
  { principal, further }: SerializedResults,
  convert: (result: SerializedResult, sourceName: string) => Content,
  { onResultDocument }: TransformOptions<Content>,
  sourceName: string,
): SerializedResult {
  const documents = [...further]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([href, result]) => [href, convert(result, sourceName)] as const);
  for (const [href, content] of documents) {
    if (!onResultDocument) {
      const reason = `the stylesheet makes the result document ${href}; take it with the onResultDocument option`;
      throw new XsltError('UNCLAIMED_RESULT', reason, { sourceName });
    }
    onResultDocument(href, content);
  }
  return principal;
}
