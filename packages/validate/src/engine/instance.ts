import type { LibXml2 } from 'libxml2-wasm/lib/libxml2raw.mjs';
import { XmlError } from 'xmlwright';
import { ERROR, readField } from './structs.js';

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
  readonly node: number;
}

/** Gives the bytes at an address that libxml2 wants to read, or `null`. It must not throw. */
export type Reader = (address: string) => Uint8Array | null;

const WARNING_LEVEL = 1;
// libxml2 ranks this as an error, though any string can name a namespace.
const NAMESPACE_IS_NO_URI = 99;
const READ_NOTHING: Reader = () => null;

/**
 * A libxml2 of our own. The one behind libxml2-wasm's classes shares its input providers with all other users, and
 * works out a path for each error in time that grows with the number of siblings.
 */
export class Engine {
  /** The callback to hand to each libxml2 context, so that `run` sees its errors. */
  readonly errorHandler: number;
  hasCrashed = false;
  private diagnostics: Diagnostic[] = [];
  private reader = READ_NOTHING;

  constructor(readonly lib: LibXml2) {
    lib._xmlSetWinPathEnabled(0);
    lib._xmlInitParser();
    this.errorHandler = lib.addFunction((_: number, error: number) => this.record(error), 'vii');
    this.registerReader();
  }

  /** Calls into libxml2, which can then read only what `reader` gives. Its errors gather in the action's argument. */
  run<T>(action: (diagnostics: readonly Diagnostic[]) => T, reader = READ_NOTHING): T {
    if (this.hasCrashed) throw new XmlError('ENGINE_FAILED', 'libxml2 has crashed; load the schema again');
    this.reader = reader;
    try {
      return action(this.diagnostics);
    } catch (cause) {
      if (cause instanceof XmlError) throw cause;
      // A trap leaves the memory in an unknown state.
      this.hasCrashed = true;
      const advice = 'the input may be too deep or too large for it; schemas must be loaded again';
      throw new XmlError('ENGINE_FAILED', `libxml2 crashed (${cause}); ${advice}`, { cause });
    } finally {
      this.diagnostics = [];
      this.reader = READ_NOTHING;
    }
  }

  /** Lends `use` a UTF-8 copy of a text in the engine's memory. */
  withText<T>(text: string, use: (pointer: number, length: number) => T): T {
    const { pointer, length } = this.copyIn(text);
    const result = use(pointer, length);
    this.lib._free(pointer);
    return result;
  }

  /** A UTF-8 copy of a text in the engine's memory, for the caller to free. */
  copyIn(text: string): { pointer: number; length: number } {
    const bytes = new TextEncoder().encode(text);
    const pointer = this.lib._malloc(bytes.length + 1) >>> 0;
    if (pointer === 0) throw new XmlError('ENGINE_FAILED', `libxml2 has no room for ${bytes.length} bytes of input`);
    this.lib.HEAPU8.set(bytes, pointer);
    this.lib.HEAPU8[pointer + bytes.length] = 0;
    return { pointer, length: bytes.length };
  }

  /** Takes a line that libxml2 would print. The RELAX NG validator reports an unknown ID in no other way. */
  recordPrinted(line: string): void {
    const fault = /^element (\S+): validity error : (.*)/.exec(line);
    this.diagnostics.push({
      isError: fault !== null,
      code: 0,
      message: fault ? `Element ${fault[1]}: ${fault[2]}` : line,
      address: '',
      line: 0,
      node: 0,
    });
  }

  private record(error: number): void {
    const field = (offset: number): number => readField(this.lib, error, offset);
    this.diagnostics.push({
      isError: field(ERROR.level) > WARNING_LEVEL && field(ERROR.code) !== NAMESPACE_IS_NO_URI,
      code: field(ERROR.code),
      message: this.lib.UTF8ToString(field(ERROR.message)).trim(),
      address: this.lib.UTF8ToString(field(ERROR.file)),
      line: field(ERROR.line),
      node: field(ERROR.node),
    });
  }

  private registerReader(): void {
    const { lib } = this;
    const unread = new Map<number, Uint8Array>();
    let lastHandle = 0;
    const open = (address: number): number => {
      const bytes = this.reader(lib.UTF8ToString(address));
      if (!bytes) return 0;
      unread.set(++lastHandle, bytes);
      return lastHandle;
    };
    const read = (handle: number, buffer: number, room: number): number => {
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

/** What Emscripten makes of a program. Its types leave the settings out. */
type Instantiate = (settings: { printErr(line: string): void }) => Promise<LibXml2>;

async function startEngine(): Promise<Engine> {
  let instantiate: Instantiate;
  try {
    instantiate = (await import('libxml2-wasm/lib/libxml2raw.mjs')).default;
  } catch (cause) {
    const message = 'validation needs the package libxml2-wasm; install it with: npm install libxml2-wasm@0.7';
    throw new XmlError('ENGINE_MISSING', message, { cause });
  }
  let engine: Engine | undefined;
  const lib = await instantiate({ printErr: (line) => engine?.recordPrinted(line) }).catch((cause: unknown) => {
    const advice = 'if this program is bundled, mark libxml2-wasm as external and install it beside the bundle';
    throw new XmlError('ENGINE_FAILED', `libxml2-wasm did not start; ${advice}`, { cause });
  });
  engine = new Engine(lib);
  return engine;
}

let current: Promise<Engine> | undefined;

/** The shared engine, started at first use and again after a crash. */
export function loadEngine(): Promise<Engine> {
  current = current?.then((engine) => (engine.hasCrashed ? startEngine() : engine), startEngine) ?? startEngine();
  return current;
}
