import { findInvalidCharacter, isBlank } from '@xmlwright/base';
import {
  baseOf,
  follow,
  type Resource,
  ResourceError,
  type ResourceLoader,
  rawContentOf,
  uriOf,
} from '@xmlwright/resources';
import { type Content, type Document, type Element, type Limits, type Node, Text, XPathError } from 'xmlwright';
import { codePointLabel, encodingFor, keepLayoutUnlessFormatted } from 'xmlwright/internal';
import { type ContentSize, InclusionBudget } from './budget.js';
import { fixUp, type InheritedProperties, propertiesOf } from './fixup.js';
import {
  type IncludeElement,
  type IncludeRequest,
  includeError,
  invalidInclude,
  isInclude,
  outermostIncludes,
  readRequest,
} from './syntax.js';
import { evaluatePointer, type PointerPart, SUPPORTED_SCHEMES } from './xpointer.js';

/** A resource with its parsed document. */
type ParsedFile = Resource & { readonly content: Document };
type Include = IncludeElement<ParsedFile>;

/** One of the nodes that replace an include. It holds no include itself, and is copied into each place that needs it. */
interface IncludedNode extends ContentSize {
  readonly node: Content;
  /** For an element, the base and language that it had where it came from. */
  readonly properties: InheritedProperties | null;
}

/** Resolves the includes of one document, and of all that it includes. Each file and each include is processed once. */
export class Includer {
  private readonly budget: InclusionBudget;
  /** The files that have been parsed and expanded, by URI. */
  private readonly files = new Map<string, ParsedFile>();
  private readonly results = new Map<Element, IncludedNode[]>();
  private readonly sizes = new Map<Content, ContentSize>();
  /** The includes that are being resolved, outermost first, each with the file that holds it. */
  private readonly active = new Map<Element, ParsedFile>();

  constructor(
    private readonly loader: ResourceLoader,
    private readonly limits: Limits,
  ) {
    this.budget = new InclusionBudget(limits);
  }

  /** Replaces the includes of a document. Nothing changes until all are resolved, so pointers see it as it was. */
  async expand(file: ParsedFile): Promise<void> {
    const includes = outermostIncludes(file.content, file);
    const replacements = await this.replacementsFor(includes, file);
    for (const [index, include] of includes.entries()) replace(include, replacements[index] as Content[]);
  }

  /** For each include, new nodes that are ready to take its place. */
  private async replacementsFor(includes: readonly Element[], file: ParsedFile): Promise<Content[][]> {
    const results: IncludedNode[][] = [];
    for (const element of includes) results.push(await this.resolve({ element, file }));
    return includes.map((include, index) => {
      const nodes = results[index] as IncludedNode[];
      const parent = propertiesOf(include.getParent() ?? file.content, file);
      const copies = nodes.map(({ node, properties }) => {
        const copy = node.clone();
        if (properties) fixUp(copy as Element, properties, parent);
        return copy;
      });
      return include.isRootElement() ? asRoot(copies, { element: include, file }) : copies;
    });
  }

  /** The nodes for one use of an include. Each use counts against the limits. */
  private async resolve(include: Include): Promise<IncludedNode[]> {
    const { element, file } = include;
    if (this.active.has(element)) throw this.loop(include);
    this.active.set(element, file);
    this.budget.checkDepth(this.active.size, include);
    const nodes = this.results.get(element) ?? (await this.acquireOrFallBack(include));
    this.active.delete(element);
    this.results.set(element, nodes);
    for (const node of nodes) this.budget.spend(node, include);
    return nodes;
  }

  private async acquireOrFallBack(include: Include): Promise<IncludedNode[]> {
    const request = readRequest(include);
    try {
      return await (request.isText ? this.acquireText(request, include) : this.acquireXml(request, include));
    } catch (error) {
      // A nested include has turned its own ResourceError into an XmlIncludeError, so no outer fallback hides that.
      if (!(error instanceof ResourceError)) throw error;
      if (request.fallback) return this.resolveWithin(request.fallback.getContent(), include.file);
      const advice = '; a document from readXml, or with the baseURI option, may read its own folder';
      throw includeError('INCLUDE_NOT_FOUND', error.message + (include.file.address ? '' : advice), include, error);
    }
  }

  private async acquireXml({ href, pointer }: IncludeRequest, include: Include): Promise<IncludedNode[]> {
    const { element, file } = include;
    const uri = uriOf(follow(href, baseOf(element, file)));
    const isSameFile = href === '' || uri === uriOf(file);
    const source = isSameFile ? file : (this.files.get(uri) ?? (await this.load(href, include)));
    if (!isSameFile) this.files.set(uri, source);
    const targets = pointer ? this.select(pointer, source, include) : [source.content];
    const nodes = targets.flatMap((target) => {
      if (target.kind === 'document') return target.getContent(({ kind }) => kind !== 'doctype');
      if (target.kind !== 'attribute' && target.kind !== 'namespace') return target;
      const reason = `the xpointer selects the ${target.kind} ${target.asXML()}, which cannot be included`;
      throw invalidInclude(reason, include);
    });
    return isSameFile ? this.resolveWithin(nodes, file) : nodes.map((node) => this.describe(node, node, source));
  }

