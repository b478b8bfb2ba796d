import { Arguments } from './arguments.js';
import type { Saxon } from './engine.js';
import { xsltCodeOf } from './explain.js';
import type { Job, Results } from './job.js';
import type { Modules } from './modules.js';
import { Stage, unstaged } from './stage.js';

const ABSENT_TEMPLATE = `'initial-template': QName('urn:xmlwright', 'absent')`;
const NO_SUCH_TEMPLATE = 'XTDE0040';

/** Runs a stylesheet with `fn:transform`, which compiles it at each call. */
export function runFromSource(saxon: Saxon, modules: Modules, job: Job): Results {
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
    call(saxon, modules, new Arguments(saxon), [ABSENT_TEMPLATE]);
  } catch (error) {
    if (xsltCodeOf(error) !== NO_SUCH_TEMPLATE) throw error;
  }
}

function call(saxon: Saxon, modules: Modules, values: Arguments, settings: string[]): Record<string, string | null> {
  const evaluate = (...stylesheet: string[]): Record<string, string | null> => {
    const xpath = `transform(map { ${[...stylesheet, `'delivery-format': 'serialized'`, ...settings].join(', ')} })`;
    return (saxon.XPath.evaluate(xpath, null, { params: values.variables }) ?? {}) as Record<string, string | null>;
  };
  // The call blocks, so nothing could remove a folder if a signal came. One is made only if it is needed.
  const alone = unstaged(modules);
  if (alone) {
    return evaluate(
      `'stylesheet-text': ${values.string(alone.text)}`,
      `'stylesheet-base-uri': ${values.string(alone.url)}`,
    );
  }
  const stage = new Stage(modules);
  try {
    return evaluate(`'stylesheet-location': ${values.string(stage.url)}`);
  } finally {
    stage.remove();
  }
}
