import { Document, type ExternalReference, type ParseOptions, parseXml, XmlError } from 'xmlwright';
import { type Base, baseAt, displayName, follow, isUrl, uriOf } from './addresses.js';
import { hasFileSystem, isUnder, ResourceError } from './files.js';
import { type Resource, type ResourceSource, rawContentOf, refuseUnreadEntities, resourceAt } from './resource.js';

type ResolveAnswer = ResourceSource | null | undefined;

/** The options by which a caller supplies files. `loadCatalog` gives both. */
export interface ResolveOptions {
  readonly resolve?: ((address: string) => ResolveAnswer | Promise<ResolveAnswer>) | undefined;
  /** Asked before `resolve` for a DTD or entity, since it is also told the public identifier. */
  readonly resolveExternal?: ParseOptions['resolveExternal'];
}

/** Throws `INVALID_OPTION` unless the options are an object whose resolvers, if it has any, are functions. */
export function checkResolveOptions(options: ResolveOptions): void {
  if (typeof options !== 'object') {
    throw new XmlError('INVALID_OPTION', `the options must be an object, not ${String(options)}`);
  }
  for (const name of ['resolve', 'resolveExternal'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') {
      throw new XmlError('INVALID_OPTION', `${name} must be a function from an address to a file`);
    }
  }
}

/**
 * Which local files are read without asking `resolve`: none, those that a local file names by a relative path, those
 * under one folder, or any.
 */
type FileAccess = 'none' | 'relative' | { readonly under: URL } | 'any';

/** Abandons an attempt that needs an answer which `resolve` has only promised. */
class PendingAnswer {
  constructor(
    readonly address: string,
    readonly promise: PromiseLike<ResolveAnswer>,
  ) {}
}

/**
 * Loads the files that other files name, by one policy: the local file if the `FileAccess` allows it and it can be
 * read, and otherwise the answer of `resolve`. Nothing is fetched. A file that neither gives is a `ResourceError`.
 *
 * All the work is synchronous, as parsers need. The asynchronous methods repeat it after each promise from `resolve`.
 */
export class ResourceLoader {
  /** A cache, so that `resolve` is asked once for each address. */
  private readonly answers = new Map<string, ResolveAnswer | PromiseLike<ResolveAnswer>>();
  /** Whether `awaitingAnswers` is running an attempt, and so will wait for a promise. */
  private canWait = false;

  constructor(
    private readonly options: ResolveOptions,
    private readonly access: FileAccess,
  ) {}

  /** The file that a reference names. */
  read(reference: string, base: Base): Promise<Resource> {
    return this.awaitingAnswers(() => this.readSync(reference, base));
  }

  /** As `read`, but a promise from `resolve` is an error. */
  readSync(reference: string, base: Base): Resource {
    return this.find(follow(reference, base));
  }

  /**
   * A resource as a document, with its external DTD and entities. A DTD that cannot be read is passed over, unless the
   * document then has an entity with no value. A resource that was given as a `Document` is that same document.
   */
  parse(resource: Resource, options: ParseOptions = {}): Promise<Document> {
    return this.awaitingAnswers(() => this.parseSync(resource, options));
  }

  /** As `parse`, but a promise from `resolve` is an error. */
  parseSync(resource: Resource, options: ParseOptions = {}): Document {
    const { content, name } = resource;
    const uri = uriOf(resource);
    let missing: ResourceError | undefined;
    const resolveExternal = this.entityResolver(resource, (_, result) => {
      if (result instanceof ResourceError) missing ??= result;
    });
    const defaults = { sourceName: name, baseURI: URL.canParse(uri) ? uri : undefined, resolveExternal };
    const document = content instanceof Document ? content : parseXml(content, { ...defaults, ...options });
    refuseUnreadEntities(document, name, missing);
    return document;
  }

  /** Runs `attempt`, and again after each promised answer. Inside it, the synchronous methods accept promises. */
  async awaitingAnswers<T>(attempt: () => T): Promise<T> {
    for (;;) {
      let pending: PendingAnswer;
      this.canWait = true;
      try {
        return attempt();
      } catch (error) {
        if (!(error instanceof PendingAnswer)) throw error;
        pending = error;
      } finally {
        this.canWait = false;
      }
      this.answers.set(pending.address, await pending.promise);
    }
  }

  /** A `resolveExternal` for one parse of the document at `base`. `onResult` sees each file, or why it is missing. */
  entityResolver(
    base: Base,
    onResult: (address: string, result: Resource | ResourceError) => void,
  ): NonNullable<ParseOptions['resolveExternal']> {
    // The parser names the file that holds a declaration by its system identifier.
    const bases = new Map<string | null, Base>();
    return (systemId, reference) => {
      const target = follow(systemId, bases.get(reference.base) ?? base);
      const result = orResourceError(() => this.find(target, reference));
      onResult(target.address, result);
      if (result instanceof ResourceError) return null;
      bases.set(systemId, result);
      return rawContentOf(result);
    };
  }

  private find(target: Base, external?: ExternalReference): Resource {
    const { address } = target;
    const local = orResourceError(() => this.readLocalFile(target));
    if (local && !(local instanceof ResourceError)) return local;
    const source = (external && this.options.resolveExternal?.(external.systemId, external)) ?? this.ask(address);
    if (source === null || source === undefined) throw local ?? this.notSupplied(address);
    if (isUrl(source) && source.protocol !== 'file:') {
      throw new ResourceError(source.href, 'it is not a file: URL, and nothing is fetched');
    }
    return resourceAt(address, source);
  }

  private readLocalFile(target: Base): Resource | null {
    const { access } = this;
    if (access === 'none' || !hasFileSystem()) return null;
    const absolute = access === 'relative' ? null : baseAt(target.address).file;
    // A file: URL with a host is a network share on Windows.
    const file = target.file ?? (absolute?.host === '' ? absolute : null);
    if (!file || (typeof access === 'object' && !isUnder(file, access.under))) return null;
    return resourceAt(target.address, file);
  }

  private ask(address: string): ResolveAnswer {
    if (!this.answers.has(address)) this.answers.set(address, this.options.resolve?.(address));
    const answer = this.answers.get(address);
    if (!isPromise(answer)) return answer;
    if (this.canWait) throw new PendingAnswer(address, answer);
    // Nothing will await the promise, and an unhandled rejection would end the process.
    answer.then(undefined, () => {});
    const reason = 'it is needed at once, so return its text, bytes, a Document or a file: URL';
    throw new XmlError('INVALID_OPTION', `resolve returned a promise for ${address}; ${reason}`);
  }

  private notSupplied(address: string): ResourceError {
    const { access, options } = this;
    const limit = typeof access === 'object' ? `only files under ${displayName(access.under.href)} are read; ` : '';
    const advice = options.resolve ? 'the resolve option gave nothing for it' : 'supply it through the resolve option';
    return new ResourceError(displayName(address), limit + advice);
  }
}

const isPromise = (answer: unknown): answer is PromiseLike<ResolveAnswer> =>
  typeof (answer as PromiseLike<ResolveAnswer> | null)?.then === 'function';

function orResourceError<T>(action: () => T): T | ResourceError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ResourceError) return error;
    throw error;
  }
}
