export { XsltError } from './errors.js';
export type { StylesheetOptions, StylesheetSource, TransformOptions, XsltLimits, XsltParam } from './options.js';
export { type FragmentOwner, XSLTProcessor } from './processor.js';
export { compileStylesheet, type Stylesheet, transform } from './stylesheet.js';
