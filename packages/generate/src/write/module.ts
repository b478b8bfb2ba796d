// Writes the whole module. Each section uses only those above it, except that a type's fields are read at first use.
import { ANY_TYPE } from '../built-ins.js';
import type { SchemaComponents } from '../components.js';
import { block, declaration, property, quote, type TypedCode, tsdoc } from './code.js';
import { ComplexTypeWriter } from './complex-types.js';
import { ElementWriter } from './element-writer.js';
import { FieldWriter } from './fields.js';
import { ModuleNames } from './names.js';
import { SimpleTypeWriter } from './simple-types.js';

const NOTICE =
  '// Generated from an XML Schema by `xmlwright generate`. To change it, change the schema and generate it again.';

const ROOT_FUNCTIONS = `/** Reads a document or an element, by the binding that has its name. */
export function unmarshal(source: xml.Document | xml.Element, options?: b.UnmarshalOptions): Root & b.AsWritten {
  return Root.unmarshal(source, options);
}

/** A new, detached element for a value. */
export function marshal(root: Root & b.AsWritten): xml.Element {
  return Root.marshal(root);
}

/** Makes a document or an element hold a value, by writing only what differs, and says whether anything did. */
export function update(target: xml.Document | xml.Element, root: Root): boolean {
  return Root.update(target, root);
}`;

export function writeModule(schema: SchemaComponents): string {
  const names = new ModuleNames(schema);
  const simpleTypes = new SimpleTypeWriter(names);
  const elements = new ElementWriter(schema, names, simpleTypes);
  const complexTypes = new ComplexTypeWriter(schema, names, new FieldWriter(names, elements));
  for (const type of schema.types) {
    if (type.kind === 'simple') simpleTypes.use(type);
    else complexTypes.write(type);
  }
  const globals = schema.elements.map((element) =>
    declaration(
      tsdoc(element.documentation),
      names.of(element) as string,
      'Binding',
      elements.declare(element, 'names'),
    ),
  );
  if (elements.usesAnyType) complexTypes.write(ANY_TYPE, 'AnyType');
  const roots = schema.elements.filter(({ isAbstract }) => !isAbstract);
  const root = roots.length === 0 ? null : elements.alternatives({ elements: roots, wildcard: null });

  const declarations = [
    ...(globals.length + complexTypes.declarations.length > 0 ? [namesDeclaration(names)] : []),
    ...[...simpleTypes.declared].map(([type, typed]) =>
      declaration(tsdoc(type.documentation), names.of(type) as string, 'ValueType', typed),
    ),
    ...complexTypes.declarations,
    ...elements.unions,
    ...globals,
    ...elements.choices,
    ...(root ? rootDeclarations(root) : []),
  ];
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

const rootDeclarations = (root: TypedCode): string[] => [
  declaration(tsdoc('An element that can be the root of a document.'), 'Root', 'Choice', root),
  ROOT_FUNCTIONS,
];