  private select(pointer: readonly PointerPart[], source: ParsedFile, include: Include): Node[] {
    const written = `xpointer="${include.element.getAttributeValue('xpointer')}"`;
    try {
      const targets = evaluatePointer(pointer, source.content, this.budget.xpathSteps(include));
      if (targets.length > 0) return targets;
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      throw invalidInclude(`${written} cannot be evaluated: ${error.message}`, include, error);
    }
    // Another processor might find a target by an unknown scheme, so a fallback in its place would be a wrong result.
    const unknown = pointer.find(({ scheme }) => !SUPPORTED_SCHEMES.includes(scheme));
    if (unknown) throw invalidInclude(`the scheme ${unknown.scheme}() is not supported`, include);
    throw new ResourceError(source.name, `${written} matches nothing`);
  }

  /** Reads, parses and expands another file. */
  private async load(href: string, include: Include): Promise<ParsedFile> {
    const resource = await this.read(href, include);
    if ([...this.active.values()].some((outer) => uriOf(outer) === uriOf(resource))) throw this.loop(include);
    const document = await this.loader.parse(resource, { limits: this.limits });
    // A document from `resolve` belongs to the caller.
    const parsed = { ...resource, content: document === resource.content ? document.clone() : document };
    await this.expand(parsed);
    return parsed;
  }

  private async acquireText({ href, encoding }: IncludeRequest, include: Include): Promise<IncludedNode[]> {
    const resource = href === '' ? include.file : await this.read(href, include);
    const { name } = resource;
    const content = rawContentOf(resource);
    const text = typeof content === 'string' ? content : decode(content, encoding, name);
    if (text === null) {
      throw invalidInclude(`${name} is not in ${encoding}; name its encoding in the encoding attribute`, include);
    }
    const invalid = findInvalidCharacter(text);
    if (invalid >= 0) {
      const character = codePointLabel(text.charCodeAt(invalid));
      throw invalidInclude(`${name} holds ${character}, which XML does not allow`, include);
    }
    return text === '' ? [] : [{ node: new Text(text), properties: null, characters: text.length, nodes: 1 }];
  }

  private async read(href: string, { element, file }: Include): Promise<Resource> {
    const resource = await this.loader.read(href, baseOf(element, file));
    this.budget.noteInput(uriOf(resource), rawContentOf(resource).length);
    return resource;
  }

  /** Nodes of a file that is not yet expanded, with the includes among and below them resolved. */
  private async resolveWithin(nodes: readonly Content[], file: ParsedFile): Promise<IncludedNode[]> {
    const results: IncludedNode[][] = [];
    for (const node of nodes) {
      if (node.kind === 'element' && isInclude(node)) results.push(await this.resolve({ element: node, file }));
      else results.push([this.describe(await this.withoutIncludes(node, file), node, file)]);
    }
    return results.flat();
  }

  private async withoutIncludes(node: Content, file: ParsedFile): Promise<Content> {
    if (node.kind !== 'element') return node;
    const replacements = await this.replacementsFor(outermostIncludes(node, file), file);
    if (replacements.length === 0) return node;
    const copy = node.clone();
    for (const [index, include] of outermostIncludes(copy, file).entries())
      replace(include, replacements[index] as Content[]);
    return copy;
  }

  /** `node` is `original`, or a copy of it. */
  private describe(node: Content, original: Content, file: ParsedFile): IncludedNode {
    const size = this.sizes.get(node) ?? {
      characters: node.asXML().length,
      nodes: node.selectNumber('count(descendant-or-self::node())'),
    };
    this.sizes.set(node, size);
    return { ...size, node, properties: original.kind === 'element' ? propertiesOf(original, file) : null };
  }

  private loop(include: Include): Error {
    const chain = [...this.active].map(([each, { name }]) => `${name}:${each.getLocation()?.line ?? '?'}`);
    return includeError('INCLUDE_LOOP', `the inclusion contains itself, by way of ${chain.join(', ')}`, include);
  }
}

/** XInclude defines the whitespace of its result, so a save must not lay the new nodes out. */
function replace(include: Element, nodes: readonly Content[]): void {
  const parent = include.getParent();
  for (const element of parent ? [parent] : nodes) if (element.kind === 'element') keepLayoutUnlessFormatted(element);
  include.replaceWith(...nodes);
}

/** The replacement for an include that is the root, without the whitespace that a fallback may have around it. */
function asRoot(nodes: readonly Content[], include: Include): Content[] {
  const markup = nodes.filter((node) => node.kind !== 'text' || !isBlank(node.getText()));
  const kinds = markup
    .map(({ kind }) => kind)
    .filter((kind) => kind === 'element' || kind === 'text' || kind === 'cdata');
  if (kinds.join() === 'element') return markup;
  throw invalidInclude('an include that is the root must give one element, and no text', include);
}

/** `null` if the bytes are not in that encoding. A byte-order mark is dropped, and for UTF-16 it tells the byte order. */
function decode(bytes: Uint8Array, label: string, name: string): string | null {
  const isUtf16 = /^utf-?16$/i.test(label);
  const encoding = encodingFor(isUtf16 ? `UTF-16${bytes[0] === 0xff && bytes[1] === 0xfe ? 'LE' : 'BE'}` : label);
  if (!encoding) throw new ResourceError(name, `the encoding ${label} is not supported`);
  try {
    return encoding.codec.decode(bytes).replace(/^\ufeff/, '');
  } catch {
    return null;
  }
}
