import { Document, Element, parseXml, XmlError } from 'xmlwright';
import { type Base, baseOf } from '../addresses.js';
import { ResourceError } from '../files.js';
import { type ResolveOptions, ResourceLoader } from '../loader.js';
import { openResource, type Resource, type ResourceSource, rawContentOf, refuseUnreadEntities } from '../resource.js';

/** One parsed file of a schema, or a schema inside a larger document. The tree may be the caller's, so do not edit it. */
export interface SchemaDocument {
  readonly root: Element;
  /** What errors call the file. */
  readonly sourceName: string;
  readonly base: Base;
}

/** A fault in the files of a schema. Each package reports it through its own error class. */
export class SchemaFileError extends XmlError {
  constructor(
    code: 'SCHEMA_NOT_FOUND' | 'INVALID_SCHEMA',
    readonly reason: string,
    readonly sourceName: string,
    readonly line: number | null,
    options?: { cause?: unknown },
  ) {
    super(code, reason, options);
  }
}

const NO_BASE: Base = { address: '', file: null };

/** The files of one schema in any language. Each is read and parsed once. */
export class SchemaFiles {
  readonly loader: ResourceLoader;
  /** The schema as it was given: a file or its content, or the root of a tree. */
  readonly source: Resource | Element;
  /** By local URL, or else by text, because `resolve` may give one file for several addresses. */
  private readonly documents = new Map<string, SchemaDocument>();

  constructor(source: ResourceSource | Element, options: ResolveOptions) {
    this.loader = new ResourceLoader(options, 'relative');
    try {
      const tree = source instanceof Document ? source.getRootElement() : source;
      this.source = tree instanceof Element ? tree : openResource(tree, 'schema');
    } catch (error) {
      if (!(error instanceof ResourceError)) throw error;
      const reason = `cannot read the schema; ${error.reason}`;
      throw new SchemaFileError('SCHEMA_NOT_FOUND', reason, error.resourceName, null, { cause: error.cause });
    }
  }

  /** The schema that was given, parsed. */
  async main(): Promise<SchemaDocument> {
    const { source } = this;
    if (!(source instanceof Element)) return this.parse(source);
    refuseUnreadEntities(source, 'the schema');
    return this.remember({ root: source, sourceName: '<schema>', base: NO_BASE });
  }

  /** The file that `element`, which is in `document`, names by `reference`. */
  read(reference: string, element: Element, document: SchemaDocument): Promise<SchemaDocument> {
    const base = baseOf(element, document.base);
    // A tree has no file of its own, but if `resolve` has no answer, the file that it was read from is the next base.
    const fallback = document.base === NO_BASE ? baseOf(element).file : null;
    const reading = this.loader.read(reference, base).catch((error: unknown) => {
      if (!fallback || !(error instanceof ResourceError)) throw error;
      return this.loader.read(reference, { ...base, file: fallback });
    });
    return this.parseOrBlame(reading, element, document);
  }

  /** What `resolve` gives for the namespace that `element` imports without a location. */
  readNamespace(uri: string, element: Element, document: SchemaDocument): Promise<SchemaDocument> {
    return this.parseOrBlame(this.loader.read(uri, NO_BASE), element, document);
  }

  private async parseOrBlame(
    reading: Promise<Resource>,
    element: Element,
    from: SchemaDocument,
  ): Promise<SchemaDocument> {
    try {
      return await this.parse(await reading);
    } catch (error) {
      if (!(error instanceof ResourceError)) throw error;
      const line = element.getLocation()?.line ?? null;
      throw new SchemaFileError('SCHEMA_NOT_FOUND', error.message, from.sourceName, line, { cause: error.cause });
    }
  }

  private async parse(resource: Resource): Promise<SchemaDocument> {
    const known = resource.file && this.documents.get(resource.file.href);
    if (known) return known;
    // Many schemas name XMLSchema.dtd and use nothing from it, so a DTD is asked for only if an entity needs it.
    const plain = parseXml(rawContentOf(resource), { sourceName: resource.name });
    const needsDtd = plain.getWarnings().some(({ code }) => code === 'UNRESOLVED_ENTITY');
    const root = (needsDtd ? await this.loader.parse(resource) : plain).getRootElement();
    const { address, file, name } = resource;
    return this.remember({ root, sourceName: name, base: { address, file } });
  }

  private remember(document: SchemaDocument): SchemaDocument {
    const text = document.root.asXML();
    const first = this.documents.get(text) ?? document;
    this.documents.set(document.base.file?.href ?? text, first);
    return first;
  }
}
