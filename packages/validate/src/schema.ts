import { type Document, type Element, XmlError } from 'xmlwright';
import { addressOfFile, displayName, isUrl, UNNAMED } from './addresses.js';
import { checkDepth, RELAX_NG_DEPTH } from './depth.js';
import { COMPILERS, type Grammar, type SchemaKind } from './engine/grammars.js';
import { type Diagnostic, type Engine, loadEngine } from './engine/instance.js';
import { trimPaddedDates } from './engine/padded-dates.js';
import { PARSE, parse } from './engine/parse.js';
import { XmlSchemaError, XmlValidationError } from './errors.js';
import { identify } from './identify.js';
import { Resources } from './resources.js';
import type { ValidationResult } from './result.js';
import { type Content, checkOptions, contentOf, type SchemaOptions, type SchemaSource } from './source.js';
import { rootOf, selfContainedXml } from './subject.js';
import { noVerdict, verdict } from './verdict.js';

/** A compiled schema, for any number of validations. */
export interface Schema {
  /** The language that the schema is written in. */
  readonly kind: 'xsd' | 'relaxng' | 'dtd';
  /** Checks a tree as it is now, and leaves it unchanged. An element is checked as if it were a document's root. */
  validate(subject: Document | Element): ValidationResult;
  /** Checks as `validate` does, and throws an `XmlValidationError` if there are errors. */
  assertValid(subject: Document | Element): void;
  /** Frees the schema's WebAssembly memory now, rather than at garbage collection. It cannot be used afterwards. */
  dispose(): void;
}

/** Compiles an XSD 1.0 schema, a RELAX NG schema or a DTD, told apart by content. It needs `libxml2-wasm`. */
export async function loadSchema(source: SchemaSource, options: SchemaOptions = {}): Promise<Schema> {
  checkOptions(options);
  const address = isUrl(source) ? addressOfFile(source) : UNNAMED;
  const sourceName = displayName(address);
  const content = readSchema(source, sourceName);
  const { kind, xml } = identify(content, sourceName);
  const resources = new Resources(options.resolve, {
    name: sourceName,
    isFile: isUrl(source),
    namesXmlSchemas: kind !== 'dtd',
  });
  resources.add(address, content);
  for (;;) {
    const engine = await loadEngine();
    const { grammar, diagnostics } = engine.run(
      (diagnostics) => ({ grammar: COMPILERS[kind](engine, address, xml), diagnostics }),
      resources.read,
    );
    const isSound = grammar && resources.isComplete && !diagnostics.some(({ isError }) => isError);
    if (isSound) return new CompiledSchema(kind, engine, grammar);
    grammar?.free();
    if (resources.isComplete) throw resources.refusal(diagnostics);
    await resources.supplyLacking(diagnostics);
  }
}

function readSchema(source: SchemaSource, sourceName: string): Content {
  try {
    return contentOf(source);
  } catch (cause) {
    if (cause instanceof XmlError) throw cause;
    const reason = `cannot read the schema; ${(cause as Error).message}`;
    throw new XmlSchemaError('SCHEMA_NOT_FOUND', reason, { sourceName, cause });
  }
}

interface Compiled {
  readonly engine: Engine;
  readonly grammar: Grammar;
}

function free({ engine, grammar }: Compiled): void {
  if (!engine.hasCrashed) grammar.free();
}

function faultsOf({ engine, grammar }: Compiled, document: number): Diagnostic[] {
  return engine.run((diagnostics) => {
    if (grammar.accepts(document)) return [];
    const errors = diagnostics.filter(({ isError }) => isError);
    if (errors.length === 0) throw noVerdict(diagnostics);
    return errors;
  });
}

const undisposed = /* @__PURE__ */ new FinalizationRegistry(free);

class CompiledSchema implements Schema {
  #compiled: Compiled | null;

  constructor(
    readonly kind: SchemaKind,
    engine: Engine,
    grammar: Grammar,
  ) {
    this.#compiled = { engine, grammar };
    undisposed.register(this, this.#compiled, this);
  }

  validate(subject: Document | Element): ValidationResult {
    if (!this.#compiled) throw new XmlError('SCHEMA_DISPOSED', 'the schema has been disposed of; load it again');
    const { engine } = this.#compiled;
    const root = rootOf(subject);
    const xml = selfContainedXml(root);
    const options = PARSE.defaultAttributes | PARSE.nothingExternal | PARSE.compact;
    // Two runs, because what the parser dislikes, such as a repeated xml:id, is not the schema's verdict.
    const document = engine.run((diagnostics) => {
      const parsed = parse(engine, xml, options);
      if (!parsed) throw noVerdict(diagnostics);
      return parsed;
    });
    try {
      if (this.kind === 'relaxng') checkDepth(engine, document, RELAX_NG_DEPTH);
      let faults = faultsOf(this.#compiled, document);
      if (engine.run(() => trimPaddedDates(engine, faults))) faults = faultsOf(this.#compiled, document);
      const top = engine.lib._xmlDocGetRootElement(document) >>> 0;
      const own = faults.filter((fault) => !(fault.node === top && isAboutInheritedNamespace(fault, root)));
      return verdict(engine, document, root, own);
    } finally {
      if (!engine.hasCrashed) engine.lib._xmlFreeDoc(document);
    }
  }

  assertValid(subject: Document | Element): void {
    const { valid, errors } = this.validate(subject);
    if (!valid) throw new XmlValidationError(errors);
  }

  dispose(): void {
    if (!this.#compiled) return;
    undisposed.unregister(this);
    free(this.#compiled);
    this.#compiled = null;
  }
}

/** An element written alone declares the namespaces that it inherits, which to a DTD are undeclared attributes. */
function isAboutInheritedNamespace({ message }: Diagnostic, element: Element): boolean {
  const match = /^No declaration for attribute xmlns(?::(\S+))? /.exec(message);
  if (!match) return false;
  const prefix = match[1] ?? '';
  const inherited = element.getParent()?.getNamespacesInScope()[prefix];
  return inherited !== undefined && inherited === element.getNamespacesInScope()[prefix];
}
