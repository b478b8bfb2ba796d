import { parseInEngine, type Saxon } from './engine.js';
import type { Job, Results } from './job.js';
import type { Compiled } from './xslt3.js';

/** Runs a stylesheet that `xslt3` has compiled. */
export function runCompiled(saxon: Saxon, { sef, self }: Compiled, job: Job): Results {
  const { values } = job;
  // As XDM values, since a trip through JavaScript's would lose the types of numbers.
  const xpath = `(${job.source}, ${job.params})`;
  const items = saxon.XPath.evaluate(xpath, null, { params: values.variables, resultForm: 'xdm' });
  const [sourceNode, stylesheetParams] = items as unknown[];
  const results: Results = new Map();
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
      documentPool: { [self.url]: parseInEngine(saxon, self.text, null) },
    }),
  });
  if (!results.has(job.outputUri)) results.set(job.outputUri, principalResult ?? '');
  return results;
}
