// Reads the files of a stylesheet, and reports their faults as an `XsltError`.
import { openResource, type Resource, ResourceError, type ResourceLoader } from '@xmlwright/resources';
import { Document, XmlError, XmlParseError } from 'xmlwright';
import { XsltError } from './errors.js';
import type { StylesheetOptions, StylesheetSource } from './options.js';

/** Reads the main module. */
export function openStylesheet(source: StylesheetSource, { baseUrl }: StylesheetOptions): Resource {
  try {
    return openResource(source, 'stylesheet', baseUrl?.href ?? fileOfTree(source));
  } catch (error) {
    if (!(error instanceof ResourceError)) throw error;
    const details = { sourceName: error.resourceName, cause: error.cause };
    throw new XsltError('STYLESHEET_NOT_FOUND', `cannot read the file; ${error.reason}`, details);
  }
}

function fileOfTree(source: StylesheetSource): string | undefined {
  const base = source instanceof Document ? source.getBaseURI() : null;
  return base?.startsWith('file:') ? base : undefined;
}

/** Parses one module, with the entity files that its DOCTYPE names, as DocBook's stylesheets need. */
export function parseModule(resource: Resource, loader: ResourceLoader): Document {
  const { content, name: sourceName } = resource;
  try {
    return loader.parseSync(resource);
  } catch (cause) {
    if (cause instanceof XmlError && cause.cause instanceof ResourceError) {
      throw new XsltError('STYLESHEET_NOT_FOUND', cause.cause.message, { sourceName, cause });
    }
    if (!(cause instanceof XmlParseError)) throw cause;
    const isPath = typeof content === 'string' && !content.includes('<');
    const reason = isPath ? "a string is the stylesheet's text, so give a file as a URL" : cause.reason;
    const excerpt = /\n(.*\n.*\^)$/.exec(cause.message)?.[1];
    throw new XsltError('INVALID_STYLESHEET', reason, {
      sourceName,
      line: cause.line,
      column: cause.column,
      excerpt,
      cause,
    });
  }
}
