// The two ways to run a stylesheet: from the output of xslt3, and from its source.
import { SaxonArguments } from './arguments.js';
import type { CompiledStylesheet } from './compiler.js';
import { parseWithSaxon, type Saxon } from './engine.js';
import { xsltCodeOf } from './explain.js';
import type { Modules } from './modules.js';
import { StagingFolder, withoutStaging } from './staging.js';

const ABSENT_TEMPLATE = `'initial-template': QName('urn:xmlwright', 'absent')`;
const NO_SUCH_TEMPLATE = 'XTDE0040';

/** The inputs of one run. */
export interface SaxonJob {
  readonly values: SaxonArguments;
  /** An XPath expression over `values` that gives the input document. */
  readonly source: string;
  /** An XPath expression over `values` that gives the map of parameters. */
  readonly params: string;
  /** The URI of the principal result, against which those of the other results are resolved. */
  readonly outputUri: string;
  /** Serialization parameters for the principal result, in place of those of `xsl:output`. */
  readonly overrides: Readonly<Record<string, string | false>> | null;
}

/** The text of each result, by its absolute URI. */
type ResultDocuments = Map<string, string>;

/** Runs a stylesheet that `xslt3` has compiled. */
export function runCompiled(saxon: Saxon, { sef, self }: CompiledStylesheet, job: SaxonJob): ResultDocuments {
  const { values } = job;
  // The values stay in XDM form, because converting them to JavaScript would lose the types of numbers.
  const xpath = `(${job.source}, ${job.params})`;
  const items = saxon.XPath.evaluate(xpath, null, { params: values.variables, resultForm: 'xdm' });
  const [sourceNode, stylesheetParams] = items as unknown[];
  const results: ResultDocuments = new Map();
  const save = (uri: unknown, content: string | null): void => void results.set(String(uri), content ?? '');
  const { principalResult } = saxon.transform({
    stylesheetInternal: sef,
    sourceNode,
    stylesheetParams,
    baseOutputURI: job.outputUri,
    destination: 'serialized',
    deliverResultDocument: () => ({ destination: 'serialized', save }),
    ...(job.overrides && { outputProperties: { ...job.overrides } }),
    ...(self && {
      documentPool: { [self.url]: parseWithSaxon(saxon, self.text, null) },
    }),
  });
  if (!results.has(job.outputUri)) results.set(job.outputUri, principalResult ?? '');
  return results;
}

/** Runs a stylesheet with `fn:transform`, which compiles it at each call. */
export function runFromSource(saxon: Saxon, modules: Modules, job: SaxonJob): ResultDocuments {
  const overrides = Object.entries(job.overrides ?? {}).map(
    ([name, value]) => `'${name}': ${value === false ? 'false()' : job.values.string(value)}`,
  );
  const results = call(saxon, modules, job.values, [
    `'source-node': ${job.source}`,
    `'stylesheet-params': ${job.params}`,
    `'static-params': ${job.params}`,
    `'base-output-uri': ${job.values.string(job.outputUri)}`,
    ...(job.overrides ? [`'serialization-params': map { ${overrides.join(', ')} }`] : []),
  ]);
  return new Map(Object.entries(results).map(([uri, content]) => [uri, content ?? '']));
}

/** Compiles without running, by starting at a template that is not there. */
export function checkSource(saxon: Saxon, modules: Modules): void {
  try {
    call(saxon, modules, new SaxonArguments(saxon), [ABSENT_TEMPLATE]);
  } catch (error) {
    if (xsltCodeOf(error) !== NO_SUCH_TEMPLATE) throw error;
  }
}

function call(
  saxon: Saxon,
  modules: Modules,
  values: SaxonArguments,
  settings: string[],
): Record<string, string | null> {
  const evaluate = (...stylesheet: string[]): Record<string, string | null> => {
    const xpath = `transform(map { ${[...stylesheet, `'delivery-format': 'serialized'`, ...settings].join(', ')} })`;
    return (saxon.XPath.evaluate(xpath, null, { params: values.variables }) ?? {}) as Record<string, string | null>;
  };
  // The call blocks the thread, so a signal would leave the folder behind. It is therefore made only if it is needed.
  const single = withoutStaging(modules);
  if (single) {
    return evaluate(
      `'stylesheet-text': ${values.string(single.text)}`,
      `'stylesheet-base-uri': ${values.string(single.url)}`,
    );
  }
  const staging = new StagingFolder(modules);
  try {
    return evaluate(`'stylesheet-location': ${values.string(staging.url)}`);
  } finally {
    staging.remove();
  }
}
