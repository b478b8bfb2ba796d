import { TextDecoder } from '@xmlwright/base';
import {
  loadXsdSet,
  type Resource,
  rawContentOf,
  type SchemaDocument,
  SchemaFileError,
  SchemaFiles,
  WSDL_NAMESPACES,
  XSD_NAMESPACE,
} from '@xmlwright/resources';
import { Document, Element, XmlError, XmlParseError } from 'xmlwright';
import { XmlSchemaError, XmlValidationError } from './errors.js';
import { unreadEntityIssues } from './libxml2/document-input.js';
import { LoadedDtd } from './libxml2/dtd.js';
import { RELAX_NG_NAMESPACE, relaxNgInput, xsdInput } from './libxml2/schema-input.js';
import { Libxml2Validator } from './libxml2/validator.js';
import { checkSchemaOptions, type SchemaOptions, type SchemaSource } from './options.js';
import { issueAt, type ValidationIssue, type ValidationResult } from './result.js';

/** A compiled schema, for any number of validations. */
export interface Schema {
  /** The language that the schema is written in. */
  readonly kind: 'xsd' | 'relaxng' | 'dtd' | 'schematron';
  /** Checks a tree as it is now, and leaves it unchanged. An element is checked as if it were a document's root. */
  validate(subject: Document | Element): ValidationResult;
  /** Checks as `validate` does, and throws an `XmlValidationError` if there are errors. */
  assertValid(subject: Document | Element): void;
  /** Frees the schema's WebAssembly memory now, rather than at garbage collection. It cannot be used afterwards. */
  dispose(): void;
}

/** What an engine makes of a schema. */
interface Validator {
  readonly kind: Schema['kind'];
  validate(root: Element): ValidationResult;
  dispose(): void;
}

/** ISO Schematron, and Schematron 1.5. */
const SCHEMATRON_NAMESPACES = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron'];

const UNKNOWN_KIND = 'this is not XSD, WSDL, RELAX NG or a DTD';

/**
 * Compiles an XSD 1.0 schema, the schemas of a WSDL, a RELAX NG schema, a DTD or an ISO Schematron schema, told apart
 * by content. The source may also be an element of a larger document, such as an `xs:schema`. All but Schematron need
 * `libxml2-wasm`.
 */
export async function loadSchema(source: SchemaSource | Element, options: SchemaOptions = {}): Promise<Schema> {
  checkSchemaOptions(options);
  try {
    return new LoadedSchema(await compile(new SchemaFiles(source, options), options));
  } catch (error) {
    if (error instanceof SchemaFileError) throw new XmlSchemaError(error.code, error.reason, error);
    if (!(error instanceof XmlParseError)) throw error;
    const { sourceName, line } = error;
    throw new XmlSchemaError('INVALID_SCHEMA', error.reason, { sourceName, line, cause: error });
  }
}

async function compile(files: SchemaFiles, options: SchemaOptions): Promise<Validator> {
  const { source } = files;
  if (!(source instanceof Element) && isDtd(source)) {
    const dtd = await LoadedDtd.ofFile(source, files.loader);
    return Libxml2Validator.compile('dtd', dtd.input, dtd);
  }
  const main = await files.main();
  const { root, sourceName } = main;
  const namespace = root.getNamespaceURI() ?? '';
  if (SCHEMATRON_NAMESPACES.includes(namespace)) return loadSchematron(files, main, options);
  if (namespace === RELAX_NG_NAMESPACE) return Libxml2Validator.compile('relaxng', await relaxNgInput(files, main));
  if (namespace === XSD_NAMESPACE || WSDL_NAMESPACES.includes(namespace)) {
    return Libxml2Validator.compile('xsd', xsdInput(await loadXsdSet(files, main), sourceName));
  }
  const found = `<${root.getQualifiedName()}> in ${namespace ? `the namespace ${namespace}` : 'no namespace'}`;
  const line = root.getLocation()?.line;
  throw new XmlSchemaError('UNKNOWN_SCHEMA_KIND', `${UNKNOWN_KIND}; its root is ${found}`, { sourceName, line });
}

/** The package is imported here, so that a program which uses only the other languages never loads it. */
async function loadSchematron(files: SchemaFiles, main: SchemaDocument, options: SchemaOptions): Promise<Validator> {
  const { compileSchematron } = await import('@xmlwright/schematron');
  const findIssues = await compileSchematron(files, main, options);
  const validate = (root: Element): ValidationResult => {
    const errors = unreadEntityIssues(root, {});
    const warnings: ValidationIssue[] = [];
    for (const { element, message, isWarning, ...labels } of findIssues(root)) {
      (isWarning ? warnings : errors).push({ ...issueAt(element, message), ...labels });
    }
    return { valid: errors.length === 0, errors, warnings };
  };
  return { kind: 'schematron', validate, dispose() {} };
}

/** Looks at the first markup after any comments and processing instructions. Throws if there is none. */
function isDtd(source: Resource): boolean {
  const content = rawContentOf(source);
  // Without its zero bytes, the ASCII of UTF-16 reads like that of any other encoding.
  const text = typeof content === 'string' ? content : new TextDecoder().decode(content).replaceAll('\0', '');
  const prolog = /[\s\ufffd]+|<!--.*?-->|<\?.*?\?>/sy;
  let start = 0;
  while (prolog.test(text)) start = prolog.lastIndex;
  if (/^(?:<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|\[)|%)/.test(text.slice(start))) return true;
  if (text[start] === '<') return false;
  const advice = "a string is the schema's text, so give a file as a URL; RELAX NG must be in its XML syntax";
  throw new XmlSchemaError('UNKNOWN_SCHEMA_KIND', `${UNKNOWN_KIND}; ${advice}`, { sourceName: source.name });
}

class LoadedSchema implements Schema {
  readonly kind: Schema['kind'];
  #validator: Validator | null;

  constructor(validator: Validator) {
    this.kind = validator.kind;
    this.#validator = validator;
  }

  validate(subject: Document | Element): ValidationResult {
    if (!this.#validator) throw new XmlError('SCHEMA_DISPOSED', 'the schema has been disposed of; load it again');
    if (subject instanceof Document) return this.#validator.validate(subject.getRootElement());
    if (subject instanceof Element) return this.#validator.validate(subject);
    const advice = typeof subject === 'string' ? '; parse the text with parseXml first' : '';
    throw new XmlError('INVALID_INPUT', `expected a Document or an Element to validate${advice}`);
  }

  assertValid(subject: Document | Element): void {
    const { valid, errors } = this.validate(subject);
    if (!valid) throw new XmlValidationError(errors);
  }

  dispose(): void {
    this.#validator?.dispose();
    this.#validator = null;
  }
}
