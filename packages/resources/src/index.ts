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
export { checkResolveOptions, type FileAccess, type ResolveOptions, ResourceLoader } from './loader.js';
export { openResource, type Resource, type ResourceSource, rawContentOf } from './resource.js';
export { type SchemaDocument, SchemaFileError, SchemaFiles } from './schemas/schema-files.js';
export {
  loadXsdSet,
  referencedNamespaces,
  targetNamespaceOf,
  WSDL_NAMESPACES,
  XSD_NAMESPACE,
  type XsdSet,
} from './schemas/xsd-set.js';
export { refuseUnreadEntities } from './unread-entities.js';
