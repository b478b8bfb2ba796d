// AssemblyScript. `pnpm assemble` compiles it to `src/syntax/repeat-code.ts`.
export { read } from './read';
export { writeRows } from './rows';
export { addTag } from './tags';
