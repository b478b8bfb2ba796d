// The flags that several commands share. Their values are checked before any file is read.
import { InvalidArgumentError, Option } from 'commander';
import { Element, type Limits, parseXml, XmlError, type XPathOptions } from 'xmlwright';

type Pairs = Readonly<Record<string, string>>;

/** The flags of the commands that read XML. */
export interface InputFlags {
  readonly catalog?: string;
  readonly encoding?: string;
  readonly fragment?: boolean;
  readonly limit?: Limits;
  readonly localEntities?: boolean;
  readonly ns?: Pairs;
}

export const CATALOG_FLAG = new Option('--catalog <FILE>', 'an OASIS catalog of local copies of DTDs and schemas');

export const INPUT_FLAGS: readonly Option[] = [
  // An empty prefix stands for the unprefixed element names of an XPath.
  new Option('--ns <PREFIX=URI>', 'bind a namespace prefix (repeatable)').argParser(
    pairParser(/^([^\s:=]*)=(.*)$/s, 'PREFIX=URI'),
  ),
  new Option('--encoding <NAME>', 'read in this encoding, not the declared one').argParser(checkEncoding),
  new Option('--limit <NAME=VALUE>', 'set a limit of the parser or XPath (repeatable)').argParser(addLimit),
  CATALOG_FLAG,
  new Option('--local-entities', "read the DTDs and entities under each FILE's own folder"),
];

/** For the commands that can stream. */
export const FRAGMENT_FLAG = new Option('--fragment', 'stream input with any number of roots, such as a log');

/** The flags of the commands that take an XPath. */
export interface XPathFlags extends InputFlags {
  readonly var?: Pairs;
}

export const XPATH_FLAGS: readonly Option[] = [
  new Option('--var <NAME=VALUE>', 'bind $NAME to a string (repeatable)').argParser(
    pairParser(/^([^\s$=]+)=(.*)$/s, 'NAME=VALUE, with no $'),
  ),
];

export const xpathOptions = (flags: XPathFlags): XPathOptions => ({
  namespaces: flags.ns,
  variables: flags.var,
  limits: { steps: flags.limit?.steps },
});

/** The URI that `--ns` gives the prefix of a name. */
export const uriOfPrefix = (name: string, { ns = {} }: XPathFlags): string | undefined =>
  Object.entries(ns).find(([prefix]) => name.startsWith(`${prefix}:`))?.[1];

/** The parser of a flag that may be repeated. */
export const addToList = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** Makes the parser of a repeatable flag whose value is a name and a value, the two groups of `pattern`. */
export function pairParser(pattern: RegExp, advice: string): (text: string, earlier: Pairs | undefined) => Pairs {
  return (text, earlier) => {
    const [, name, value = ''] = pattern.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError(`Write ${advice}.`);
    return { ...earlier, [name]: value };
  };
}

function addLimit(text: string, earlier: Limits | undefined): Limits {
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

function checkEncoding(encoding: string): string {
  try {
    // The library knows which encodings there are, and says so when one is used.
    new Element('probe').asXML({ encoding });
    return encoding;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new InvalidArgumentError('Name an encoding such as UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS.');
  }
}
