// The bindings of elements, and of the choices and type unions that they need.
import { ANY_SIMPLE_TYPE, ANY_TYPE } from '../built-ins.js';
import type { ComplexType, ElementDeclaration, SchemaComponents, SimpleType, Wildcard } from '../components.js';
import type { ChildGroup } from './child-groups.js';
import { declaration, listed, named, property, quote, type TypedCode, tsdoc, unionType, wrapped } from './code.js';
import { type FacetSet, facetTags, hasRules, NO_FACETS, restrictCode } from './facets.js';
import { type ModuleNames, typeName } from './names.js';
import { acceptsEmpty, addFacets, type SimpleTypeWriter } from './simple-types.js';

/** The `kind` of a wildcard in a choice. No element can have it as its name. */
const WILDCARD_KIND = '*';

const wildcardElement = (wildcard: Wildcard): TypedCode => ({
  ...named(wildcardCall('anyElement', wildcard)),
  type: 'string',
});

export function wildcardCall(name: string, { uris, isNegated }: Wildcard): string {
  if (isNegated && uris.length === 0) return `b.${name}()`;
  return `b.${name}({ ${isNegated ? 'except' : 'only'}: [${uris.map(quote).join(', ')}] })`;
}

const fixedFacet = (value: string): FacetSet => ({ ...NO_FACETS, values: new Map([['fixed', [value]]]) });

export class ElementWriter {
  /** The declarations that have been needed so far. */
  readonly unions: string[] = [];
  readonly choices: string[] = [];
  usesAnyType = false;
  private readonly subtypes = new Map<ComplexType, ComplexType[]>();
  private readonly unionNames = new Map<ComplexType, string>();
  /** For each signature, the choices that have it. They differ only in their rules, and the first is exported. */
  private readonly choicesBySignature = new Map<string, { readonly name: string; readonly typed: TypedCode }[]>();

  constructor(
    schema: SchemaComponents,
    private readonly names: ModuleNames,
    private readonly simpleTypes: SimpleTypeWriter,
  ) {
    for (const type of schema.types) {
      if (type.kind === 'simple' || !type.name || type.isAbstract) continue;
      for (let { base } = type; base; base = base.base)
        this.subtypes.set(base, [...(this.subtypes.get(base) ?? []), type]);
    }
  }

  /** A binding of its own for an element. `options` are passed on to `element`. */
  declare(element: ElementDeclaration, ...options: string[]): TypedCode {
    const content = this.content(element);
    const name = quote(this.names.qualified(element.name));
    const binding = wrapped(content, content.type, (code) => `b.element(${[name, code, ...options].join(', ')})`);
    if (!element.isNillable) return binding;
    return this.hasAttributes(element)
      ? wrapped(binding, `b.Nillable<${content.type}>`, (code) => `b.nillableObject(${code})`)
      : wrapped(binding, `${content.type} | null`, (code) => `b.nillable(${code})`);
  }

  /**
   * The arguments of `child` or `children` for a group. `candidates` are names for a choice, if one is needed. A string
   * is the default content, and is spelled out only if `hasOptions`.
   */
  target(group: ChildGroup, candidates: readonly string[], hasOptions: boolean): TypedCode {
    const { elements, wildcard } = group;
    const [element] = elements;
    if (wildcard && !element) return wildcardElement(wildcard);
    if (!element || wildcard || elements.length > 1) return this.choice(group, candidates);
    if (element.isGlobal || element.isNillable) return this.binding(element);
    const content = this.content(element);
    const name = quote(this.names.qualified(element.name));
    const target = wrapped(content, content.type, (code) => `${name}, ${code}`);
    return content.code === 'b.string' && !hasOptions ? { ...target, code: name } : target;
  }

  /** A named choice. Groups of the same elements share one. */
  choice(group: Pick<ChildGroup, 'elements' | 'wildcard'>, candidates: readonly string[]): TypedCode {
    const typed = this.alternatives(group);
    const alike = this.choicesBySignature.get(typed.signature) ?? [];
    const [first] = alike;
    let name = alike.find((other) => other.typed.code === typed.code)?.name;
    if (name === undefined) {
      name = first ? `${first.name}$${alike.length + 1}` : this.names.take(candidates);
      this.choicesBySignature.set(typed.signature, [...alike, { name, typed }]);
      const text = declaration('', name, 'Choice', typed);
      this.choices.push(first ? text.replace(/^export /gm, '') : text);
    }
    return { ...named(name), signature: first?.name ?? name };
  }

