import { trimStack } from '@xmlwright/base';
import { BoundedCache } from '../context/bounded-cache.js';
import type { XPathVersion } from '../context/options.js';
import { type Finding, faultAt, XPathError } from '../errors.js';
import { parseXPath1 } from '../syntax/parser.js';
import type { Program } from '../syntax/program.js';
import { NotXPath1 } from '../syntax/scanner.js';
import { checkArity, listExpressions, newerFeatureOf } from '../v1/check.js';
import { Program1 } from '../v1/program.js';
import type * as XPath31 from '../v31/index.js';

const CACHED_PROGRAMS = 500;

const isCheap = ({ version }: Program): boolean => version === '1.0';

const caches = new Map(
  [undefined, '1.0', '3.1'].map((version) => [version, new BoundedCache(CACHED_PROGRAMS, isCheap)]),
);

let xpath31: typeof XPath31 | undefined;

/** Supplies the XPath 3.1 engine. The main entry point does so, and `xmlwright/lite` does not. */
export function provideXPath31(engine: typeof XPath31): void {
  xpath31 = engine;
}

function compile31(source: string, reason: Finding, olderFault: Finding | null): Program {
  if (xpath31) return xpath31.compile31(source, reason, olderFault);
  // Without the parser of 3.1, a mistake in a 1.0 expression cannot be told from the newer syntax.
  const { message, at } = olderFault ?? reason;
  const lack = `'xmlwright/lite' has only XPath 1.0 (${message}); for XPath 3.1, import from 'xmlwright' instead`;
  throw new XPathError('ENGINE_MISSING', faultAt('XPATH_SYNTAX', lack, source, at).message);
}

/** Parses an expression for the engine that `version`, or else its text, calls for. */
export function programFor(source: string, version: XPathVersion | undefined): Program {
  if (typeof source !== 'string') {
    throw new XPathError('INVALID_ARGUMENT', `an expression must be a string or an XPath, not ${typeof source}`);
  }
  const cache = caches.get(version);
  if (cache === undefined) {
    throw new XPathError('INVALID_ARGUMENT', `version must be '1.0' or '3.1', not ${JSON.stringify(version)}`);
  }
  try {
    return cache.get(source, () => createProgram(source, version));
  } catch (error) {
    throw trimStack(error, programFor);
  }
}

function createProgram(source: string, version: XPathVersion | undefined): Program {
  const parsed = parseXPath1(source);
  const olderFault = parsed instanceof NotXPath1 ? parsed : null;
  const asNewer = (reason: Finding) => compile31(source, reason, olderFault);
  const expressions = parsed instanceof NotXPath1 ? [] : listExpressions(parsed, source);
  if (version === '3.1') return asNewer({ message: 'the version option says so', at: 0 });
  if (parsed instanceof NotXPath1) {
    if (version === '1.0') throw faultAt('XPATH_SYNTAX', parsed.message, source, parsed.at);
    return asNewer({ message: 'XPath 1.0 does not have the syntax at the caret', at: parsed.at });
  }
  const feature = version === undefined ? expressions.map(newerFeatureOf).find(Boolean) : null;
  if (feature) return asNewer(feature);
  for (const expr of expressions) checkArity(expr, source);
  return new Program1(parsed);
}
