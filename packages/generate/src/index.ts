export { XmlGenerateError } from './errors.js';
export { generateBindings } from './generate.js';
export type { GenerateOptions, XsdSource } from './read/source.js';
