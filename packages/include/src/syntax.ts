// Finds and checks the elements of XInclude.
import type { Resource } from '@xmlwright/resources';
import type { Document, Element } from 'xmlwright';
import { XmlIncludeError } from './errors.js';
import { type PointerPart, parsePointer } from './xpointer.js';

/** libxml2 also takes the namespace of a draft, so some files use it. */
const NAMESPACES = { xi: 'http://www.w3.org/2001/XInclude', draft: 'http://www.w3.org/2003/XInclude' };

/** What an `xi:include` asks for. */
export interface IncludeRequest {
  /** `''` for the document that holds the element. */
  readonly href: string;
  readonly isText: boolean;
  readonly encoding: string;
  readonly pointer: readonly PointerPart[] | null;
  readonly fallback: Element | undefined;
}

const isInNamespace = (element: Element): boolean =>
  Object.values(NAMESPACES).includes(element.getNamespaceURI() ?? '');

export const isInclude = (element: Element): boolean => element.getName() === 'include' && isInNamespace(element);

/** An element of XInclude with the file that it is in. */
export interface IncludeElement<File extends Resource = Resource> {
  readonly element: Element;
  readonly file: File;
}

export function includeError(code: string, reason: string, at: IncludeElement, cause?: unknown): XmlIncludeError {
  const line = at.element.getLocation()?.line ?? null;
  return new XmlIncludeError(code, reason, { sourceName: at.file.name, line, cause });
}

export const invalidInclude = (reason: string, at: IncludeElement, cause?: unknown): XmlIncludeError =>
  includeError('INVALID_INCLUDE', reason, at, cause);

/** The includes below a node, less those inside another, which count only if its fallback is used. */
export function outermostIncludes(top: Document | Element, file: Resource): Element[] {
  const path = './/xi:include | .//xi:fallback | .//draft:include | .//draft:fallback';
  const found = top.selectElements(path, { namespaces: NAMESPACES });
  const candidates = new Set(found);
  const outermost = found.filter((element) => !element.getAncestors().some((ancestor) => candidates.has(ancestor)));
  const stray = outermost.find((element) => !isInclude(element));
  if (stray)
    throw invalidInclude(`<${stray.getQualifiedName()}> must be a child of an include`, { element: stray, file });
  return outermost;
}

export function readRequest(at: IncludeElement): IncludeRequest {
  const include = at.element;
  const invalid = (reason: string): XmlIncludeError => invalidInclude(reason, at);
  const href = include.getAttributeValue('href') ?? '';
  const parse = include.getAttributeValue('parse') ?? 'xml';
  const xpointer = include.getAttributeValue('xpointer');
  const pointer = xpointer === null ? null : parsePointer(xpointer);
  const [fallback, extra] = include.getChildren().filter(isInNamespace);
  if (parse !== 'xml' && parse !== 'text') throw invalid(`parse="${parse}" is neither xml nor text`);
  if (href.includes('#')) throw invalid(`href="${href}" cannot have a fragment; put it in the xpointer attribute`);
  if (parse === 'text' && xpointer !== null) throw invalid('xpointer cannot be used with parse="text"');
  if (parse === 'xml' && href === '' && xpointer === null) throw invalid('an include needs an href or an xpointer');
  if (xpointer !== null && !pointer)
    throw invalid(`xpointer="${xpointer}" is neither an ID nor a pointer such as element(/1/2)`);
  if (extra || (fallback && fallback.getName() !== 'fallback')) {
    throw invalid('an include can hold one fallback, and no other element of XInclude');
  }
  const encoding = include.getAttributeValue('encoding') ?? 'UTF-8';
  return { href, isText: parse === 'text', encoding, pointer, fallback };
}
