import { REPEAT_CODE } from './repeat-code.js';
import { STATE, TAGS } from './repeat-memory.js';

/** What `packages/core/assembly` exports. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  read(windowStart: number, from: number, depth: number, deepest: number, scope: number): number;
  writeRows(
    cell: number,
    endCell: number,
    from: number,
    row: number,
    detail: number,
    attribute: number,
    parent: number,
  ): number;
  addTag(tag: number, spellingBytes: number): void;
}

interface Host {
  readonly Buffer: typeof Buffer;
  readonly WebAssembly: {
    Module: new (code: Uint8Array) => object;
    Instance: new (module: object) => { readonly exports: Exports };
  };
}

/** One reader's part of the machine's memory. */
export class MachineState {
  /** The first cell after its tags. */
  end = TAGS;
  /** Its cells, while another reader has the machine. */
  saved: Int32Array | null = null;
  /** Whether the window still has what this reader put there. */
  hasWindow = false;
}

/** The one instance of the WebAssembly. Each would reserve gigabytes of addresses, so readers take turns at it. */
export class Machine {
  readonly exports: Exports;
  readonly cells: Int32Array;
  private readonly bytes: Buffer;
  private owner: MachineState | null = null;

  constructor({ Buffer, WebAssembly }: Host) {
    const module = new WebAssembly.Module(Buffer.from(REPEAT_CODE, 'base64'));
    this.exports = new WebAssembly.Instance(module).exports;
    this.cells = new Int32Array(this.exports.memory.buffer);
    this.bytes = Buffer.from(this.exports.memory.buffer);
  }

  /** Puts a reader's state in place, and gives the number of cells that this took. */
  turnTo(state: MachineState): number {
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

let shared: Machine | null | undefined;

/**
 * `null` where it cannot run: without `Buffer`, which alone copies a string quickly, without WebAssembly and its vectors,
 * or where numbers have another byte order than WebAssembly's.
 */
export function sharedMachine(): Machine | null {
  if (shared !== undefined) return shared;
  const host = globalThis as unknown as Host;
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  try {
    shared = isLittleEndian && host.Buffer ? new Machine(host) : null;
  } catch {
    shared = null;
  }
  return shared;
}
