import type { LibXml2 } from 'libxml2-wasm/lib/libxml2raw.mjs';

// Where the fields of libxml2's public structs lie in 32-bit WebAssembly.
export const ERROR = { code: 4, message: 8, level: 12, file: 16, line: 20, node: 48 } as const;
export const NODE = { userData: 0, type: 4, name: 8, firstChild: 12, parent: 20, next: 24 } as const;
export const DOCUMENT = { externalSubset: 48 } as const;
export const ATTRIBUTE_DECLARATION = { defaultValue: 48, prefix: 56 } as const;

export const ELEMENT_TYPE = 1;
export const ATTRIBUTE_DECLARATION_TYPE = 16;

// The view of the memory is looked up each time, since growing the memory replaces it.
export const readField = (lib: LibXml2, struct: number, offset: number): number =>
  (lib.HEAP32[(struct + offset) >>> 2] as number) >>> 0;

export function writeField(lib: LibXml2, struct: number, offset: number, value: number): void {
  lib.HEAP32[(struct + offset) >>> 2] = value;
}

export const readText = (lib: LibXml2, struct: number, offset: number): string =>
  lib.UTF8ToString(readField(lib, struct, offset));

export function* childrenOf(lib: LibXml2, node: number): Generator<number> {
  for (let child = readField(lib, node, NODE.firstChild); child; child = readField(lib, child, NODE.next)) yield child;
}
