import type { DomNode } from '@xmlwright/xpath';
import { XmlError } from 'xmlwright';
import type {
  Assertion,
  IssueLabels,
  LetVariable,
  MessagePart,
  SchemaQuery,
  SchematronModel,
  SchematronRule,
  VariableScope,
} from '../model.js';
import { domNodeOf } from '../nodes.js';
import { QUERY_BINDINGS, type QueryBinding } from '../query-bindings.js';
import type { SchemaElement } from './schema-element.js';

const VARIABLES = ['let', 'xsl:variable', 'xsl:param'];
const DOCUMENTATION = ['title', 'p'];
/** `properties` and `xsl:output` affect only the report that other validators write. */
const IN_SCHEMA = ['ns', 'phase', 'pattern', 'rules', 'diagnostics', 'properties', 'xsl:key', 'xsl:output'];
const WARNING = /^(?:warn(?:ing)?|info(?:rmation(?:al)?)?)$/i;

/** The values of an abstract pattern's parameters, by name. */
type PatternParameters = ReadonlyMap<string, string>;

const NO_PARAMETERS: PatternParameters = new Map();

/** Replaces each `$name` that is a parameter. A longer name that starts alike is another variable. */
function substitute(text: string, parameters: PatternParameters): string {
  return text.replace(/\$([\p{L}\p{M}\d_.-]*[\p{L}\p{M}\d_])/gu, (written, name) => parameters.get(name) ?? written);
}

const isAbstract = (node: SchemaElement) => node.optional('abstract')?.trim() === 'true';
const withId = (nodes: readonly SchemaElement[], id: string) =>
  nodes.find((node) => node.optional('id')?.trim() === id.trim());

/** The labels of an assertion or a rule. An assertion that says nothing of its severity takes that of its rule. */
function labelsOf(node: SchemaElement, rule?: IssueLabels): IssueLabels {
  const [id = null, flag = null, role = null] = ['id', 'flag', 'role'].map((name) => node.optional(name));
  const severities = [flag, role, node.optional('severity')].filter((word) => word !== null);
  if (rule && severities.length === 0) return { id, flag: rule.flag, role: rule.role, isWarning: rule.isWarning };
  return { id, flag, role, isWarning: severities.some((word) => WARNING.test(word.trim())) };
}

/** Turns a schema into the rules of one phase, and refuses whatever it could not honour. */
export class SchemaReader {
  private readonly binding: QueryBinding;
  private readonly patterns: SchemaElement[];
  private readonly queries: SchemaQuery[] = [];
  /** The variables of all active patterns. Validators that compile to XSLT make them global, and schemas rely on it. */
  private readonly patternVariables = new Map<string, LetVariable>();

  constructor(private readonly schema: SchemaElement) {
    schema.supportsOnly([...IN_SCHEMA, ...VARIABLES, ...DOCUMENTATION]);
    const name = schema.optional('queryBinding')?.trim() ?? 'xslt';
    const binding = QUERY_BINDINGS.get(name.toLowerCase());
    if (!binding) {
      throw schema.invalid(`the queryBinding "${name}" is not one of ${[...QUERY_BINDINGS.keys()].join(', ')}`);
    }
    this.binding = binding;
    this.patterns = schema.children('pattern');
  }

  read(phaseOption: string | undefined): SchematronModel {
    const { schema, binding, queries } = this;
    const phase = this.phaseNamed(phaseOption);
    const schemaScope = this.globalScope(schema, { variables: this.patternVariables, outer: null });
    const scope = phase ? this.globalScope(phase, schemaScope) : schemaScope;
    const keys = schema.children('xsl:key').map((key) => {
      key.supportsOnly([], ['composite', 'collation']);
      const [match, use] = [this.query(key, key.required('match'), scope), this.query(key, key.required('use'), scope)];
      return { name: key.required('name').trim(), match, use };
    });
    const namespaces = new Map(schema.children('ns').map((ns) => [ns.required('prefix').trim(), ns.required('uri')]));
    const rules = this.activePatterns(phase).flatMap((pattern, number) => this.rulesOf(pattern, number, scope));
    return { binding, namespaces, keys, rules, queries };
  }

