// Checks the values of flags before any file is read.
import { InvalidArgumentError } from 'commander';
import { Element, type Limits, parseXml, XmlError, type XPathOptions } from 'xmlwright';

type Pairs = Readonly<Record<string, string>>;

/** The flags of the commands that take an XPath. */
export interface XPathFlags {
  readonly ns?: Pairs;
  readonly var?: Pairs;
}

export const xpathOptions = (flags: XPathFlags): XPathOptions => ({ namespaces: flags.ns, variables: flags.var });

/** `--ns`. An empty prefix stands for unprefixed element names. */
export function addNamespace(text: string, earlier: Pairs | undefined): Pairs {
  return addPair(text, earlier, /^([^\s:=]*)=(.*)$/s, 'PREFIX=URI');
}

/** `--var` */
export function addVariable(text: string, earlier: Pairs | undefined): Pairs {
  return addPair(text, earlier, /^([^\s$=]+)=(.*)$/s, 'NAME=VALUE, with no $');
}

function addPair(text: string, earlier: Pairs | undefined, shape: RegExp, advice: string): Pairs {
  const [, name, value = ''] = shape.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError(`Write ${advice}.`);
  return { ...earlier, [name]: value };
}

/** `--limit` */
export function addLimit(text: string, earlier: Limits | undefined): Limits {
  const [, name, value] = /^(\w+)=(\d+(?:e\d+)?|Infinity)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME=VALUE, with a whole number or Infinity.');
  try {
    // The library knows which limits there are.
    parseXml('<probe/>', { limits: { [name]: Infinity } });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new InvalidArgumentError(`${error.message.replace('there is no limits.', 'There is no limit ')}.`);
  }
  return { ...earlier, [name]: Number(value) };
}

/** `--by` */
export const addKey = (key: string, earlier: readonly string[] = []): string[] => [...earlier, key];

/** `--indent` */
export function parseIndent(text: string): string {
  if (text === 'tab' || text === '\t') return '\t';
  if (/^\d+$/.test(text) && Number(text) <= 64) return ' '.repeat(Number(text));
  throw new InvalidArgumentError('Give a number of spaces from 0 to 64, or "tab".');
}

/** `--encoding` */
export function checkEncoding(encoding: string): string {
  try {
    // The library knows which encodings there are, and says so when one is used.
    new Element('probe').asXML({ encoding });
    return encoding;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new InvalidArgumentError('Name an encoding such as UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS.');
  }
}
