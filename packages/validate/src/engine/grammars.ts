import { escapeDefaults } from './escaped-defaults.js';
import type { Engine } from './instance.js';
import { PARSE, parse } from './parse.js';
import { DOCUMENT, readField } from './structs.js';

export type SchemaKind = 'xsd' | 'relaxng' | 'dtd';

/** A schema compiled in the engine's memory. */
export interface Grammar {
  /** Whether a document in the engine's memory is valid. The reasons go to the engine's error handler. */
  accepts(document: number): boolean;
  free(): void;
}

/** Compiles the schema at an address. An XML schema comes as `xml`, and the engine reads a DTD for itself. */
type Compiler = (engine: Engine, address: string, xml: string) => Grammar | null;

const compileXsd: Compiler = (engine, address, xml) => {
  const { lib, errorHandler } = engine;
  const source = parse(engine, xml, PARSE.bigLines, address);
  if (!source) return null;
  const parser = lib._xmlSchemaNewDocParserCtxt(source);
  lib._xmlSchemaSetParserStructuredErrors(parser, errorHandler, 0);
  const schema = lib._xmlSchemaParse(parser);
  lib._xmlSchemaFreeParserCtxt(parser);
  if (!schema) {
    lib._xmlFreeDoc(source);
    return null;
  }
  return {
    accepts(document) {
      const context = lib._xmlSchemaNewValidCtxt(schema);
      lib._xmlSchemaSetValidStructuredErrors(context, errorHandler, 0);
      const status = lib._xmlSchemaValidateDoc(context, document);
      lib._xmlSchemaFreeValidCtxt(context);
      return status === 0;
    },
    free() {
      lib._xmlSchemaFree(schema);
      // The schema points into its source, which therefore goes last.
      lib._xmlFreeDoc(source);
    },
  };
};

const compileRelaxNg: Compiler = (engine, address, xml) => {
  const { lib, errorHandler } = engine;
  const source = parse(engine, xml, PARSE.bigLines, address);
  if (!source) return null;
  const parser = lib._xmlRelaxNGNewDocParserCtxt(source);
  lib._xmlRelaxNGSetParserStructuredErrors(parser, errorHandler, 0);
  const schema = lib._xmlRelaxNGParse(parser);
  lib._xmlRelaxNGFreeParserCtxt(parser);
  lib._xmlFreeDoc(source);
  if (!schema) return null;
  return {
    accepts(document) {
      const context = lib._xmlRelaxNGNewValidCtxt(schema);
      lib._xmlRelaxNGSetValidStructuredErrors(context, errorHandler, 0);
      const status = lib._xmlRelaxNGValidateDoc(context, document);
      lib._xmlRelaxNGFreeValidCtxt(context);
      return status === 0;
    },
    free: () => lib._xmlRelaxNGFree(schema),
  };
};

const compileDtd: Compiler = (engine, address) => {
  const { lib, errorHandler } = engine;
  // Only as a document's external subset does a DTD load the modules that it names.
  const holder = parse(engine, `<!DOCTYPE holder SYSTEM "${address}"><holder/>`, PARSE.loadDtd);
  const dtd = holder && readField(lib, holder, DOCUMENT.externalSubset);
  if (!dtd) {
    lib._xmlFreeDoc(holder);
    return null;
  }
  const restoreDefaults = escapeDefaults(engine, dtd);
  return {
    accepts(document) {
      const context = lib._xmlNewParserCtxt();
      lib._xmlCtxtSetErrorHandler(context, errorHandler, 0);
      const status = lib._xmlCtxtValidateDtd(context, document, dtd);
      lib._xmlFreeParserCtxt(context);
      return status === 1;
    },
    free() {
      restoreDefaults();
      lib._xmlFreeDoc(holder);
    },
  };
};

export const COMPILERS: Record<SchemaKind, Compiler> = { xsd: compileXsd, relaxng: compileRelaxNg, dtd: compileDtd };
