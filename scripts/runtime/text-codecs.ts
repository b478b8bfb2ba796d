// The build points every use of these two names here, because Jest's jsdom environment hides Node's own.
export const { TextDecoder, TextEncoder } =
  'TextDecoder' in globalThis ? globalThis : process.getBuiltinModule('node:util');
