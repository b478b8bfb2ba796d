import type { Environment } from '../context/environment.js';
import type { Finding } from '../errors/fault.js';
import { MAX_HEIGHT, nestedTooDeeply } from '../errors/nesting.js';
import { XPathError } from '../errors/xpath-error.js';

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /Multiplicity|singleton|more than one|single value/i,
    'Where 1.0 takes the first of several nodes, 3.1 needs exactly one: write text()[1], or test each with text()[contains(., "x")].',
  ],
  [/^FORG0001/, 'Where 1.0 gives NaN, 3.1 refuses the value: write number(@n) > 1, or guard with "castable as".'],
  [
    /^XPTY|^FORG/,
    'It converts less than 1.0 does: convert with string(), number() or a constructor such as xs:date().',
  ],
];

/** Turns what went wrong in fontoxpath into an `XPathError`. `reason` is what made the expression XPath 3.1. */
export function explain(
  error: unknown,
  reason: Finding,
  locate: (name: string) => number,
  env: Environment,
): XPathError {
  if (error instanceof XPathError) return error;
  if (error instanceof RangeError && /call stack/.test(error.message))
    return nestedTooDeeply(env.source, 0, MAX_HEIGHT);
  const text = error instanceof Error ? error.message : String(error);
  const [message = ''] = text.split('\n');

  const [, lack, name = ''] = /^XPST0017: (there is no function (\S+)\(\).*)/.exec(message) ?? [];
  if (lack !== undefined)
    return env.fault('UNKNOWN_FUNCTION', `${lack}; supply it in the functions option`, locate(name), error);
  if (message.startsWith('XPST0081')) return env.fault('UNKNOWN_PREFIX', message, reason.at, error);
  if (message.startsWith('XPST')) return env.fault('XPATH_SYNTAX', message, reason.at, error);
  if (!/^XPTY|^FORG|^FOTY/.test(message)) return env.fault('XPATH_EVALUATION', message, reason.at, error);
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? '';
  const why = `The expression is XPath 3.1 because ${reason.message}. ${advice}`.trim();
  return env.fault('XPATH_TYPE', `${message}\n${why}`, reason.at, error);
}
