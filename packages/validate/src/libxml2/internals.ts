// The only module that knows the private details of libxml2-wasm: the path of its Emscripten module, the C functions
// that it exports, and the offsets of libxml2's struct fields. CONTRIBUTING.md has the steps for an upgrade.
//
// We run our own instance, because the one behind libxml2-wasm's classes shares its input providers with all other
// users, and works out a path for each error in time that grows with the number of siblings.
import { TextEncoder } from '@xmlwright/base';
import type { LibXml2 } from 'libxml2-wasm/lib/libxml2raw.mjs';
import { XmlError } from 'xmlwright';

/** The version whose details this module follows. */
export const TESTED_VERSION = '0.7.2';

// Byte offsets in xmlError, xmlNode, xmlDoc and xmlAttribute, for 32-bit WebAssembly.
const ERROR = { code: 4, message: 8, level: 12, file: 16, line: 20, node: 48 } as const;
const NODE = { type: 4, name: 8, firstChild: 12, parent: 20, next: 24, line: 56 } as const;
const DOCUMENT = { externalSubset: 48 } as const;
const ATTRIBUTE_DECLARATION = { defaultValue: 48, prefix: 56 } as const;

const ELEMENT_TYPE = 1;
const ATTRIBUTE_DECLARATION_TYPE = 16;
const WARNING_LEVEL = 1;
/** libxml2 ranks this as an error, though any string can name a namespace. */
const NAMESPACE_IS_NO_URI = 99;

/** libxml2's parser options. */
export const PARSE = {
  expandEntities: 1 << 1,
  loadDtd: 1 << 2,
  defaultAttributes: 1 << 3,
  validate: 1 << 4,
  compact: 1 << 16,
  huge: 1 << 19,
  nothingExternal: 1 << 23,
} as const;

/** The address of a struct in libxml2's memory. 0 is the null pointer. */
export type Pointer = number;

/** An error or warning from libxml2. */
export interface Diagnostic {
  readonly isError: boolean;
  /** libxml2's number for the kind of fault, or 0. */
  readonly code: number;
  readonly message: string;
  /** The address of the file at fault, or `''`. */
  readonly address: string;
  /** 0 if unknown. */
  readonly line: number;
  /** The node at fault, or 0. It lives only as long as its document. */
  readonly node: Pointer;
}

export type GrammarKind = 'xsd' | 'relaxng' | 'dtd';

/** A schema compiled in libxml2's memory. */
export interface Grammar {
  /** Whether a document is valid. The reasons become diagnostics of the current `run`. */
  accepts(document: Pointer): boolean;
  free(): void;
}

/** Gives the bytes at an address that libxml2 wants to read, or `null`. It must not throw. */
export type InputProvider = (address: string) => Uint8Array | null;

const NO_INPUT: InputProvider = () => null;

/** One instance of libxml2. */
export class Libxml2 {
  hasCrashed = false;
  private diagnostics: Diagnostic[] = [];
  private input = NO_INPUT;
  private readonly errorHandler: Pointer;

  constructor(readonly lib: LibXml2) {
    lib._xmlSetWinPathEnabled(0);
    lib._xmlInitParser();
    this.errorHandler = lib.addFunction((_: Pointer, error: Pointer) => this.record(error), 'vii');
    this.registerInput();
  }

  /** Calls into libxml2, which can then read only what `input` gives. Its errors gather in the action's argument. */
  run<T>(action: (diagnostics: readonly Diagnostic[]) => T, input = NO_INPUT): T {
    if (this.hasCrashed) throw new XmlError('ENGINE_FAILED', 'libxml2 has crashed; load the schema again');
    this.input = input;
    try {
      return action(this.diagnostics);
    } catch (cause) {
      if (cause instanceof XmlError) throw cause;
      // A WebAssembly trap leaves the memory in an unknown state.
      this.hasCrashed = true;
      const advice = 'the input may be too deep or too large for it; schemas must be loaded again';
      throw new XmlError('ENGINE_FAILED', `libxml2 crashed (${cause}); ${advice}`, { cause });
    } finally {
      this.diagnostics = [];
      this.input = NO_INPUT;
    }
  }

