import { createReadStream, statSync } from 'node:fs';
import type { Catalog } from '@xmlwright/resources/catalog';
import { type Document, type ParseOptions, parseXml, type StreamOptions, type XmlWarning } from 'xmlwright';
import { type EditOptions, editXml } from 'xmlwright/node';
import type { InputFlags } from './flags.js';
import { expandPattern } from './glob.js';
import { placed, reword } from './messages.js';
import { identityOf, urlOf } from './paths.js';
import type { Session } from './session.js';

const STANDARD_INPUT = '-';
const LARGEST_TREE = 2 ** 28;

/** A FILE argument, or standard input. */
export class InputSource {
  /** The input's name in messages. */
  readonly name: string;

  constructor(
    /** `null` for standard input. */
    readonly path: string | null,
    private readonly flags: InputFlags,
    private readonly session: Session,
    private readonly resolveExternal: ParseOptions['resolveExternal'],
  ) {
    this.name = path ?? '<stdin>';
  }

  /** The options to parse `stream()` with. They accept every file that `load` does. */
  get streamOptions(): StreamOptions {
    const limits = { tokenSize: LARGEST_TREE, recordSize: LARGEST_TREE, ...this.flags.limit };
    return { ...this.parseOptions, limits, fragment: this.flags.fragment, onWarning: (warning) => this.warn(warning) };
  }

  /** Parses the whole input, and reports the parser's warnings. */
  async load(options: ParseOptions = {}): Promise<{ doc: Document; bytes: Buffer }> {
    const bytes = await this.bytes();
    return { doc: this.reportWarnings(parseXml(bytes, { ...this.parseOptions, ...options })), bytes };
  }

  /** Reads the whole input, or to just past the limit on its size. */
  async bytes(): Promise<Buffer> {
    const inputSize = this.flags.limit?.inputSize ?? LARGEST_TREE;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.open()) {
      chunks.push(chunk);
      size += chunk.length;
      // The parser will refuse it, so the rest need not fill the memory.
      if (size > inputSize) break;
    }
    return Buffer.concat(chunks);
  }

  /** Edits the file as `editXml` does, and reports the parser's warnings. */
  edit(edit: (doc: Document) => void, options: EditOptions): Promise<boolean> {
    if (this.path === null || this.size() === null) throw new Error('--in-place can only save to a regular file');
    // The library would take a name such as `<a>` for XML, and `file://a` for a URL.
    const path = /^\s*<|^file:/.test(this.path) ? `./${this.path}` : this.path;
    return editXml(path, (doc) => edit(this.reportWarnings(doc)), { ...this.parseOptions, ...options });
  }

  /** Reads the input piece by piece, and shows progress. */
  async *stream(): AsyncIterable<Uint8Array> {
    const showProgress = this.session.progress.trackBytes(this.name, this.size());
    let bytesRead = 0;
    for await (const chunk of this.open()) {
      yield chunk;
      // The next chunk may be long in coming, and the results so far should not wait for it.
      await this.session.output.flush();
      bytesRead += chunk.length;
      showProgress(bytesRead);
    }
  }

  /** The size in bytes, or `null` if the input is not a regular file. */
  private size(): number | null {
    const stats = this.path === null ? null : statSync(this.path);
    if (stats?.isDirectory()) throw new Error('is a directory');
    return stats?.isFile() ? stats.size : null;
  }

  private get parseOptions(): ParseOptions {
    const { encoding, ns: namespaces, limit: limits } = this.flags;
    return { resolveExternal: this.resolveExternal, sourceName: this.name, encoding, namespaces, limits };
  }

  private reportWarnings(doc: Document): Document {
    for (const warning of doc.getWarnings()) this.warn(warning);
    return doc;
  }

  private warn(warning: XmlWarning): void {
    this.session.note(placed(this.name, warning, `warning: ${reword(warning.message)}`));
  }

  private open(): AsyncIterable<Uint8Array> {
    if (this.path === null) return this.session.streams.stdin;
    if (statSync(this.path).isDirectory()) throw new Error('is a directory');
    return createReadStream(this.path);
  }
}

/** The inputs that the FILE arguments name. A pattern that matches no file is reported as an error. */
export async function inputsOf(files: readonly string[], flags: InputFlags, session: Session): Promise<InputSource[]> {
  if (files.length === 0 && session.streams.stdin.isTTY) {
    throw new Error('no FILE is given and nothing is piped in; name a file, or give - to type the XML');
  }
  if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT)) {
    throw new Error('- is given twice, but standard input can be read only once');
  }
  const names = files.length === 0 ? [STANDARD_INPUT] : await expandPatterns(files, session);
  const catalog = await catalogOf(flags);
  const resources = flags.localEntities ? await import('@xmlwright/resources') : null;
  const resolverFor = (file: string): ParseOptions['resolveExternal'] => {
    if (!resources) return catalog.resolveExternal;
    // As a path, `-` is in the working folder, which is the right one for standard input.
    const url = urlOf(file);
    const loader = new resources.ResourceLoader(
      { resolveExternal: catalog.resolveExternal },
      { under: new URL('.', url) },
    );
    return loader.entityResolver(resources.baseAt(url.href), () => {});
  };
  return names.map((file) => new InputSource(file === STANDARD_INPUT ? null : file, flags, session, resolverFor(file)));
}

/** The resolvers of `--catalog`, to spread into the library's options. Without the flag there are none. */
export async function catalogOf({ catalog }: Pick<InputFlags, 'catalog'>): Promise<Partial<Catalog>> {
  if (catalog === undefined) return {};
  const { loadCatalog } = await import('@xmlwright/resources/catalog');
  return loadCatalog(urlOf(catalog));
}

/** A pattern leaves out each file that is in the list already, so that an edit such as `. + 1` is not made twice. */
async function expandPatterns(files: readonly string[], session: Session): Promise<readonly string[]> {
  const expansions = await Promise.all(files.map(expandPattern));
  if (expansions.every((matches) => matches === null)) return files;
  const seen = new Set(files.filter((_, at) => expansions[at] === null).map(identityOf));
  const isNew = (file: string): boolean => seen.size < seen.add(identityOf(file)).size;
  return files.flatMap((argument, at) => {
    const matches = expansions[at];
    if (matches?.length === 0) session.error(`${argument}: no file matches this pattern`);
    return matches?.filter(isNew).map((file) => (file === STANDARD_INPUT ? './-' : file)) ?? argument;
  });
}
