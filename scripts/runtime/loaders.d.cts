export function loadXPath31(core: object): typeof import('../../packages/xpath/src/v31/index.js');
export function loadLegacy(core: object): typeof import('../../packages/core/src/encoding/legacy.js');
