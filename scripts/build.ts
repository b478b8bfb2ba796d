// Makes the one package that users install from the workspace packages.
import { rmSync } from 'node:fs';
import { convertToCommonJs, copyLegacyEncodings } from './build/commonjs.js';
import { DIST } from './build/entries.js';
import { bundleModules } from './build/modules.js';
import { emitTypes } from './build/types.js';

rmSync(DIST, { recursive: true, force: true });
await bundleModules();
await convertToCommonJs();
await copyLegacyEncodings();
emitTypes();