  /** Gives a document for the caller to free, or 0. libxml2's own limits are lifted, since ours have been applied. */
  parse(xml: string, options: number, address = ''): Pointer {
    const { lib } = this;
    const context = this.newParserContext();
    const flags = options | PARSE.expandEntities | PARSE.huge;
    const text = this.copyIn(xml);
    const [url, encoding] = [address ? this.copyIn(address).pointer : 0, this.copyIn('UTF-8').pointer];
    // The text is UTF-8 whatever it declares, but the files that it names are decoded as they declare.
    const document = lib._xmlCtxtReadMemory(context, text.pointer, text.length, url, encoding, flags);
    for (const pointer of [text.pointer, url, encoding]) lib._free(pointer);
    lib._xmlFreeParserCtxt(context);
    return document >>> 0;
  }

  freeDocument(document: Pointer): void {
    if (!this.hasCrashed) this.lib._xmlFreeDoc(document);
  }

  /** The grammar points into `source`, which must outlive it. */
  compile(kind: GrammarKind, source: Pointer): Grammar | null {
    if (kind === 'dtd') return this.compileDtd(source);
    const { lib, errorHandler } = this;
    // libxml2 has the same functions for both languages, under two prefixes.
    const prefix = kind === 'xsd' ? '_xmlSchema' : '_xmlRelaxNG';
    const parser = lib[`${prefix}NewDocParserCtxt`](source);
    lib[`${prefix}SetParserStructuredErrors`](parser, errorHandler, 0);
    const schema = lib[`${prefix}Parse`](parser);
    lib[`${prefix}FreeParserCtxt`](parser);
    const accepts = (document: Pointer): boolean => {
      const context = lib[`${prefix}NewValidCtxt`](schema);
      lib[`${prefix}SetValidStructuredErrors`](context, errorHandler, 0);
      const status = lib[`${prefix}ValidateDoc`](context, document);
      lib[`${prefix}FreeValidCtxt`](context);
      return status === 0;
    };
    return schema ? { accepts, free: () => lib[`${prefix}Free`](schema) } : null;
  }

  /** The external DTD of `source` as a grammar. */
  private compileDtd(source: Pointer): Grammar | null {
    const dtd = this.field(source, DOCUMENT.externalSubset);
    const accepts = (document: Pointer): boolean => {
      const context = this.newParserContext();
      const status = this.lib._xmlCtxtValidateDtd(context, document, dtd);
      this.lib._xmlFreeParserCtxt(context);
      return status === 1;
    };
    return dtd ? { accepts, free: this.escapeDefaults(dtd) } : null;
  }

  parentOf(node: Pointer): Pointer {
    return this.field(node, NODE.parent);
  }

  /** The child elements of an element or a document. */
  childElements(node: Pointer): Pointer[] {
    return this.childrenOfType(node, ELEMENT_TYPE);
  }

  /** An attribute of an element, or 0. */
  attribute(element: Pointer, name: string, uri: string): Pointer {
    const [namePointer, uriPointer] = [this.copyIn(name).pointer, this.copyIn(uri).pointer];
    const attribute = this.lib._xmlHasNsProp(element, namePointer, uri ? uriPointer : 0);
    for (const pointer of [namePointer, uriPointer]) this.lib._free(pointer);
    return attribute >>> 0;
  }

  /** The text of an element or attribute. */
  textOf(node: Pointer): string {
    const pointer = this.lib._xmlNodeGetContent(node) >>> 0;
    const text = this.lib.UTF8ToString(pointer);
    this.lib._free(pointer);
    return text;
  }

  setText(node: Pointer, text: string): void {
    // libxml2 expands the references in new content.
    const { pointer, length } = this.copyIn(text.replaceAll('&', '&amp;'));
    this.lib._xmlNodeSetContentLen(node, pointer, length);
    this.lib._free(pointer);
  }

  /** Sets the line that errors give for an element. The field has 16 bits. */
  setLine(element: Pointer, line: number): void {
    this.lib.HEAPU8.set([line & 0xff, line >> 8], element + NODE.line);
  }

