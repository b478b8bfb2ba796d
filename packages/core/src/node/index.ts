export * from '../index.js';
export { type EditFileStreamOptions, editXmlStream } from './edit-file-stream.js';
export { type EditOptions, editXml, readXml, readXmlSync, type WriteOptions, writeXml, writeXmlSync } from './files.js';
export type { Path } from './path.js';
export type { SaveOptions } from './save.js';
