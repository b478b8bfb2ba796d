import { XmlError } from 'xmlwright';

/** The part of saxon-js's documented API that we use. It ships no types. */
export interface Saxon {
  readonly XPath: {
    evaluate(
      xpath: string,
      context: null,
      options: { params: Record<string, unknown>; resultForm?: 'xdm'; staticBaseURI?: string },
    ): unknown;
  };
  transform(options: Record<string, unknown>): { principalResult?: string | null };
  getLogLevel(): number;
  setLogLevel(level: number): void;
}

// The import has no literal name, because saxon-js needs Node's modules and would break a bundle for browsers.
const PACKAGE: string = 'saxon-js';

/** `why` ends the message of the error, and says what in the stylesheet needs saxon-js. */
export async function loadSaxon(why: string): Promise<Saxon> {
  try {
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE)).default;
  } catch (cause) {
    const message = `XSLT 2.0 and 3.0 need Node and the package saxon-js; install it with: npm install saxon-js@2${why}`;
    throw new XmlError('ENGINE_MISSING', message, { cause });
  }
}

/** Parses a document into a tree of saxon-js. Its relative addresses start from `base`. */
export function parseWithSaxon(saxon: Saxon, text: string, base: string | null): unknown {
  return saxon.XPath.evaluate('parse-xml($text)', null, { params: { text }, ...(base && { staticBaseURI: base }) });
}

/** Keeps saxon-js from printing an error that it also throws. The log level is global, so it is restored. */
export function quietly<T>(saxon: Saxon, call: () => T): T {
  const level = saxon.getLogLevel();
  saxon.setLogLevel(0);
  try {
    return call();
  } finally {
    saxon.setLogLevel(level);
  }
}

/**
 * saxon-js prints each `xsl:message` with `console.warn`, and `fn:transform` has no option for that. The call is
 * synchronous, so no other code can run while `console.warn` is replaced.
 */
export function redirectingMessages<T>(onMessage: ((text: string) => void) | undefined, call: () => T): T {
  if (!onMessage) return call();
  const { warn } = console;
  const messages: string[] = [];
  console.warn = (text) => messages.push(String(text));
  try {
    return call();
  } finally {
    console.warn = warn;
    for (const text of messages) onMessage(text);
  }
}