  /** `undefined` stands for all patterns. */
  private phaseNamed(option = '#DEFAULT'): SchemaElement | undefined {
    const name = option === '#DEFAULT' ? (this.schema.optional('defaultPhase')?.trim() ?? '#ALL') : option;
    const phases = this.schema.children('phase');
    const phase = withId(phases, name);
    if (phase || name === '#ALL') return phase;
    const reason = `there is no phase "${name}"; the schema has ${[...phases.map((each) => each.optional('id')), '#ALL'].join(', ')}`;
    throw option === '#DEFAULT' ? this.schema.invalid(reason) : new XmlError('INVALID_OPTION', reason);
  }

  private activePatterns(phase: SchemaElement | undefined): SchemaElement[] {
    const concrete = this.patterns.filter((pattern) => !isAbstract(pattern));
    if (concrete.length === 0) throw this.schema.invalid('the schema has no pattern that is not abstract');
    if (!phase) return concrete;
    phase.supportsOnly(['active', ...VARIABLES, ...DOCUMENTATION], ['from', 'when']);
    const active = phase.children('active').map((each) => this.referredTo(each, 'pattern', concrete, 'pattern'));
    return concrete.filter((pattern) => active.includes(pattern));
  }

  private referredTo(from: SchemaElement, attribute: string, candidates: SchemaElement[], noun: string): SchemaElement {
    const found = withId(candidates, from.required(attribute));
    if (found) return found;
    throw from.invalid(`there is no ${noun} with the id "${from.required(attribute)}"`);
  }

  private rulesOf(instance: SchemaElement, number: number, outer: VariableScope): SchematronRule[] {
    const isInstance = instance.optional('is-a') !== null;
    const pattern = isInstance
      ? this.referredTo(instance, 'is-a', this.patterns.filter(isAbstract), 'abstract pattern')
      : instance;
    if (isInstance) instance.supportsOnly(['param', ...DOCUMENTATION], ['documents']);
    pattern.supportsOnly(['rule', ...VARIABLES, ...DOCUMENTATION], ['documents']);
    const parameters = new Map(
      instance.children('param').map((each) => [each.required('name').trim(), each.required('value')]),
    );
    const scope = this.globalScope(pattern, outer, parameters);
    for (const [name, variable] of scope.variables) this.patternVariables.set(name, variable);
    return pattern
      .children('rule')
      .filter((rule) => !isAbstract(rule))
      .map((rule) => this.rule(rule, pattern, number, scope, parameters));
  }

  private rule(
    rule: SchemaElement,
    pattern: SchemaElement,
    number: number,
    outer: VariableScope,
    parameters: PatternParameters,
  ): SchematronRule {
    const labels = labelsOf(rule);
    const context = this.query(rule, substitute(rule.required('context'), parameters), outer);
    const assertions: Assertion[] = [];
    let scope = outer;
    for (const node of this.bodyOf(rule, pattern, [])) {
      if (VARIABLES.includes(node.name as string)) {
        const variable = this.variable(node, scope, parameters, false);
        scope = { variables: new Map([[variable.name, variable]]), outer: scope };
        continue;
      }
      const subject = node.optional('subject') ?? rule.optional('subject');
      assertions.push({
        ...labelsOf(node, labels),
        test: this.query(node, substitute(node.required('test'), parameters), scope),
        failsOn: node.name === 'report',
        message: [...this.message(node, scope, parameters), ...this.diagnostics(node, scope)],
        subject: subject === null ? null : this.query(node, substitute(subject, parameters), scope),
      });
    }
    return { ...labels, pattern: number, context, assertions };
  }

