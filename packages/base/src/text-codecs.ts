// Use these in place of the globals of the same names, which Jest's jsdom environment hides.
const inNode = globalThis.TextDecoder ? undefined : globalThis.process?.getBuiltinModule?.('node:util');

export const TextDecoder: new (
  label?: string,
  options?: { fatal?: boolean; ignoreBOM?: boolean },
) => { decode(bytes: Uint8Array, options?: { stream?: boolean }): string } = (inNode ?? globalThis).TextDecoder;

export const TextEncoder: new () => {
  encode(text: string): Uint8Array;
  encodeInto(text: string, target: Uint8Array): { read: number; written: number };
} = (inNode ?? globalThis).TextEncoder;
