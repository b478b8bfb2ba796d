// Reads the paths that makeElement can create: the part of XPath that says all there is to say about a new element.
import { isDeclarationName, isQualifiedName, prefixOf, skipSpace } from '@xmlwright/base';
import { XPath } from '@xmlwright/xpath';
import { toLenientText } from '../dom/nodes/verify.js';
import { checkLookup } from '../dom/search/names.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { excerptAt, LineTable, TEXT_START } from '../syntax/position.js';
import { checkQueryOptions, type XPathOptions } from './query.js';

export interface PathName {
  readonly name: string;
  readonly uri: string | undefined;
}

/** The value at the end of `children`, then `attribute`. With neither, it is the element's own. */
export interface Key {
  readonly children: readonly PathName[];
  readonly attribute: PathName | null;
  readonly value: string;
}

export interface Step extends PathName {
  readonly keys: readonly Key[];
  /** The step as XPath. */
  readonly test: string;
}

export interface ElementPath {
  readonly source: string;
  readonly isAbsolute: boolean;
  readonly steps: readonly Step[];
  /** What the tests of the steps refer to. */
  readonly options: XPathOptions;
}

const STEP_NAME = /[^/[]*[^/[ \t\r\n]/y;
const KEY_NAME = /[^/[\]=!<>() \t\r\n]+/y;
const OWN_TEXT = /\.(?![./])|text\(\)/y;
const AND = /and(?![\w.:-])/y;
const STRING = /'[^']*'|"[^"]*"/y;
const NUMBER = /-?(?:\d+(?:\.\d*)?|\.\d+)/y;
const VARIABLE = /\$[^\] \t\r\n]+/y;

export function readPath(path: string | XPath, options: XPathOptions | undefined): ElementPath {
  checkQueryOptions(options);
  const defaults = path instanceof XPath ? path.defaults : undefined;
  return new PathReader(
    path instanceof XPath ? path.source : checkLookup(path, undefined),
    new Map(Object.entries({ ...defaults?.variables, ...options?.variables })),
    new Map(Object.entries({ ...defaults?.namespaces, ...options?.namespaces })),
  ).path();
}

class PathReader {
  private offset = 0;
  private readonly values = new Map<string, string | number>();

  constructor(
    private readonly source: string,
    private readonly variables: ReadonlyMap<string, unknown>,
    private readonly namespaces: ReadonlyMap<string, string>,
  ) {}

  path(): ElementPath {
    const isAbsolute = !this.take('./') && this.take('/');
    const steps = [this.step()];
    while (this.take('/')) steps.push(this.step());
    if (this.skipSpace() < this.source.length) throw this.fault('expected "/" or "["');
    const options = { variables: Object.fromEntries(this.values), namespaces: Object.fromEntries(this.namespaces) };
    return { source: this.source, isAbsolute, steps, options };
  }

  private step(): Step {
    const start = this.skipSpace();
    const name = this.name(STEP_NAME, 'element');
    const keys: Key[] = [];
    while (this.take('[')) {
      do keys.push(this.key());
      while (this.match(AND));
      if (!this.take(']')) throw this.fault('expected "and" or "]"');
    }
    return { ...name, keys, test: this.source.slice(start, this.offset) };
  }

  private key(): Key {
    const children: PathName[] = [];
    let attribute: PathName | null = null;
    do {
      if (this.take('@')) attribute = this.name(KEY_NAME, 'attribute');
      else if (this.match(OWN_TEXT)) break;
      else children.push(this.name(KEY_NAME, 'element'));
    } while (!attribute && this.take('/'));
    if (!this.take('=')) throw this.fault('expected "="');
    return { children, attribute, value: this.value() };
  }

  private value(): string {
    const at = this.skipSpace();
    const string = this.match(STRING);
    if (string !== null) return string.slice(1, -1);
    const number = this.match(NUMBER);
    if (number !== null) return number;
    const variable = this.match(VARIABLE);
    if (variable === null) throw this.fault('expected a string, a number or a variable');
    const value = this.variables.get(variable.slice(1));
    if (value === undefined) throw this.fault(`the variable ${variable} has no value`, at);
    const text = toLenientText(value, `the value of ${variable}`);
    // A number equals any spelling of itself. A boolean would only test that the node is there.
    this.values.set(variable.slice(1), typeof value === 'number' && /^[-.\d]+$/.test(text) ? value : text);
    return text;
  }

  private name(pattern: RegExp, kind: 'element' | 'attribute'): PathName {
    const at = this.skipSpace();
    const name = this.match(pattern) ?? '';
    if (!isQualifiedName(name)) throw this.fault(`${describeValue(name)} is not a valid ${kind} name`, at);
    if (kind === 'attribute' && isDeclarationName(name)) throw this.fault('a namespace declaration is no key', at);
    const prefix = prefixOf(name);
    return { name, uri: prefix === '' && kind === 'attribute' ? undefined : this.namespaces.get(prefix) };
  }

  private skipSpace(): number {
    this.offset = skipSpace(this.source, this.offset);
    return this.offset;
  }

  private take(mark: string): boolean {
    const isThere = this.source.startsWith(mark, this.skipSpace());
    if (isThere) this.offset += mark.length;
    return isThere;
  }

  private match(pattern: RegExp): string | null {
    pattern.lastIndex = this.skipSpace();
    const text = pattern.exec(this.source)?.[0] ?? null;
    this.offset += text?.length ?? 0;
    return text;
  }

  private fault(reason: string, at = this.offset): XmlTreeError {
    const excerpt = excerptAt(this.source, at, new LineTable(this.source, TEXT_START).locate(at));
    const rule = "makeElement can create only steps such as name, name[@a='v'] and name[child='v' and other='w']";
    return new XmlTreeError('INVALID_NAME', `${reason}; ${rule}\n${excerpt}`);
  }
}
