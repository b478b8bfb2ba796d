// Turns the errors of saxon-js into errors that name the user's file and line.
import { unescapeAddress } from '@xmlwright/resources';
import { XsltError } from '../errors.js';
import { type Modules, moduleName, NO_URI } from './modules.js';
import { STAGING_URL, stagedName } from './staging.js';

/** The fields that saxon-js may put on an error. */
interface SaxonError {
  readonly message?: string;
  readonly code?: unknown;
  readonly errorObject?: unknown;
  readonly xsltModule?: string;
  readonly xsltLineNr?: string | number;
}

// The compiler is itself a stylesheet, so its errors' fields point into the compiler. The real place is in the text.
const COMPILER_PLACE = / on line (\d+) in (.+?)(?= \{|$)/;
const STATIC_CODE = /^(?:XTSE|XPST|XQST)/;
const MODULE_UNREADABLE = 'XTSE0165';
/** A placeholder for the staging folder in a message. XML allows this character nowhere. */
const STAGED = '\0';

/** The local part of the code on an error from saxon-js. */
export function xsltCodeOf(error: unknown): string | null {
  const code = (error as SaxonError | null)?.code;
  return code ? String(code).replace(/^Q\{.*\}/, '') : null;
}

/** Turns an error from saxon-js into one that names its place. */
export function explain(cause: unknown, modules: Modules): XsltError {
  const { message = String(cause), errorObject = '', xsltModule, xsltLineNr } = cause as SaxonError;
  const xsltCode = xsltCodeOf(cause);
  const broken = [...modules.all.values()].find(
    (module, index) => module instanceof XsltError && message.includes(stagedName(index)),
  );
  if (xsltCode === MODULE_UNREADABLE && broken instanceof XsltError) return broken;
  const compilerPlace = COMPILER_PLACE.exec(message) ?? COMPILER_PLACE.exec(String(errorObject));
  const [, line = xsltLineNr, tail = xsltModule] = compilerPlace ?? [];
  const names = tail ? namesEndingIn(tail, modules) : [];
  const isStatic = compilerPlace !== null || STATIC_CODE.test(xsltCode ?? '');
  return new XsltError(isStatic ? 'INVALID_STYLESHEET' : 'TRANSFORM_FAILED', reasonOf(message, modules), {
    sourceName: (names.length > 1 ? tail : names[0]) ?? moduleName(modules.main.uri),
    line: (names.length > 0 && Number(line)) || null,
    xsltCode,
    cause,
  });
}

function reasonOf(message: string, modules: Modules): string {
  if (/call stack size/.test(message)) {
    return 'the document, or the recursion of the stylesheet, is too deep for saxon-js';
  }
  let reason = message.replace(COMPILER_PLACE, '').replace(STAGING_URL, STAGED);
  for (const [index, uri] of [...modules.all.keys()].entries()) {
    reason = reason.replaceAll(STAGED + stagedName(index), () => moduleName(uri));
  }
  // Any other path in the staging folder is a relative reference from a stylesheet that has no address.
  const path = reason.split(STAGED)[1]?.split(/\s/)[0];
  return path === undefined
    ? reason
    : `cannot read ${path}; give the stylesheet as a file: URL, or set the baseUrl option`;
}

/** The names of the modules whose URIs end in `tail`, which is all that the errors of saxon-js give. */
function namesEndingIn(tail: string, modules: Modules): string[] {
  const ending = unescapeAddress(tail).replace(/^\/?/, '/');
  return [...modules.all.keys()]
    .filter((uri) =>
      uri === NO_URI ? ending.endsWith(`/${stagedName(0)}`) : `/${unescapeAddress(uri)}`.endsWith(ending),
    )
    .map(moduleName);
}
