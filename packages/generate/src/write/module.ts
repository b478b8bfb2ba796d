// Writes the whole module. Each section uses only those above it, except that a type's fields are read at first use.
import { ANY_TYPE } from '../built-ins.js';
import type { SchemaComponents } from '../components.js';
import type { GenerateOptions } from '../options.js';
import { block, constant, declaration, property, quote, type TypedCode, tsdoc } from './code.js';
import { ComplexTypeWriter } from './complex-types.js';
import { TypeMapping } from './configuration.js';
import { ElementWriter } from './element-writer.js';
import { facetTags } from './facets.js';
import { FieldWriter } from './fields.js';
import { ModuleNames } from './names.js';
import { SimpleTypeWriter } from './simple-types.js';

const NOTICE =
  '// Generated from an XML Schema by `xmlwright generate`. To change it, change the schema and generate it again.';

/** With more roots, it costs the compiler too much to prove that a value which was read is an `Input`. */
const MAX_STRICT_ROOTS = 30;

const rootFunctions = (
  root: string,
  input: string,
): string => `/** Reads a document or an element, by the binding that has its name. */
export function unmarshal(source: xml.Document | xml.Element, options?: b.UnmarshalOptions): ${root} & b.AsWritten {
  return ${root}.unmarshal(source, options);
}

/** A new, detached element for a value. To edit an existing file, use \`update\`, which keeps what is not declared. */
export function marshal(root: ${input}, options?: b.MarshalOptions | number): xml.Element {
  return ${root}.marshal(root, options);
}

/** Makes a document or an element hold a value, by writing only what differs, and says whether anything did. */
export function update(
  target: xml.Document | xml.Element,
  root: ${input},
  options?: b.MarshalOptions,
): boolean {
  return ${root}.update(target, root, options);
}`;

export function writeModule(schema: SchemaComponents, options: GenerateOptions): string {
  const names = new ModuleNames(schema, options.names);
  const mapping = new TypeMapping(schema, options.types);
  const simpleTypes = new SimpleTypeWriter(names, mapping);
  const elements = new ElementWriter(schema, names, simpleTypes);
  const complexTypes = new ComplexTypeWriter(schema, names, elements, new FieldWriter(names, elements));
  for (const type of schema.types) {
    if (type.kind === 'simple') simpleTypes.use(type);
    else complexTypes.write(type);
  }
  const globals = schema.elements.map((element) =>
    declaration(
      tsdoc(element.documentation, elements.tagsOf(element)),
      names.of(element) as string,
      'Binding',
      elements.declare(element, 'names'),
    ),
  );
  if (elements.usesAnyType) complexTypes.write(ANY_TYPE, names.export('AnyType'));
  const roots = schema.elements.filter(({ isAbstract }) => !isAbstract);
  const root = roots.length === 0 ? null : elements.alternatives({ elements: roots, wildcard: null });

  const declarations = [
    ...[...simpleTypes.declared].map(([type, typed]) =>
      declaration(tsdoc(type.documentation, facetTags(typed.facets)), names.of(type) as string, 'ValueType', typed),
    ),
    ...complexTypes.declarations,
    ...elements.unions,
    ...globals,
    ...elements.choices,
    ...(root ? rootDeclarations(names.export('Root'), root, roots.length <= MAX_STRICT_ROOTS) : []),
  ];
  names.table.checkAllUsed(
    'give a generated name such as Order, or a property of the type that declares it, such as Order.id',
  );
  mapping.table.checkAllUsed('give a simple type that the schema uses, such as xs:long');
  // A list of a built-in type is declared after that type, so the last is looked at first.
  for (const [name, code] of [...simpleTypes.builtIns].reverse()) {
    const use = new RegExp(`\\b${name}\\b`);
    if (declarations.some((text) => use.test(text))) declarations.unshift(constant(`const ${name}`, code));
  }
  if (globals.length + complexTypes.declarations.length > 0) declarations.unshift(namesDeclaration(names));
  const imports = [
    ...(root ? ["import type * as xml from 'xmlwright';"] : []),
    declarations.length > 0 ? "import * as b from 'xmlwright/bind';" : 'export {};',
  ];
  return `${[[NOTICE, ...imports].join('\n'), ...declarations].join('\n\n')}\n`;
}

function namesDeclaration({ defaultNamespace, prefixes }: ModuleNames): string {
  const entries = [[defaultNamespace, ''], ...prefixes].map(
    ([uri = '', prefix = '']) => `${property(prefix, quote(uri))},`,
  );
  return block(
    'const names: b.NamespaceOptions = {',
    [block('namespaces: {', entries, '},'), 'declareUnused: false,'],
    '};',
  );
}

const rootDeclarations = (name: string, root: TypedCode, isSmall: boolean): string[] => [
  declaration(tsdoc('An element that can be the root of a document.'), name, 'Choice', root),
  rootFunctions(name, `b.${isSmall ? 'Input' : 'WritableChoice'}<${name}>`),
];
