import type { ComplexType, Particle, SchemaComponents, Type } from '../components.js';
import { block, constant, quote, tsdoc } from './code.js';
import type { ElementWriter } from './element-writer.js';
import { type FieldCode, type FieldWriter, fieldLines, memberLines, type PropertyCode } from './fields.js';
import type { ModuleNames } from './names.js';

export class ComplexTypeWriter {
  /** Each type's declaration, after that of the type which it extends. */
  readonly declarations: string[] = [];
  private readonly written = new Map<ComplexType, readonly PropertyCode[]>();
  private readonly defaulted: ReadonlySet<Type>;

  constructor(
    schema: SchemaComponents,
    private readonly names: ModuleNames,
    private readonly elements: ElementWriter,
    private readonly fields: FieldWriter,
  ) {
    this.defaulted = typesWithDefaults(schema);
  }

  /** Declares a type once, and gives all its properties. */
  write(type: ComplexType, name = this.names.of(type) as string): readonly PropertyCode[] {
    const known = this.written.get(type);
    if (known) return known;
    const baseName = type.base ? this.names.of(type.base) : undefined;
    const base = type.base && baseName ? this.write(type.base) : null;
    const fields = this.fields.fieldsOf(type, this.names.generatedName(name), this.mayBeEmpty(type));
    const extension = base && splitByBase(base, fields);
    const inherited = extension?.inherited ?? [];
    const own = this.fields.propertiesOf(extension?.added ?? fields, this.names.aliasesOf(type, name), inherited);
    // A restriction that only narrows rules has the properties of its base, but needs fields of its own.
    const narrowed = inherited.filter(({ field }, index) => field.code !== base?.[index]?.field.code);
    const all = [...inherited, ...own];

    const xsiName = type.name ? quote(this.names.qualified(type.name)) : 'null';
    const isExtended = extension && narrowed.length === 0;
    const open = isExtended ? `b.extend(${baseName}, ${xsiName}, () => ({` : `b.complexType(${xsiName}, () => ({`;
    const opensType =
      this.elements.hasSubtypes(type) && !type.isAbstract && !(extension && this.elements.hasOpenType(type.base));
    const members = [...(opensType ? ['$type?: b.AnyTypeKey;'] : []), ...memberLines([...narrowed, ...own])];
    const head = block(`export interface ${name} extends ${extension ? baseName : 'b.Instance'} {`, members, '}');
    const code = block(open, fieldLines(isExtended ? own : all), '}), names)');
    this.declarations.push(
      `${tsdoc(type.documentation)}${head}\n${constant(`export const ${name}: b.Binding<${name}>`, code)}`,
    );
    this.written.set(type, all);
    return all;
  }

  private mayBeEmpty(type: ComplexType | null): boolean {
    return type !== null && (this.defaulted.has(type) || this.mayBeEmpty(type.base));
  }
}

/** A type's fields as those of its base and those that it adds, or `null` if it changes more than their rules. */
function splitByBase(
  base: readonly PropertyCode[],
  fields: readonly FieldCode[],
): { inherited: PropertyCode[]; added: FieldCode[] } | null {
  const inherited: PropertyCode[] = [];
  const added = [...fields];
  for (const property of base) {
    const { signature, isAttribute } = property.field;
    // Elements are in order, so the base's have to come first.
    const at = added.findIndex((field) => (isAttribute ? field.signature === signature : !field.isAttribute));
    const field = added[at];
    if (field?.signature !== signature) return null;
    added.splice(at, 1);
    inherited.push({ ...property, field: field.withRenames?.(property.paths) ?? field });
  }
  return { inherited, added };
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
