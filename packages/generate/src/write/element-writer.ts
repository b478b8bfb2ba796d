// The bindings of elements, and of the choices and type unions that they need.
import { ANY_SIMPLE_TYPE, ANY_TYPE } from '../built-ins.js';
import type { ComplexType, ElementDeclaration, SchemaComponents, SimpleType, Wildcard } from '../components.js';
import type { ChildGroup } from './child-groups.js';
import { declaration, listed, property, quote, type TypedCode, tsdoc, unionType } from './code.js';
import { type ModuleNames, typeName } from './names.js';
import { acceptsEmpty, type SimpleTypeWriter } from './simple-types.js';

/** The `kind` of a wildcard in a choice. No element can have it as its name. */
const WILDCARD_KIND = '*';

export function wildcardCall(name: string, { uris, isNegated }: Wildcard): string {
  if (isNegated && uris.length === 0) return `b.${name}()`;
  return `b.${name}({ ${isNegated ? 'except' : 'only'}: [${uris.map(quote).join(', ')}] })`;
}

export class ElementWriter {
  /** The declarations that have been needed so far. */
  readonly unions: string[] = [];
  readonly choices: string[] = [];
  usesAnyType = false;
  private readonly subtypes = new Map<ComplexType, ComplexType[]>();
  private readonly unionNames = new Map<ComplexType, string>();
  private readonly choiceNames = new Map<string, string>();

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
    const code = `b.element(${[quote(this.names.qualified(element.name)), content.code, ...options].join(', ')})`;
    if (!element.isNillable) return { type: content.type, code };
    if (this.hasAttributes(element)) return { type: `b.Nillable<${content.type}>`, code: `b.nillableObject(${code})` };
    return { type: `${content.type} | null`, code: `b.nillable(${code})` };
  }

  /** The arguments of `child` or `children` for a group. `candidates` are names for a choice, if one is needed. */
  target(group: ChildGroup, candidates: readonly string[]): TypedCode {
    const { elements, wildcard } = group;
    const [element] = elements;
    if (wildcard && !element) return { type: 'string', code: wildcardCall('anyElement', wildcard) };
    if (!element || wildcard || elements.length > 1) return this.choice(group, candidates);
    if (element.isGlobal || element.isNillable) return this.binding(element);
    const { type, code } = this.content(element);
    return { type, code: quote(this.names.qualified(element.name)) + (code === 'b.string' ? '' : `, ${code}`) };
  }

  /** A named choice. Groups of the same elements share one. */
  choice(group: Pick<ChildGroup, 'elements' | 'wildcard'>, candidates: readonly string[]): TypedCode {
    const typed = this.alternatives(group);
    let name = this.choiceNames.get(typed.code);
    if (name === undefined) {
      name = this.names.pool.take(candidates);
      this.choiceNames.set(typed.code, name);
      this.choices.push(declaration('', name, 'Choice', typed));
    }
    return { type: name, code: name };
  }

  alternatives({ elements, wildcard }: Pick<ChildGroup, 'elements' | 'wildcard'>): TypedCode {
    const kinds = this.names.keysOf(elements);
    const alternatives = elements.map((element) => ({
      kind: kinds.get(element) as string,
      comment: element.isGlobal ? '' : tsdoc(element.documentation),
      ...this.binding(element),
    }));
    if (wildcard)
      alternatives.push({
        kind: WILDCARD_KIND,
        comment: '',
        type: 'string',
        code: wildcardCall('anyElement', wildcard),
      });
    return {
      type: unionType(
        alternatives.map(({ kind, type, comment }) => [`{ kind: ${quote(kind)}; value: ${type} }`, comment]),
      ),
      code: listed(
        'b.choice({',
        alternatives.map(({ kind, code }) => property(kind, code)),
        '})',
      ),
    };
  }

  /** The type of a text. An element that has a default may be empty, whatever its type. */
  text(type: SimpleType, mayBeEmpty: boolean): TypedCode {
    const value = this.simpleTypes.use(type);
    return mayBeEmpty && !acceptsEmpty(value)
      ? { type: `${value.type} | ''`, code: `b.orEmpty(${value.code})` }
      : value;
  }

  private binding(element: ElementDeclaration): TypedCode {
    const name = this.names.of(element);
    return name === undefined ? this.declare(element) : { type: name, code: name };
  }

  private content({ type, defaultValue }: ElementDeclaration): TypedCode {
    // Such an element names its type in `xsi:type`, which a string could not keep.
    if (type === ANY_TYPE || type === ANY_SIMPLE_TYPE) {
      this.usesAnyType = true;
      return { type: 'AnyType', code: 'AnyType' };
    }
    if (type.kind === 'simple') return this.text(type, defaultValue !== null);
    const name = this.subtypes.has(type) ? this.union(type) : (this.names.of(type) as string);
    return { type: name, code: name };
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
    const name = this.names.pool.take([typeName('Any', baseName)]);
    this.unionNames.set(base, name);
    const types = [...(base.isAbstract ? [] : [base]), ...(this.subtypes.get(base) ?? [])];
    const keys = this.names.keysOf(types);
    const members = types.map((type) => ({
      key: keys.get(type) as string,
      name: this.names.of(type) as string,
      isUsual: type === base,
    }));
    const usual = members.find(({ isUsual }) => isUsual);
    const summary = usual ? `\`${baseName}\` or a type derived from it` : `A type derived from \`${baseName}\``;
    this.unions.push(
      declaration(tsdoc(`${summary}, as \`xsi:type\` says.`), name, 'Binding', {
        type: unionType(
          members.map(({ key, name, isUsual }) => [`(${name} & { $type${isUsual ? '?' : ''}: ${quote(key)} })`]),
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
