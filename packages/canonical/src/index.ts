import { checkOptions, isQualifiedName, type OptionNames } from '@xmlwright/base';
import { Document, Element, XmlError } from 'xmlwright';
import { unreadEntityError } from 'xmlwright/internal';
import { type CanonicalMethod, CanonicalWriter } from './canonical-writer.js';
import { readSaved } from './read-saved.js';

/** Which canonical form to write. The default is Canonical XML 1.0 without comments. */
export interface CanonicalOptions {
  /** Writes Exclusive XML Canonicalization, which declares a prefix only where a name uses it. Default: `false`. */
  readonly exclusive?: boolean;
  /** Keeps comments, as the algorithms that end in `#WithComments` do. Default: `false`. */
  readonly comments?: boolean;
  /** With `exclusive`: the `PrefixList` of a signature's `InclusiveNamespaces`. `'#default'` is the default namespace. */
  readonly inclusivePrefixes?: readonly string[];
}

const CANONICAL_OPTIONS: OptionNames<CanonicalOptions> = { exclusive: true, comments: true, inclusivePrefixes: true };

/**
 * The canonical form of a document, or of an element with all inside it, as a save would write them. The result
 * includes the whitespace that the save gives to edits, so its UTF-8 bytes are those that a verifier will digest.
 */
export function canonicalXml(node: Document | Element, options: CanonicalOptions = {}): string {
  if (!(node instanceof Document || node instanceof Element)) {
    const advice = typeof node === 'string' || ArrayBuffer.isView(node) ? '; read XML with parseXml first' : '';
    throw new XmlError('INVALID_VALUE', `canonicalXml takes a Document or an Element${advice}`);
  }
  const method = methodOf(options);
  const [unread] = node.getUnreadEntities();
  if (unread !== undefined) throw unreadEntityError(unread, 'canonical XML');
  const { ancestors, events } = readSaved(node);
  const writer = new CanonicalWriter(method, ancestors);
  for (const event of events) writer.write(event);
  const canonical = writer.finish();
  if (node instanceof Element) checkInherited(node, canonical);
  return canonical;
}

/** The first tag also has the `xml:` attributes and namespaces of the ancestors, which may refer to unread entities. */
function checkInherited(element: Element, canonical: string): void {
  const [startTag = ''] = /^(?:[^">]+|"[^"]*")*/.exec(canonical) ?? [];
  if (!startTag.includes('&amp;')) return;
  const top = element.getAncestors().at(-1);
  const unread = top?.getUnreadEntities().find((name) => startTag.includes(`&amp;${name};`));
  if (unread !== undefined) throw unreadEntityError(unread, 'canonical XML');
}

function methodOf(options: CanonicalOptions): CanonicalMethod {
  const { exclusive = false, comments = false, inclusivePrefixes = [] } = checkOptions(options, CANONICAL_OPTIONS);
  const refuse = (reason: string): XmlError => new XmlError('INVALID_OPTION', reason);
  if (typeof exclusive !== 'boolean' || typeof comments !== 'boolean')
    throw refuse('exclusive and comments must be true or false');
  const isPrefix = (prefix: unknown): boolean =>
    typeof prefix === 'string' && (prefix === '#default' || (isQualifiedName(prefix) && !prefix.includes(':')));
  if (!Array.isArray(inclusivePrefixes) || !inclusivePrefixes.every(isPrefix))
    throw refuse("inclusivePrefixes must be an array of prefixes, such as ['xs', '#default']");
  if (!exclusive && inclusivePrefixes.length > 0)
    throw refuse('inclusivePrefixes needs exclusive: true; without that, every prefix in scope is declared');
  const prefixes = new Set(inclusivePrefixes.map((prefix) => (prefix === '#default' ? '' : prefix)));
  return { isExclusive: exclusive, keepsComments: comments, inclusivePrefixes: prefixes };
}