  /** Takes a line that libxml2 would print. The RELAX NG validator reports an unknown ID in no other way. */
  recordPrinted(line: string): void {
    const fault = /^element (\S+): validity error : (.*)/.exec(line);
    const message = fault ? `Element ${fault[1]}: ${fault[2]}` : line;
    this.diagnostics.push({ isError: fault !== null, code: 0, message, address: '', line: 0, node: 0 });
  }

  /** Reads a known document through every offset, and tells whether all the fields are where we expect them. */
  hasExpectedLayout(): boolean {
    const dtd = new TextEncoder().encode('<!ATTLIST b p:k CDATA "v"><!ELEMENT a ANY>');
    const xml = '<!DOCTYPE a SYSTEM "probe.dtd">\n<a xmlns:p="urn:p"><!---->\n<b/></a>';
    const probe = (diagnostics: readonly Diagnostic[]): boolean => {
      const document = this.parse(xml, PARSE.validate, 'probe.xml');
      const [a = 0] = this.childElements(document);
      const [b = 0] = this.childElements(a);
      const [declaration = 0] = this.childrenOfType(
        this.field(document, DOCUMENT.externalSubset),
        ATTRIBUTE_DECLARATION_TYPE,
      );
      const error = diagnostics.find(({ message }) => message === 'No declaration for element b');
      const names = [NODE.name, ATTRIBUTE_DECLARATION.prefix, ATTRIBUTE_DECLARATION.defaultValue];
      const seen = [
        ...names.map((offset) => this.stringField(declaration, offset)),
        this.parentOf(b) === a,
        this.field(b, NODE.line) & 0xffff,
        ...(error ? [error.isError, error.code, error.address, error.line, error.node === b] : []),
      ];
      this.freeDocument(document);
      return seen.join() === 'k,p,v,true,3,true,534,probe.xml,3,true';
    };
    return this.run(probe, () => dtd);
  }

