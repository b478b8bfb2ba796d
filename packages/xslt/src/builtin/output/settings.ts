import { trimSpace } from '@xmlwright/base';
import { NewerFeature, StylesheetFault } from '../fault.js';
import { expandName, tokensOf } from '../stylesheet/names.js';
import type { TreeNode } from '../tree/node.js';

export type OutputMethod = 'xml' | 'html' | 'text';

/** The attributes of `xsl:output`. */
export interface OutputSettings {
  readonly method?: OutputMethod | undefined;
  readonly version?: string | undefined;
  readonly encoding?: string | undefined;
  readonly omitXmlDeclaration?: boolean | undefined;
  readonly standalone?: boolean | undefined;
  readonly doctypePublic?: string | undefined;
  readonly doctypeSystem?: string | undefined;
  /** Expanded names. */
  readonly cdataSectionElements: readonly string[];
  readonly indent?: boolean | undefined;
  readonly mediaType?: string | undefined;
}

export const DEFAULT_OUTPUT: OutputSettings = { cdataSectionElements: [] };

/** Reads the attributes of `xsl:output` or `exsl:document` over `earlier` ones. An empty value means the default. */
export function readOutputSettings(
  attribute: (attributeName: string) => string | undefined,
  element: TreeNode,
  earlier: OutputSettings,
): OutputSettings {
  const text = (name: string, fallback: string | undefined): string | undefined =>
    trimSpace(attribute(name) ?? fallback ?? '') || undefined;
  const flag = (name: string, fallback: boolean | undefined): boolean | undefined => {
    const value = text(name, undefined);
    return value === 'yes' || value === 'no' ? value === 'yes' : fallback;
  };
  const cdata = tokensOf(attribute('cdata-section-elements')).map((name) => expandName(name, element, true));
  return {
    method: checkMethod(text('method', earlier.method)),
    version: text('version', earlier.version),
    encoding: text('encoding', earlier.encoding),
    omitXmlDeclaration: flag('omit-xml-declaration', earlier.omitXmlDeclaration),
    standalone: flag('standalone', earlier.standalone),
    doctypePublic: text('doctype-public', earlier.doctypePublic),
    doctypeSystem: text('doctype-system', earlier.doctypeSystem),
    cdataSectionElements: [...earlier.cdataSectionElements, ...cdata],
    indent: flag('indent', earlier.indent),
    mediaType: text('media-type', earlier.mediaType),
  };
}

function checkMethod(method: string | undefined): OutputSettings['method'] {
  if (method === undefined || method === 'xml' || method === 'html' || method === 'text') return method;
  // A name with a prefix is another processor's method, for which the default stands in.
  if (method.includes(':')) return undefined;
  const Fault = ['xhtml', 'json', 'adaptive'].includes(method) ? NewerFeature : StylesheetFault;
  throw new Fault('XTSE1570', `the output method of XSLT 1.0 is "xml", "html" or "text", not "${method}"`);
}