  /** The variables and assertions of a rule, with those of each rule that it extends in the place of the `extends`. */
  private bodyOf(rule: SchemaElement, pattern: SchemaElement, open: readonly SchemaElement[]): SchemaElement[] {
    if (open.includes(rule)) throw rule.invalid(`the rule "${rule.optional('id')}" extends itself`);
    rule.supportsOnly(['assert', 'report', 'extends', ...VARIABLES, ...DOCUMENTATION], ['visit-each']);
    return rule.children('assert', 'report', 'extends', ...VARIABLES).flatMap((node) => {
      if (node.name !== 'extends') return node;
      const rules = [pattern, ...this.schema.children('pattern', 'rules')].flatMap((each) => each.children('rule'));
      const extended = this.referredTo(node, 'rule', rules.filter(isAbstract), 'abstract rule');
      return this.bodyOf(extended, pattern, [...open, rule]);
    });
  }

  private diagnostics(assertion: SchemaElement, scope: VariableScope): MessagePart[] {
    return (assertion.optional('diagnostics')?.match(/\S+/g) ?? []).flatMap((id) => {
      const all = this.schema.children('diagnostics').flatMap((each) => each.children('diagnostic'));
      const diagnostic = withId(all, id);
      if (!diagnostic) throw assertion.invalid(`there is no diagnostic with the id "${id}"`);
      return [' ', ...this.message(diagnostic, scope, NO_PARAMETERS)];
    });
  }

  private message(node: SchemaElement, scope: VariableScope, parameters: PatternParameters): MessagePart[] {
    node.supportsOnly(['name', 'value-of', 'emph', 'dir', 'span', 'xsl:value-of', 'xsl:text']);
    return node.content.flatMap((part): MessagePart[] => {
      if (typeof part === 'string') return [substitute(part, parameters)];
      if (part.name !== 'name' && !part.name?.endsWith('value-of')) return this.message(part, scope, parameters);
      const source = part.name === 'name' ? (part.optional('path') ?? '.') : part.required('select');
      const query = this.query(part, substitute(source, parameters), scope);
      return [{ kind: part.name === 'name' ? 'name' : 'value', query }];
    });
  }

  /** As in XSLT, the global variables of one element can refer to each other in any order. */
  private globalScope(parent: SchemaElement, outer: VariableScope, parameters = NO_PARAMETERS): VariableScope {
    const variables = new Map<string, LetVariable>();
    const scope = { variables, outer };
    for (const node of parent.children(...VARIABLES)) {
      const variable = this.variable(node, scope, parameters, true);
      if (variables.has(variable.name)) throw node.invalid(`the variable $${variable.name} is declared twice`);
      variables.set(variable.name, variable);
    }
    return scope;
  }

  private variable(
    node: SchemaElement,
    scope: VariableScope,
    parameters: PatternParameters,
    isGlobal: boolean,
  ): LetVariable {
    const name = node.required('name').trim();
    const written = node.optional(node.name === 'let' ? 'value' : 'select');
    if (written === null) return { name, value: contentOf(node), isGlobal };
    const [source, type] = [substitute(written, parameters), node.optional('as')];
    // A call applies the conversion that `as` asks for.
    const typed = type === null ? source : `function($value as ${type}) { $value }((${source}))`;
    return { name, value: this.query(node, typed, scope), isGlobal };
  }

  private query(owner: SchemaElement, source: string, scope: VariableScope): SchemaQuery {
    const query = { source: source.trim(), compiled: this.binding.compile(source.trim()), scope, owner };
    this.queries.push(query);
    return query;
  }
}

/** The value of a variable that has content, which must be fixed data. */
function contentOf(variable: SchemaElement): DomNode[] {
  const check = (node: SchemaElement | string): void => {
    if (typeof node === 'string') return;
    node.supportsOnly([], node === variable ? ['as'] : []);
    node.content.forEach(check);
  };
  check(variable);
  return [domNodeOf(variable.element)];
}
