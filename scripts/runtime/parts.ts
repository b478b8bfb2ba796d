// In the built package, this stands in for XPath 3.1 and for the legacy encodings.
import { XmlError } from '@xmlwright/base';
import { faultAt } from '../../packages/xpath/src/errors/fault.js';
import { XPathError } from '../../packages/xpath/src/errors/xpath-error.js';
import type * as Loaders from './loaders.cjs';

type XPath31 = ReturnType<typeof Loaders.loadXPath31>;
type Legacy = ReturnType<typeof Loaders.loadLegacy>;

interface Provider {
  loaders(): typeof Loaders;
  /** What the parts import from the core. */
  core(): object;
}

const ADVICE = "import from 'xmlwright' instead";

let provider: Provider | undefined;
let xpath31: XPath31 | undefined;
let legacy: Legacy | undefined;

export function provideParts(given: Provider): void {
  provider = given;
}

export const compile31: XPath31['compile31'] = (source, reason, olderFault) => {
  if (provider === undefined) {
    // Without the parser of 3.1, a slip in 1.0 cannot be told from the newer syntax.
    const { message, at } = olderFault ?? reason;
    const lack = `'xmlwright/lite' has only XPath 1.0 (${message}); for XPath 3.1, ${ADVICE}`;
    throw new XPathError('ENGINE_MISSING', faultAt('XPATH_SYNTAX', lack, source, at).message);
  }
  xpath31 ??= provider.loaders().loadXPath31(provider.core());
  return xpath31.compile31(source, reason, olderFault);
};

export const charsetFor: Legacy['charsetFor'] = (label) => {
  if (provider === undefined) {
    throw new XmlError('ENGINE_MISSING', `'xmlwright/lite' has only UTF-8 and UTF-16; for ${label}, ${ADVICE}`);
  }
  legacy ??= provider.loaders().loadLegacy(provider.core());
  return legacy.charsetFor(label);
};

/** A charset comes only from `charsetFor`, which has loaded the part. */
export const legacyCodec: Legacy['legacyCodec'] = (charset) => (legacy as Legacy).legacyCodec(charset);
