export * from '../../packages/core/src/encoding/load-legacy.cjs';
export function loadXPath31(core: object): typeof import('../../packages/xpath/src/v31/index.js');
