export { XmlGenerateError } from './errors.js';
export { generateBindings } from './generate.js';
export type { GenerateOptions, XsdSource } from './options.js';
