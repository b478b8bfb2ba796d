import { Document, Element, parseXml, XmlError, XmlParseError } from 'xmlwright';
import { displayName, unescaped, workingDirectory } from './addresses.js';
import { Arguments } from './arguments.js';
import { withoutMappedEntities } from './character-maps.js';
import { runCompiled } from './compiled.js';
import { loadEngine, quietly, type Saxon } from './engine.js';
import { XsltError } from './errors.js';
import { explain } from './explain.js';
import { checkSource, runFromSource } from './from-source.js';
import type { Job } from './job.js';
import { localName, Modules } from './modules.js';
import {
  checkOptions,
  STYLESHEET_RULES,
  type StylesheetOptions,
  type StylesheetSource,
  TRANSFORM_RULES,
  type TransformOptions,
} from './options.js';
import { OutputEncoding } from './output-encoding.js';
import { type Compiled, compile, findCompiler } from './xslt3.js';

const AS_UTF8 = { encoding: 'UTF-8' };
const PLAIN_XML = { ...AS_UTF8, method: 'xml', indent: false } as const;

/** A stylesheet that has been read and checked, for any number of transformations. */
export interface Stylesheet {
  /** The result as text, written as the stylesheet's `xsl:output` asks. An element is taken as a document's root. */
  transform(input: Document | Element, options?: TransformOptions): string;
  /** The result as a new document, whatever the output method. It must be one element, with no text around it. */
  transformToDocument(input: Document | Element, options?: TransformOptions): Document;
}

/**
 * Reads an XSLT 1.0, 2.0 or 3.0 stylesheet with all that it includes and imports, and throws if it does not compile.
 * A stylesheet is code, so it must be trusted. It needs `saxon-js`. With `xslt3` installed too, the stylesheet is
 * compiled once; without, it is compiled again at each run.
 */
export async function compileStylesheet(
  source: StylesheetSource,
  options: StylesheetOptions = {},
): Promise<Stylesheet> {
  checkOptions(options, STYLESHEET_RULES);
  const saxon = await loadEngine();
  const modules = new Modules(source, options.baseUrl);
  const check = (): void => attempt(saxon, modules, () => checkSource(saxon, modules));
  const compiler = findCompiler();
  if (compiler === null) {
    check();
    return new LoadedStylesheet(saxon, modules, null);
  }
  try {
    return new LoadedStylesheet(saxon, modules, await compile(compiler, modules));
  } catch (error) {
    // The command reports only in prose. If the stylesheet is at fault, this throws the error with its code and place.
    check();
    throw error;
  }
}

/** Runs a stylesheet once, and gives the result as text. A stylesheet is code, so it must be trusted. */
export async function transform(
  input: Document | Element,
  source: StylesheetSource,
  options: StylesheetOptions & TransformOptions = {},
): Promise<string> {
  checkOptions(options, { ...TRANSFORM_RULES, ...STYLESHEET_RULES });
  const { baseUrl, ...rest } = options;
  const saxon = await loadEngine();
  return new LoadedStylesheet(saxon, new Modules(source, baseUrl), null).transform(input, rest);
}

/** Calls the engine, and throws its errors as ours. */
function attempt<T>(saxon: Saxon, modules: Modules, call: () => T): T {
  try {
    return quietly(saxon, call);
  } catch (error) {
    throw error instanceof XmlError ? error : explain(error, modules);
  }
}

class LoadedStylesheet implements Stylesheet {
  readonly #saxon: Saxon;
  readonly #modules: Modules;
  readonly #compiled: Compiled | null;
  readonly #staticParams: ReadonlySet<string>;
  readonly #encoding: OutputEncoding | null;

  constructor(saxon: Saxon, modules: Modules, compiled: Compiled | null) {
    this.#saxon = saxon;
    this.#modules = modules;
    this.#compiled = compiled;
    this.#staticParams = new Set(modules.staticParams());
    this.#encoding = OutputEncoding.of(modules);
  }

  transform(input: Document | Element, options: TransformOptions = {}): string {
    const encoding = this.#encoding;
    return encoding ? encoding.recode(this.#run(input, options, AS_UTF8)) : this.#run(input, options, null);
  }

  transformToDocument(input: Document | Element, options: TransformOptions = {}): Document {
    const xml = withoutMappedEntities(this.#run(input, options, PLAIN_XML), this.#modules);
    try {
      return parseXml(xml, { sourceName: '<result>' });
    } catch (cause) {
      if (!(cause instanceof XmlParseError)) throw cause;
      const reason = `the result is not a document (${cause.reason}); use transform to get it as text`;
      throw new XsltError('RESULT_NOT_A_DOCUMENT', reason, {
        sourceName: displayName(this.#modules.main.address),
        cause,
      });
    }
  }

  #run(input: Document | Element, options: TransformOptions, overrides: Job['overrides']): string {
    checkOptions(options, TRANSFORM_RULES);
    if (!(input instanceof Document || input instanceof Element)) {
      const advice = typeof input === 'string' ? '; parse the text with parseXml first' : '';
      throw new XmlError('INVALID_INPUT', `expected a Document or an Element to transform${advice}`);
    }
    const values = new Arguments(this.#saxon);
    const outputUri = workingDirectory();
    const compiled = this.#setsStaticParam(options) ? null : this.#compiled;
    const results = attempt(this.#saxon, this.#modules, () => {
      const job = { values, source: values.input(input), params: values.params(options.params), outputUri, overrides };
      return compiled ? runCompiled(this.#saxon, compiled, job) : runFromSource(this.#saxon, this.#modules, job);
    });
    // Sorted, since the two ways of running give them in different orders.
    for (const [uri, content] of [...results].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (uri === outputUri) continue;
      const href = uri.startsWith(outputUri) ? unescaped(uri.slice(outputUri.length)) : uri;
      if (!options.onResultDocument) {
        const reason = `the stylesheet makes the result document ${href}; take it with the onResultDocument option`;
        throw new XsltError('UNCLAIMED_RESULT', reason, { sourceName: displayName(this.#modules.main.address) });
      }
      options.onResultDocument(href, content);
    }
    return results.get(outputUri) ?? '';
  }

  /** Compiling fixes the static parameters, so a run that sets one must start from the source. */
  #setsStaticParam({ params = {} }: TransformOptions): boolean {
    return Object.keys(params).some((name) => params[name] !== undefined && this.#staticParams.has(localName(name)));
  }
}
