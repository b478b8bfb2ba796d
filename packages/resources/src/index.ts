export {
  type Base,
  baseAt,
  baseOf,
  displayName,
  follow,
  isUrl,
  resolveAddress,
  unescapeAddress,
  uriOf,
} from './addresses.js';
export { ResourceError } from './files.js';
export { checkResolveOptions, type ResolveOptions, ResourceLoader } from './loader.js';
export { openResource, type Resource, rawContentOf, refuseUnreadEntities } from './resource.js';
export { type SchemaDocument, SchemaFileError, SchemaFiles } from './schemas/schema-files.js';
export {
  loadXsdSet,
  referencedNamespaces,
  targetNamespaceOf,
  WSDL_NAMESPACES,
  XSD_NAMESPACE,
  type XsdSet,
} from './schemas/xsd-set.js';
