import { type Resource, type ResourceLoader, refuseUnreadEntities } from '@xmlwright/resources';
import { Document, Element, XmlError } from 'xmlwright';
import { BuiltinStylesheet, builtinCompiler, createLoader } from './builtin/stylesheet.js';
import type { Engine, SerializedResult } from './engine.js';
import type { XsltError } from './errors.js';
import {
  checkOptions,
  STYLESHEET_RULES,
  type StylesheetOptions,
  type StylesheetSource,
  TRANSFORM_RULES,
  type TransformOptions,
} from './options.js';
import { asBytes, asDocument, asText, deliver } from './results.js';
import { openStylesheet } from './source.js';

/** A stylesheet that has been read and checked, for any number of transformations. */
export interface Stylesheet {
  /** The engine that runs it. */
  readonly engine: 'builtin' | 'saxon';
  /** The result as text, written as the stylesheet's `xsl:output` asks. An element is taken as a document's root. */
  transform(input: Document | Element, options?: TransformOptions): string;
  /** The result in the encoding that `xsl:output` names. `onResultDocument` gets bytes too. */
  transformToBytes(input: Document | Element, options?: TransformOptions<Uint8Array>): Uint8Array;
  /** The result as a new document, whatever the output method. It must be one element, with no text around it. */
  transformToDocument(input: Document | Element, options?: TransformOptions): Document;
}

/**
 * Reads a stylesheet with all that it includes and imports, and throws if it does not compile. XSLT 1.0 needs no other
 * package, and 2.0 and 3.0 need `saxon-js`. A stylesheet is code, so it must be trusted unless it runs with
 * `readFiles: false` and `limits`.
 */
export async function compileStylesheet(
  source: StylesheetSource,
  options: StylesheetOptions = {},
): Promise<Stylesheet> {
  return load(source, checkOptions(options, STYLESHEET_RULES), true);
}

/** Runs a stylesheet once, and gives the result as text. It takes the options of `compileStylesheet` too. */
export async function transform(
  input: Document | Element,
  source: StylesheetSource,
  options: StylesheetOptions & TransformOptions = {},
): Promise<string> {
  const { params, onMessage, onResultDocument } = checkOptions(options, { ...TRANSFORM_RULES, ...STYLESHEET_RULES });
  return (await load(source, options, false)).transform(input, { params, onMessage, onResultDocument });
}

async function load(source: StylesheetSource, options: StylesheetOptions, isForManyRuns: boolean): Promise<Stylesheet> {
  const resource = openStylesheet(source, options);
  const loader = createLoader(options);
  const builtin =
    options.engine === 'saxon' ? null : await loader.awaitingAnswers(builtinCompiler(resource, loader, options));
  if (builtin instanceof BuiltinStylesheet) return stylesheetOn(builtin, resource.name);
  const saxon = await loadOnSaxon(resource, loader, options, builtin?.error);
  if (isForManyRuns) await saxon.compile();
  return stylesheetOn(saxon, resource.name);
}

/** `need` shows the place that makes the stylesheet need saxon-js, unless the caller asked for that engine. */
async function loadOnSaxon(
  resource: Resource,
  loader: ResourceLoader,
  options: StylesheetOptions,
  need: XsltError | undefined,
): Promise<Engine & { compile(): Promise<void> }> {
  const why = need ? `\nThe stylesheet needs saxon-js because of ${need.message}` : '';
  const { functions, readFiles, limits } = options;
  const refused = functions ? 'functions' : readFiles === false ? 'readFiles' : limits ? 'limits' : null;
  if (refused)
    throw new XmlError(
      'INVALID_OPTION',
      `saxon-js cannot honour the option ${refused}; only the built-in engine can${why}`,
    );
  const { SaxonStylesheet } = await import('./saxon/stylesheet.js');
  return SaxonStylesheet.load(resource, loader, why);
}

function stylesheetOn(engine: Engine, sourceName: string): Stylesheet {
  const run = <Content>(
    input: Document | Element,
    options: TransformOptions<Content>,
    convert: (result: SerializedResult, sourceName: string) => Content,
    asPlainXml = false,
  ): SerializedResult => {
    checkOptions(options, TRANSFORM_RULES);
    return deliver(engine.run(checkInput(input), options, asPlainXml), convert, options, sourceName);
  };
  return {
    engine: engine.name,
    transform: (input, options = {}) => asText(run(input, options, asText)),
    transformToBytes: (input, options = {}) => asBytes(run(input, options, asBytes), sourceName),
    transformToDocument: (input, options = {}) => asDocument(run(input, options, asText, true), sourceName),
  };
}

function checkInput(input: Document | Element): Document | Element {
  if (!(input instanceof Document || input instanceof Element)) {
    const advice = typeof input === 'string' ? '; parse the text with parseXml first' : '';
    throw new XmlError('INVALID_INPUT', `expected a Document or an Element to transform${advice}`);
  }
  refuseUnreadEntities(input, 'the input');
  return input;
}
