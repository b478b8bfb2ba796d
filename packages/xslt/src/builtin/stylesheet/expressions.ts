// Parses the expressions, patterns and attribute value templates of a stylesheet.
import { ATTRIBUTE_NODE, COMMENT_NODE, DOCUMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import { type Expr, NotXPath1, parseXPath1, type Step, XPathError } from '@xmlwright/xpath';
import { alternativesOf, CORE_FUNCTIONS, faultOf, isBareStep, listExpressions } from '@xmlwright/xpath/embedded';
import { compileXPath } from 'xmlwright';
import { NewerFeature, StylesheetFault } from '../fault.js';

export interface ParsedExpression {
  readonly source: string;
  readonly expr: Expr;
  /** The expression and all its sub-expressions. */
  readonly parts: readonly Expr[];
  /** The parts that name something which the stylesheet must declare, or that may be a call of a later version. */
  readonly references: readonly Expr[];
}

/** A fault at an offset in an expression. Whoever knows the attribute that holds the expression adds that. */
export class ExpressionFault extends StylesheetFault {
  constructor(
    xsltCode: string | null,
    reason: string,
    readonly source: string,
    offset: number,
    /** Whether a later version of XSLT would accept the expression. Finding out may be slow, so it is a function. */
    readonly isNewer: () => boolean = () => false,
  ) {
    super(xsltCode, reason);
    this.offset = offset;
  }
}

const XPATH_CODES: Readonly<Record<string, string>> = {
  XPATH_SYNTAX: 'XPST0017',
  XPATH_TYPE: 'XPTY0004',
  UNKNOWN_PREFIX: 'XPST0081',
  UNKNOWN_VARIABLE: 'XPST0008',
};

/** Converts an error of the XPath package, and gives any other error back as it is. */
export function asFault(error: unknown): unknown {
  const fault = error instanceof XPathError ? faultOf(error) : undefined;
  if (fault === undefined) return error;
  return new ExpressionFault(XPATH_CODES[(error as XPathError).code] ?? null, fault.message, fault.source, fault.at);
}

export function parseExpression(source: string): ParsedExpression {
  const expr = parseXPath1(source);
  if (expr instanceof NotXPath1) {
    throw new ExpressionFault('XPST0003', expr.message, source, expr.at, () => followsXPath31Grammar(source));
  }
  const parts = listExpressions(expr, source);
  return { source, expr, parts, references: parts.filter(isReference) };
}

const hasPrefix = ({ test }: Step): boolean => test.kind === 'name' && test.prefix !== '' && test.prefix !== '*';

function isReference(part: Expr): boolean {
  if (part.kind !== 'call') return part.kind === 'variable' || (part.kind === 'path' && part.steps.some(hasPrefix));
  const core = CORE_FUNCTIONS.get(part.name);
  return core === undefined || part.args.length < core.minArgs || part.args.length > core.maxArgs;
}

function followsXPath31Grammar(source: string): boolean {
  try {
    compileXPath(source, { version: '3.1' });
    return true;
  } catch (error) {
    return !(error instanceof XPathError && error.code === 'XPATH_SYNTAX');
  }
}

/** A stylesheet repeats its expressions often, so each text is parsed once. */
export class ExpressionCache {
  private readonly parsed = new Map<string, ParsedExpression>();

  parse(source: string): ParsedExpression {
    let expression = this.parsed.get(source);
    if (expression === undefined) {
      expression = parseExpression(source);
      this.parsed.set(source, expression);
    }
    return expression;
  }
}

const TEMPLATE_TOKEN = /\{\{|\}\}|\{((?:[^}"']|"[^"]*"|'[^']*')*)\}|[{}]/g;

/** Splits an attribute value template. Literal text is at the even indexes, and expressions at the odd ones. */
export function splitValueTemplate(template: string): string[] {
  if (!template.includes('{') && !template.includes('}')) return [template];
  const parts: string[] = [];
  let literal = '';
  let end = 0;
  for (const { 0: token, 1: expression, index } of template.matchAll(TEMPLATE_TOKEN)) {
    if (token.length === 1) {
      const reason = `this "${token}" has no partner; write "${token}${token}" for the character itself`;
      throw new ExpressionFault(token === '{' ? 'XTSE0350' : 'XTSE0370', reason, template, index);
    }
    literal += template.slice(end, index);
    end = index + token.length;
    if (expression === undefined) literal += token.charAt(0);
    else {
      parts.push(literal, expression);
      literal = '';
    }
  }
  return [...parts, literal + template.slice(end)];
}

/** One alternative of a pattern, with what a node must be to match it. */
export interface PatternAlternative {
  readonly expr: Expr;
  readonly defaultPriority: number;
  /** `null` for any. */
  readonly nodeType: number | null;
  /** `null` for any. */
  readonly localName: string | null;
}

const NODE_TYPES = { node: null, text: TEXT_NODE, comment: COMMENT_NODE, document: DOCUMENT_NODE };

export function alternativesOfPattern({ source, expr: pattern }: ParsedExpression): PatternAlternative[] {
  return alternativesOf(pattern).map((expr) => {
    checkPatternGrammar(expr, source);
    if (expr.kind !== 'path') return { expr, defaultPriority: 0.5, nodeType: null, localName: null };
    const last = expr.steps.at(-1);
    if (last === undefined) return { expr, defaultPriority: 0.5, nodeType: DOCUMENT_NODE, localName: null };
    const { test, axis, predicates } = last;
    const localName = test.kind === 'name' ? test.local : test.kind === 'instruction' ? test.target : null;
    const isOneTest = expr.start === 'context' && expr.steps.length === 1 && predicates.length === 0;
    const testPriority = localName !== null ? 0 : test.kind === 'name' && test.prefix !== '*' ? -0.25 : -0.5;
    const tested =
      test.kind === 'name' ? test.nodeType : test.kind === 'instruction' ? INSTRUCTION_NODE : NODE_TYPES[test.kind];
    const nodeType = axis === 'attribute' ? ATTRIBUTE_NODE : tested;
    return { expr, defaultPriority: isOneTest ? testPriority : 0.5, nodeType, localName };
  });
}

function checkPatternGrammar(expr: Expr, source: string): void {
  const start = expr.kind === 'path' ? expr.start : expr;
  if (typeof start !== 'string' && !(start.kind === 'call' && (start.name === 'id' || start.name === 'key'))) {
    const isNewer = start.kind === 'variable' || start.kind === 'filter' || start.kind === 'union';
    const reason = 'a pattern starts with a step, "/", id() or key()';
    throw new ExpressionFault('XTSE0340', reason, source, start.at, () => isNewer);
  }
  for (const step of expr.kind === 'path' ? expr.steps : []) {
    const { axis, at } = step;
    if (axis === 'child' || axis === 'attribute' || isBareStep(step, 'descendant-or-self')) continue;
    const reason = `a pattern can use the ${axis} axis only in a predicate`;
    throw new ExpressionFault('XTSE0340', reason, source, at, () => /^(?:self|descendant|namespace)/.test(axis));
  }
}

export const isNewerFault = (fault: StylesheetFault): boolean =>
  fault instanceof NewerFeature || (fault instanceof ExpressionFault && fault.isNewer());
