import { openResource, type Resource, type ResourceLoader, unescapeAddress } from '@xmlwright/resources';
import { Document, type Element, XmlError } from 'xmlwright';
import type { Engine, SerializedResults } from '../engine.js';
import type { RunOptions } from '../options.js';
import { SaxonArguments } from './arguments.js';
import { type CompiledStylesheet, compileWithXslt3, findCompiler } from './compiler.js';
import { loadSaxon, quietly, redirectingMessages, type Saxon } from './engine.js';
import { explain } from './explain.js';
import { localName, Modules, XSLT } from './modules.js';
import { declaredEncoding, outputProperty, ResultRecoder } from './output-encoding.js';
import { checkSource, runCompiled, runFromSource } from './run.js';

const AS_UTF8 = { encoding: 'UTF-8' };
const PLAIN_XML = { ...AS_UTF8, method: 'xml', indent: false } as const;
const READS_ITSELF = /\bdoc(?:ument)?\s*\(\s*('|"|&apos;|&quot;)\1/;
const ENTITY = /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&<;]+;/;
const ENTITY_OR_LITERAL = new RegExp(`<!--.*?-->|<!\\[CDATA\\[.*?\\]\\]>|<\\?.*?\\?>|${ENTITY.source}`, 'gs');

/** A stylesheet that saxon-js runs. The caller has checked the arguments of its methods. */
export class SaxonStylesheet implements Engine {
  readonly name = 'saxon';
  private compiled: CompiledStylesheet | null = null;
  private readonly staticParams: ReadonlySet<string>;
  private readonly encoding: ResultRecoder | null;

  private constructor(
    private readonly saxon: Saxon,
    private readonly modules: Modules,
  ) {
    this.staticParams = new Set(modules.staticParams());
    this.encoding = ResultRecoder.of(modules);
  }

  /** Reads all the modules. The stylesheet can then run, and is compiled at each run until `compile` is called. */
  static async load(source: Resource, loader: ResourceLoader, why: string): Promise<SaxonStylesheet> {
    return new SaxonStylesheet(await loadSaxon(why), await Modules.load(asReadBySaxon(source), loader));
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

  run(input: Document | Element, options: RunOptions, asPlainXml: boolean): SerializedResults {
    const { saxon, encoding } = this;
    const values = new SaxonArguments(saxon);
    const outputUri = globalThis.process.getBuiltinModule('node:url').pathToFileURL('./').href;
    const overrides = asPlainXml ? PLAIN_XML : encoding && AS_UTF8;
    const compiled = this.setsStaticParam(options) ? null : this.compiled;
    const results = redirectingMessages(options.onMessage, () =>
      this.callSaxon(() => {
        const job = {
          values,
          source: values.input(input),
          params: values.params(options.params),
          outputUri,
          overrides,
        };
        return compiled ? runCompiled(saxon, compiled, job) : runFromSource(saxon, this.modules, job);
      }),
    );
    const written = results.get(outputUri) ?? '';
    const text = asPlainXml ? withoutMappedEntities(written, this.modules) : (encoding?.recode(written) ?? written);
    results.delete(outputUri);
    const further = [...results].map(([uri, content]) => {
      const href = uri.startsWith(outputUri) ? unescapeAddress(uri.slice(outputUri.length)) : uri;
      return [href, { text: content, encoding: declaredEncoding(content) ?? 'UTF-8' }] as const;
    });
    const label = declaredEncoding(text) ?? outputProperty(this.modules, 'encoding') ?? 'UTF-8';
    return { principal: { text, encoding: label }, further: new Map(further) };
  }

  /** Compiling fixes the static parameters, so a run that sets one must start from the source. */
  private setsStaticParam({ params = {} }: RunOptions): boolean {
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

/** saxon-js reads `document('')` from the stylesheet's file. A tree may differ from its file, so it gives that up. */
function asReadBySaxon(source: Resource): Resource {
  const { content, address } = source;
  const readsItself =
    content instanceof Document && content.getBaseURI() === address && READS_ITSELF.test(content.asXML());
  return readsItself ? openResource(content, 'stylesheet') : source;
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
