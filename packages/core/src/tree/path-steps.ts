// Reads the paths that makeElement can create: the subset of XPath in which each step fully describes a new element.
import { isDeclarationName, skipSpace, trimSpace } from '@xmlwright/base';
import { type Expr, NotXPath1, parseXPath1, type Step, XPath } from '@xmlwright/xpath';
import { toLenientText } from '../dom/nodes/verify.js';
import { checkLookup } from '../dom/search/names.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { excerptAt, LineTable, TEXT_START } from '../syntax/position.js';
import type { XPathOptions } from './query.js';

export interface PathName {
  readonly name: string;
  readonly uri: string | undefined;
}

/** A predicate such as `[a/b/@c='v']`. With no children and no attribute, the value is the element's own text. */
export interface PathKey {
  readonly children: readonly PathName[];
  readonly attribute: PathName | null;
  readonly value: string;
}

export interface PathStep extends PathName {
  readonly keys: readonly PathKey[];
  /** The step as XPath, which finds the elements that exist. */
  readonly xpath: string;
}

export interface ElementPath {
  readonly source: string;
  readonly isAbsolute: boolean;
  readonly steps: readonly PathStep[];
  /** The variables and namespaces for the XPath of each step. */
  readonly options: XPathOptions;
}

export function readPath(path: string | XPath, options: XPathOptions): ElementPath {
  const defaults = path instanceof XPath ? path.defaults : undefined;
  return new PathReader(
    path instanceof XPath ? path.source : checkLookup(path, undefined),
    new Map(Object.entries({ ...defaults?.variables, ...options.variables })),
    new Map(Object.entries({ ...defaults?.namespaces, ...options.namespaces })),
  ).path();
}

const isDot = ({ axis, test, predicates }: Step): boolean =>
  axis === 'self' && test.kind === 'node' && predicates.length === 0;

const isOwnText = (step: Step): boolean =>
  isDot(step) || (step.axis === 'child' && step.test.kind === 'text' && step.predicates.length === 0);

class PathReader {
  private readonly usedVariables = new Map<string, string | number>();

  constructor(
    private readonly source: string,
    private readonly variables: ReadonlyMap<string, unknown>,
    private readonly namespaces: ReadonlyMap<string, string>,
  ) {}

  path(): ElementPath {
    const { source } = this;
    const start = skipSpace(source, 0);
    const expr = parseXPath1(source);
    if (expr instanceof NotXPath1) {
      const head = source.slice(0, expr.at);
      throw head.includes('[')
        ? this.fault(expr.message, expr.at)
        : this.notAName(head.lastIndexOf('/') + 1, 'element');
    }
    if (expr.kind === 'union') throw this.fault('expected "/" or "["', source.lastIndexOf('|', expr.operands[1]?.at));
    if (expr.kind !== 'path' || typeof expr.start !== 'string' || expr.at !== start || expr.steps.length === 0)
      throw this.notAName(start, 'element');
    const written = expr.steps.slice(expr.steps.length > 1 && isDot(expr.steps[0] as Step) ? 1 : 0);
    const steps = written.map((step, index) => {
      const next = written[index + 1];
      return {
        ...this.name(step, 'element'),
        keys: step.predicates.flatMap((predicate) => this.keys(predicate)),
        xpath: source.slice(step.at, next && source.lastIndexOf('/', next.at)),
      };
    });
    const options = {
      variables: Object.fromEntries(this.usedVariables),
      namespaces: Object.fromEntries(this.namespaces),
    };
    return { source, isAbsolute: expr.start === 'root', steps, options };
  }

  private keys(predicate: Expr): PathKey[] {
    if (predicate.kind === 'and') return predicate.operands.flatMap((operand) => this.keys(operand));
    if (predicate.kind === 'or')
      throw this.fault('expected "and" or "]"', this.source.lastIndexOf('or', (predicate.operands[1] as Expr).at - 1));
    const path = predicate.kind === 'compare' ? predicate.left : predicate;
    if (path.kind !== 'path' || path.start !== 'context') throw this.notAName(path.at, 'element');
    const filter = path.steps.flatMap(({ predicates }) => predicates)[0];
    if (filter || predicate.kind !== 'compare' || predicate.operator !== '=')
      throw this.fault('expected "="', (filter ?? predicate).at);
    const last = path.steps.at(-1) as Step;
    const attribute = last.axis === 'attribute' ? this.name(last, 'attribute') : null;
    const children = attribute || isOwnText(last) ? path.steps.slice(0, -1) : path.steps;
    return [
      { children: children.map((step) => this.name(step, 'element')), attribute, value: this.value(predicate.right) },
    ];
  }

  private value(expr: Expr): string {
    if (expr.kind === 'variable') {
      const value = this.variables.get(expr.name);
      if (value === undefined) throw this.fault(`the variable $${expr.name} has no value`, expr.at);
      const text = toLenientText(value, `the value of $${expr.name}`);
      // A number matches any spelling of itself. A boolean is compared as text, or it would match any node that exists.
      this.usedVariables.set(expr.name, typeof value === 'number' && /^[-.\d]+$/.test(text) ? value : text);
      return text;
    }
    if (expr.kind === 'literal' && typeof expr.value === 'string') return expr.value;
    // A number is taken as it is spelled, so that 1.10 does not become 1.1.
    const isLiteral = (expr.kind === 'negate' ? expr.operand : expr).kind === 'literal';
    const number = isLiteral && /^-?[\d.]+/.exec(this.source.slice(expr.at))?.[0];
    if (number) return number;
    throw this.fault('expected a string, a number or a variable', expr.at);
  }

  private name({ axis, test, at }: Step, kind: 'element' | 'attribute'): PathName {
    if (axis !== (kind === 'element' ? 'child' : 'attribute') || test.kind !== 'name' || test.local === null)
      throw this.notAName(this.source[at] === '/' ? at + 1 : at, kind);
    const name = test.prefix ? `${test.prefix}:${test.local}` : test.local;
    if (kind === 'attribute' && isDeclarationName(name)) throw this.fault('a namespace declaration is no key', test.at);
    return { name, uri: test.prefix === '' && kind === 'attribute' ? undefined : this.namespaces.get(test.prefix) };
  }

  private notAName(at: number, kind: string): XmlTreeError {
    const [written = ''] = this.source.slice(at).split(/[/[\]=]/, 1);
    return this.fault(`${describeValue(trimSpace(written))} is not a valid ${kind} name`, at);
  }

  private fault(reason: string, at: number): XmlTreeError {
    const excerpt = excerptAt(this.source, at, new LineTable(this.source, TEXT_START).locate(at));
    const rule = "makeElement can create only steps such as name, name[@a='v'] and name[child='v' and other='w']";
    return new XmlTreeError('INVALID_NAME', `${reason}; ${rule}\n${excerpt}`);
  }
}
