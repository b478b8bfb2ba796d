// This folder is AssemblyScript. `pnpm assemble` compiles it into `../code.ts`.
export { writeRows } from './rows';
export { scan } from './scan';
export { addTag } from './tags';
