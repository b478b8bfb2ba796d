// The entry point `xmlwright/objects`.
export type { ObjectOptions, ObjectStyle, XmlObject } from './options.js';
export { toObject } from './read/to-object.js';
export { fromObject } from './write/from-object.js';
export { updateFromObject } from './write/update.js';
