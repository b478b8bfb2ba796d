// CommonJS, because only require() is both lazy and synchronous, and bundlers follow it.
exports.loadXPath31 = (core) => require('./xpath31.cjs')(core);
exports.loadLegacy = (core) => require('./legacy.cjs')(core);