  alternatives({ elements, wildcard }: Pick<ChildGroup, 'elements' | 'wildcard'>): TypedCode {
    const kinds = this.names.keysOf(elements);
    const alternatives = elements.map((element) => ({
      kind: kinds.get(element) as string,
      comment: element.isGlobal ? '' : tsdoc(element.documentation, this.tagsOf(element)),
      ...this.binding(element),
    }));
    if (wildcard) alternatives.push({ kind: WILDCARD_KIND, comment: '', ...wildcardElement(wildcard) });
    return {
      type: unionType(
        alternatives.map(({ kind, type, comment }) => [`{ kind: ${quote(kind)}; value: ${type} }`, comment]),
      ),
      code: listed(
        'b.choice({',
        alternatives.map(({ kind, code }) => property(kind, code)),
        '})',
      ),
      signature: alternatives.map(({ kind, signature }) => `${kind}: ${signature}`).join(),
    };
  }

  /** The type of a text. An element that has a default may be empty, whatever its type and its rules. */
  text(type: SimpleType, mayBeEmpty: boolean, fixed: string | null = null): TypedCode {
    const own = this.simpleTypes.use(type);
    const value = fixed === null ? own : addFacets({ ...own, isNamed: true }, fixedFacet(fixed));
    if (!mayBeEmpty) return value;
    const orEmpty = wrapped(value, `${value.type} | ''`, (code) => `b.orEmpty(${code})`);
    if (!acceptsEmpty(value)) return orEmpty;
    return hasRules(value.facets)
      ? { ...value, code: restrictCode(value.unrestricted, { ...NO_FACETS, validAs: orEmpty.code }) }
      : value;
  }

  /** The TSDoc tags for the rules and the default of an element or an attribute. */
  tagsOf({ type, defaultValue, isFixed }: Pick<ElementDeclaration, 'type' | 'defaultValue' | 'isFixed'>): string[] {
    const tags = type.kind === 'simple' ? facetTags(this.simpleTypes.use(type).facets) : [];
    return defaultValue === null ? tags : [...tags, `@${isFixed ? 'fixed' : 'defaultValue'} ${quote(defaultValue)}`];
  }

  hasSubtypes(type: ComplexType): boolean {
    return this.subtypes.has(type);
  }

  /** Whether the type may have `b.AnyTypeKey` as its `$type`, which it needs or inherits if it has subtypes. */
  hasOpenType(type: ComplexType | null): boolean {
    return type !== null && ((!type.isAbstract && this.subtypes.has(type)) || this.hasOpenType(type.base));
  }

  private binding(element: ElementDeclaration): TypedCode {
    const name = this.names.of(element);
    return name === undefined ? this.declare(element) : named(name);
  }

  private content({ type, defaultValue, isFixed }: ElementDeclaration): TypedCode {
    const fixed = isFixed ? defaultValue : null;
    // An element of any type names its type in `xsi:type`, which a string could not keep.
    const isAny = type === ANY_TYPE || type === ANY_SIMPLE_TYPE;
    if (type.kind === 'simple' && !isAny) return this.text(type, defaultValue !== null, fixed);
    this.usesAnyType ||= isAny;
    const hasSubtypes = type.kind === 'complex' && this.subtypes.has(type);
    const content = named(
      isAny ? this.names.export('AnyType') : hasSubtypes ? this.union(type) : (this.names.of(type) as string),
    );
    return fixed === null ? content : { ...content, code: restrictCode(content.code, fixedFacet(fixed)) };
  }

  private hasAttributes({ type }: ElementDeclaration): boolean {
    if (type.kind === 'simple') return type === ANY_SIMPLE_TYPE;
    return type.attributes.length > 0 || type.attributeWildcard !== null || this.subtypes.has(type);
  }

  /** The name of the union of a type and those derived from it. */
  private union(base: ComplexType): string {
    const known = this.unionNames.get(base);
    if (known !== undefined) return known;
    const baseName = this.names.of(base) as string;
    const name = this.names.take([typeName('Any', this.names.generatedName(baseName))]);
    this.unionNames.set(base, name);
    const types = [...(base.isAbstract ? [] : [base]), ...(this.subtypes.get(base) ?? [])];
    const keys = this.names.keysOf(types);
    const members = types.map((type) => ({
      key: keys.get(type) as string,
      name: this.names.of(type) as string,
      fields: this.hasOpenType(type) ? `b.FieldsOf<${this.names.of(type)}>` : this.names.of(type),
      isUsual: type === base,
    }));
    const usual = members.find(({ isUsual }) => isUsual);
    const summary = usual ? `\`${baseName}\` or a type derived from it` : `A type derived from \`${baseName}\``;
    this.unions.push(
      declaration(tsdoc(`${summary}, as \`xsi:type\` says.`), name, 'Binding', {
        type: unionType(
          members.map(({ key, fields, isUsual }) => [`(${fields} & { $type${isUsual ? '?' : ''}: ${quote(key)} })`]),
        ),
        code: listed(
          'b.subtypes({',
          members.map(({ key, name }) => property(key, name)),
          usual ? `}, ${quote(usual.key)})` : '})',
        ),
      }),
    );
    return name;
  }
}
