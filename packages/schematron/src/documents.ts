import { type Base, baseAt, follow, type ResolveOptions, ResourceLoader, uriOf } from '@xmlwright/resources';
import type { DomNode } from '@xmlwright/xpath';
import { type Document, XmlError } from 'xmlwright';
import type { SchemaQuery } from './model.js';
import { domNodeOf } from './nodes.js';

const LITERAL_CALL = /(?<![\w-])(?:document|doc|doc-available)\s*\(\s*(["'])(.+?)\1\s*\)/g;

/** The files that `document()` has read. Two references to one file give the same nodes. */
export class DocumentCache {
  private readonly documents = new Map<string, DomNode>();

  constructor(private readonly loader: ResourceLoader) {}

  /** A cache for the files that a validated document names. Untrusted input may read only under its own folder. */
  static forInstance(document: Document, options: ResolveOptions): DocumentCache {
    const { file } = baseAt(document.getBaseURI());
    return new DocumentCache(new ResourceLoader(options, file ? { under: new URL('.', file) } : 'none'));
  }

  get(reference: string, base: Base): DomNode {
    const uri = uriOf(follow(reference, base));
    const document = this.documents.get(uri) ?? domNodeOf(this.loader.parseSync(this.loader.readSync(reference, base)));
    this.documents.set(uri, document);
    return document;
  }

  holds(root: DomNode): boolean {
    return [...this.documents.values()].includes(root);
  }

  /** Reads the files that queries name by a literal. Validation is synchronous, but here `resolve` may be async. */
  async preload(queries: readonly SchemaQuery[]): Promise<void> {
    for (const { source, owner } of queries) {
      for (const [, , reference = ''] of source.matchAll(LITERAL_CALL)) {
        const uri = uriOf(follow(reference, owner.base));
        if (this.documents.has(uri)) continue;
        try {
          this.documents.set(uri, domNodeOf(await this.loader.parse(await this.loader.read(reference, owner.base))));
        } catch (error) {
          // The same error comes again if a rule asks for the file, and a rule may first ask whether it is available.
          if (!(error instanceof XmlError)) throw error;
        }
      }
    }
  }
}
