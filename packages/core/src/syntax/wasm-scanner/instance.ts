import { WASM_BASE64 } from './code.js';
import { STATE, TAGS } from './memory.js';

/** What `assembly/index.ts` exports. */
interface WasmExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  scan(
    windowStart: number,
    from: number,
    depth: number,
    stopDepth: number,
    maxDepth: number,
    scope: number,
    stamp: number,
  ): number;
  writeRows(firstCell: number, endCell: number, from: number, shift: number): number;
  addTag(tag: number, spellingBytes: number): void;
}

interface WasmGlobals {
  readonly Buffer: typeof Buffer;
  readonly WebAssembly: {
    Module: new (code: Uint8Array) => object;
    Instance: new (module: object) => { readonly exports: WasmExports };
  };
}

/** One scanner's part of the memory. */
export class ScannerState {
  /** The first cell after its known tags. */
  end = TAGS;
  /** A copy of its cells, while another scanner is using the instance. */
  saved: Int32Array | null = null;
  /** Whether the window still holds this scanner's text. */
  hasWindow = false;
}

/** Each WebAssembly instance reserves gigabytes of addresses, so all scanners share one and swap their state. */
export class WasmInstance {
  readonly exports: WasmExports;
  readonly cells: Int32Array;
  private readonly bytes: Buffer;
  private owner: ScannerState | null = null;

  constructor({ Buffer, WebAssembly }: WasmGlobals) {
    const module = new WebAssembly.Module(Buffer.from(WASM_BASE64, 'base64'));
    this.exports = new WebAssembly.Instance(module).exports;
    this.cells = new Int32Array(this.exports.memory.buffer);
    this.bytes = Buffer.from(this.exports.memory.buffer);
  }

  /** Puts a scanner's state into the memory, and returns how many cells it had to copy. */
  switchTo(state: ScannerState): number {
    const { owner, cells } = this;
    if (owner === state) return 0;
    if (owner) owner.saved = cells.slice(STATE, owner.end);
    if (state.saved) cells.set(state.saved, STATE);
    else if (owner) cells.fill(0, STATE, TAGS);
    state.saved = null;
    state.hasWindow = false;
    this.owner = state;
    return state.end - STATE;
  }

  /** Writes a text as UTF-16, and four NULs after it. */
  write(text: string, cell: number): void {
    const { bytes } = this;
    const end = cell * 4 + bytes.write(text, cell * 4, 'utf16le');
    for (let at = end; at < end + 8; at++) bytes[at] = 0;
  }
}

let shared: WasmInstance | null | undefined;

/**
 * Gives `null` where the scanner cannot run: without `Buffer`, the only quick way to copy a string, without WebAssembly
 * and its SIMD instructions, or on a big-endian machine.
 */
export function sharedInstance(): WasmInstance | null {
  if (shared !== undefined) return shared;
  const globals = globalThis as unknown as WasmGlobals;
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  try {
    shared = isLittleEndian && globals.Buffer ? new WasmInstance(globals) : null;
  } catch {
    shared = null;
  }
  return shared;
}
