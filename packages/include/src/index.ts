export { XmlIncludeError } from './errors.js';
export { type IncludeOptions, resolveIncludes } from './resolve-includes.js';
