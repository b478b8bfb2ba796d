// As full.ts, but it imports no CommonJS file, for which Node would compile a lexer before the job starts.

import { provideParts } from './parts.js';

provideParts({
  loaders: () => process.getBuiltinModule('node:module').createRequire(import.meta.url)('./loaders.cjs'),
  core: () => CORE_FOR_PARTS,
});
