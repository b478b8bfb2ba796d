export {
  type Base,
  baseAt,
  baseOf,
  displayName,
  follow,
  isRelativePath,
  isUrl,
  resolveAddress,
  unescapeAddress,
  uriOf,
} from './addresses.js';
export { ResourceError } from './files.js';
export { type FileAccess, type ResolveOptions, ResourceLoader } from './loader.js';
export { openResource, type Resource, type ResourceSource, rawContentOf } from './resource.js';
export { refuseUnreadEntities } from './unread-entities.js';
