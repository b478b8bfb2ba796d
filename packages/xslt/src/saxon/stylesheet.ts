import { type Resource, type ResourceLoader, unescapeAddress } from '@xmlwright/resources';
import { type Document, type Element, parseXml, XmlError, XmlParseError } from 'xmlwright';
import { XsltError } from '../errors.js';
import type { TransformOptions } from '../options.js';
import { Arguments } from './arguments.js';
import { type CompiledStylesheet, compileWithXslt3, findCompiler } from './compiler.js';
import { loadSaxon, quietly, type Saxon } from './engine.js';
import { explain } from './explain.js';
import { localName, Modules, moduleName, XSLT } from './modules.js';
import { OutputEncoding } from './output-encoding.js';
import { checkSource, runCompiled, runFromSource, type Transformation } from './run.js';

const AS_UTF8 = { encoding: 'UTF-8' };
const PLAIN_XML = { ...AS_UTF8, method: 'xml', indent: false } as const;
const ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&<;]+;/;
const ENTITY_OR_LITERAL = new RegExp(`<!--.*?-->|<!\\[CDATA\\[.*?\\]\\]>|<\\?.*?\\?>|${ENTITY.source}`, 'gs');

/** A stylesheet that saxon-js runs. The caller has checked the arguments of its methods. */
export class SaxonStylesheet {
  private compiled: CompiledStylesheet | null = null;
  private readonly staticParams: ReadonlySet<string>;
  private readonly encoding: OutputEncoding | null;
  private readonly sourceName: string;

  private constructor(
    private readonly saxon: Saxon,
    private readonly modules: Modules,
  ) {
    this.staticParams = new Set(modules.staticParams());
    this.encoding = OutputEncoding.of(modules);
    this.sourceName = moduleName(modules.main.uri);
  }

  /** Reads all the modules. The stylesheet can then run, and is compiled at each run until `compile` is called. */
  static async load(source: Resource, loader: ResourceLoader): Promise<SaxonStylesheet> {
    return new SaxonStylesheet(await loadSaxon(), await Modules.load(source, loader));
  }

  /** Throws any static error. If `xslt3` is installed, it also keeps the compiled stylesheet for later runs. */
  async compile(): Promise<void> {
    const check = (): void => this.callSaxon(() => checkSource(this.saxon, this.modules));
    const compiler = findCompiler();
    if (compiler === null) return check();
    try {
      this.compiled = await compileWithXslt3(compiler, this.modules);
    } catch (error) {
      // xslt3 reports only in prose. If the stylesheet is at fault, the check throws an error with its code and line.
      check();
      throw error;
    }
  }

  transform(input: Document | Element, options: TransformOptions): string {
    const { encoding } = this;
    return encoding ? encoding.recode(this.run(input, options, AS_UTF8)) : this.run(input, options, null);
  }

  transformToDocument(input: Document | Element, options: TransformOptions): Document {
    const xml = withoutMappedEntities(this.run(input, options, PLAIN_XML), this.modules);
    try {
      return parseXml(xml, { sourceName: '<result>' });
    } catch (cause) {
      if (!(cause instanceof XmlParseError)) throw cause;
      const reason = `the result is not a document (${cause.reason}); use transform to get it as text`;
      throw new XsltError('RESULT_NOT_A_DOCUMENT', reason, { sourceName: this.sourceName, cause });
    }
  }

  private run(input: Document | Element, options: TransformOptions, overrides: Transformation['overrides']): string {
    const { saxon } = this;
    const values = new Arguments(saxon);
    const outputUri = globalThis.process.getBuiltinModule('node:url').pathToFileURL('./').href;
    const compiled = this.setsStaticParam(options) ? null : this.compiled;
    const results = this.callSaxon(() => {
      const job = { values, source: values.input(input), params: values.params(options.params), outputUri, overrides };
      return compiled ? runCompiled(saxon, compiled, job) : runFromSource(saxon, this.modules, job);
    });
    // The results are sorted, because the two ways of running give them in different orders.
    for (const [uri, content] of [...results].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (uri === outputUri) continue;
      const href = uri.startsWith(outputUri) ? unescapeAddress(uri.slice(outputUri.length)) : uri;
      if (!options.onResultDocument) {
        const reason = `the stylesheet makes the result document ${href}; take it with the onResultDocument option`;
        throw new XsltError('UNCLAIMED_RESULT', reason, { sourceName: this.sourceName });
      }
      options.onResultDocument(href, content);
    }
    return results.get(outputUri) ?? '';
  }

  /** Compiling fixes the static parameters, so a run that sets one must start from the source. */
  private setsStaticParam({ params = {} }: TransformOptions): boolean {
    return Object.keys(params).some((name) => params[name] !== undefined && this.staticParams.has(localName(name)));
  }

  /** Calls saxon-js, and throws its errors as an `XsltError`. */
  private callSaxon<T>(call: () => T): T {
    try {
      return quietly(this.saxon, call);
    } catch (error) {
      throw error instanceof XmlError ? error : explain(error, this.modules);
    }
  }
}

/** Turns the entities that character maps have written, such as `&nbsp;`, into references that need no DTD. */
function withoutMappedEntities(xml: string, modules: Modules): string {
  const references = new Map<string, string>();
  for (const map of modules.declarations('character-map')) {
    for (const entry of map.getChildren('output-character', XSLT)) {
      const text = entry.getAttributeValue('string') ?? '';
      const code = entry.getAttributeValue('character')?.codePointAt(0);
      if (code && ENTITY.test(text)) references.set(text, `&#${code};`);
    }
  }
  return references.size === 0 ? xml : xml.replace(ENTITY_OR_LITERAL, (text) => references.get(text) ?? text);
}