  /**
   * When libxml2 checks a finished tree, it escapes an attribute's value before comparing it with a `#FIXED` one. So
   * the DTD's values are escaped too. Returns the function that restores them, to be called before the DTD is freed.
   */
  private escapeDefaults(dtd: Pointer): () => void {
    const { defaultValue, prefix } = ATTRIBUTE_DECLARATION;
    const named: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
    const swap = (declaration: Pointer, value: Pointer): Pointer => {
      const old = this.field(declaration, defaultValue);
      this.lib.HEAP32[(declaration + defaultValue) >>> 2] = value;
      return old;
    };
    const originals = new Map<Pointer, Pointer>();
    for (const declaration of this.childrenOfType(dtd, ATTRIBUTE_DECLARATION_TYPE)) {
      // The value of a namespace declaration is compared unescaped.
      if ((this.stringField(declaration, prefix) || this.stringField(declaration, NODE.name)) === 'xmlns') continue;
      const value = this.stringField(declaration, defaultValue);
      const escaped = value.replace(
        /[&<>"\t\n\r]/g,
        (character) => named[character] ?? `&#${character.charCodeAt(0)};`,
      );
      if (escaped !== value) originals.set(declaration, swap(declaration, this.copyIn(escaped).pointer));
    }
    return () => {
      for (const [declaration, original] of originals) this.lib._free(swap(declaration, original));
    };
  }

  private childrenOfType(node: Pointer, type: number): Pointer[] {
    const children: Pointer[] = [];
    for (let child = this.field(node, NODE.firstChild); child; child = this.field(child, NODE.next)) {
      if (this.field(child, NODE.type) === type) children.push(child);
    }
    return children;
  }

  /** The view of the memory is looked up each time, because growing the memory replaces it. */
  private field(struct: Pointer, offset: number): number {
    return (this.lib.HEAP32[(struct + offset) >>> 2] as number) >>> 0;
  }

  private stringField(struct: Pointer, offset: number): string {
    return this.lib.UTF8ToString(this.field(struct, offset));
  }

  /** A UTF-8 copy of a text in libxml2's memory, for the caller to free. */
  private copyIn(text: string): { pointer: Pointer; length: number } {
    const bytes = new TextEncoder().encode(text);
    const pointer = this.lib._malloc(bytes.length + 1) >>> 0;
    if (pointer === 0) throw new XmlError('ENGINE_FAILED', `libxml2 has no room for ${bytes.length} bytes of input`);
    this.lib.HEAPU8.set(bytes, pointer);
    this.lib.HEAPU8[pointer + bytes.length] = 0;
    return { pointer, length: bytes.length };
  }

  private newParserContext(): Pointer {
    const context = this.lib._xmlNewParserCtxt();
    this.lib._xmlCtxtSetErrorHandler(context, this.errorHandler, 0);
    return context;
  }

  private record(error: Pointer): void {
    const code = this.field(error, ERROR.code);
    this.diagnostics.push({
      isError: this.field(error, ERROR.level) > WARNING_LEVEL && code !== NAMESPACE_IS_NO_URI,
      code,
      message: this.stringField(error, ERROR.message).trim(),
      address: this.stringField(error, ERROR.file),
      line: this.field(error, ERROR.line),
      node: this.field(error, ERROR.node),
    });
  }

  private registerInput(): void {
    const { lib } = this;
    const unread = new Map<number, Uint8Array>();
    let lastHandle = 0;
    const open = (address: Pointer): number => {
      const bytes = this.input(lib.UTF8ToString(address));
      if (!bytes) return 0;
      unread.set(++lastHandle, bytes);
      return lastHandle;
    };
    const read = (handle: number, buffer: Pointer, room: number): number => {
      const bytes = unread.get(handle) as Uint8Array;
      lib.HEAPU8.set(bytes.subarray(0, room), buffer >>> 0);
      unread.set(handle, bytes.subarray(room));
      return Math.min(room, bytes.length);
    };
    const close = (handle: number): number => (unread.delete(handle) ? 0 : -1);
    lib._xmlRegisterInputCallbacks(
      lib.addFunction(() => 1, 'ii'),
      lib.addFunction(open, 'ii'),
      lib.addFunction(read, 'iiii'),
      lib.addFunction(close, 'ii'),
    );
  }
}

/** Emscripten's factory function. Its own types leave the settings out. */
type Instantiate = (settings: { printErr(line: string): void }) => Promise<LibXml2>;

/** Starts an instance, and refuses one that is not built as this module expects. */
export async function startLibxml2(instantiate: Instantiate): Promise<Libxml2> {
  let instance: Libxml2 | undefined;
  const lib = await instantiate({ printErr: (line) => instance?.recordPrinted(line) }).catch((cause: unknown) => {
    const advice = 'if this program is bundled, mark libxml2-wasm as external and install it beside the bundle';
    throw new XmlError('ENGINE_FAILED', `libxml2-wasm did not start; ${advice}`, { cause });
  });
  const refusal = `this version of libxml2-wasm is not supported; run: npm install libxml2-wasm@${TESTED_VERSION}`;
  try {
    instance = new Libxml2(lib);
    if (instance.hasExpectedLayout()) return instance;
  } catch (cause) {
    throw new XmlError('ENGINE_FAILED', refusal, { cause });
  }
  throw new XmlError('ENGINE_FAILED', refusal);
}

async function importAndStart(): Promise<Libxml2> {
  let instantiate: Instantiate;
  try {
    instantiate = (await import('libxml2-wasm/lib/libxml2raw.mjs')).default;
  } catch (cause) {
    const message = 'validation needs the package libxml2-wasm; install it with: npm install libxml2-wasm@0.7';
    throw new XmlError('ENGINE_MISSING', message, { cause });
  }
  return startLibxml2(instantiate);
}

let shared: Promise<Libxml2> | undefined;

/** The shared instance, started at first use and again after a crash. */
export function loadLibxml2(): Promise<Libxml2> {
  shared =
    shared?.then((instance) => (instance.hasCrashed ? importAndStart() : instance), importAndStart) ?? importAndStart();
  return shared;
}
