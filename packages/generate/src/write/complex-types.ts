import type { ComplexType, Particle, SchemaComponents, Type } from '../components.js';
import { block, constant, quote, tsdoc } from './code.js';
import { type FieldCode, type FieldWriter, fieldLines, keysOf, memberLines } from './fields.js';
import type { ModuleNames } from './names.js';

export class ComplexTypeWriter {
  /** Each type's declaration, after that of the type which it extends. */
  readonly declarations: string[] = [];
  private readonly written = new Map<ComplexType, ReadonlyMap<FieldCode, string>>();
  private readonly defaulted: ReadonlySet<Type>;

  constructor(
    schema: SchemaComponents,
    private readonly names: ModuleNames,
    private readonly fields: FieldWriter,
  ) {
    this.defaulted = typesWithDefaults(schema);
  }

  /** Declares a type once, and gives the keys of all its fields. */
  write(type: ComplexType, name = this.names.of(type) as string): ReadonlyMap<FieldCode, string> {
    const known = this.written.get(type);
    if (known) return known;
    const baseName = type.base ? this.names.of(type.base) : undefined;
    const baseKeys = type.base && baseName ? this.write(type.base) : null;
    const all = this.fields.fieldsOf(type, name, this.mayBeEmpty(type));
    const added = baseKeys && addedTo([...baseKeys.keys()], all);
    const inherited = (added && baseKeys) || new Map<FieldCode, string>();
    const keys = keysOf(added ?? all, inherited.values());

    const xsiName = type.name ? quote(this.names.qualified(type.name)) : 'null';
    const open = added ? `b.extend(${baseName}, ${xsiName}, () => ({` : `b.complexType(${xsiName}, () => ({`;
    const members = block(
      `export interface ${name} extends ${added ? baseName : 'b.Instance'} {`,
      memberLines(keys),
      '}',
    );
    const binding = constant(name, 'Binding', block(open, fieldLines(keys), '}), names)'));
    this.declarations.push(`${tsdoc(type.documentation)}${members}\n${binding}`);
    const allKeys = new Map([...inherited, ...keys]);
    this.written.set(type, allKeys);
    return allKeys;
  }

  private mayBeEmpty(type: ComplexType | null): boolean {
    return type !== null && (this.defaulted.has(type) || this.mayBeEmpty(type.base));
  }
}

/** The fields that a type adds to those of its base, or `null` if it changes any of the base's. */
function addedTo(base: readonly FieldCode[], fields: readonly FieldCode[]): FieldCode[] | null {
  const rest = [...fields];
  for (const { code, isAttribute } of base) {
    // Elements are in order, so the base's have to come first.
    const at = rest.findIndex((field) => (isAttribute ? field.code === code : !field.isAttribute));
    if (rest[at]?.code !== code) return null;
    rest.splice(at, 1);
  }
  return rest;
}

function typesWithDefaults({ elements, types }: SchemaComponents): Set<Type> {
  const particles = types.flatMap((type) => (type.kind === 'complex' ? type.particles : []));
  const terms = new Set<Particle['term']>([...elements, ...particles.map(({ term }) => term)]);
  const found = new Set<Type>();
  for (const term of terms) {
    if ('particles' in term) for (const inner of term.particles) terms.add(inner.term);
    else if (term.kind === 'element' && term.defaultValue !== null) found.add(term.type);
  }
  return found;
}
