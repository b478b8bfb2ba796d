export * from './characters.js';
export * from './date-syntax.js';
export * from './match-sequences.js';
export * from './name-characters.js';
export * from './namespaces.js';
export * from './node-types.js';
export * from './whitespace.js';
export * from './xml-error.js';
