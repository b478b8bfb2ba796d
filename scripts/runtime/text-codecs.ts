// The build points every use of these two names here, because Jest's jsdom environment hides Node's own.
const inNode = globalThis.TextDecoder ? undefined : globalThis.process?.getBuiltinModule?.('node:util');

export const { TextDecoder, TextEncoder } = inNode ?? globalThis;
