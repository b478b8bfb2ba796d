import { baseOf, displayName, type Resource, ResourceError, type ResourceLoader, uriOf } from '@xmlwright/resources';
import { type Element, parseXml } from 'xmlwright';
import { XsltError } from '../errors.js';
import { parseModule } from '../source.js';

export const XSLT = 'http://www.w3.org/1999/XSL/Transform';
const INTERACTIVE_XSLT = 'http://saxonica.com/ns/interactiveXSLT';

/** The URI of a stylesheet that was given as text, with no `baseUrl`. */
export const NO_URI = '';

/** What errors call the module at a URI. */
export const moduleName = (uri: string): string => (uri === NO_URI ? '<stylesheet>' : displayName(uri));

/** One file of a stylesheet. */
export interface SaxonModule {
  readonly uri: string;
  /** The line on which the root element starts. */
  readonly line: number;
  /** A private copy of the root element, with its entities expanded. */
  readonly root: Element;
  /** Each `xsl:include` and `xsl:import` whose file could be read, with the URI of that file. */
  readonly references: ReadonlyMap<Element, string>;
}

/**
 * A stylesheet with all that it includes and imports, read once. We parse the files ourselves, because the parser of
 * saxon-js knows few encodings and little of DTDs.
 */
export class Modules {
  private constructor(
    readonly main: SaxonModule,
    /** The modules by URI, the main one first. A broken one is an error only if no `use-when` excludes it. */
    readonly all: ReadonlyMap<string, SaxonModule | XsltError>,
  ) {}

  static async load(source: Resource, loader: ResourceLoader): Promise<Modules> {
    const resources = new Map([[uriOf(source), source]]);
    const all = new Map<string, SaxonModule | XsltError>();
    for (const [uri, resource] of resources) {
      try {
        all.set(uri, await readModule(resource, loader, resources));
      } catch (error) {
        if (resource === source || !(error instanceof XsltError)) throw error;
        all.set(uri, error);
      }
    }
    return new Modules(all.get(uriOf(source)) as SaxonModule, all);
  }

  /** The top-level elements of a name, from the highest import precedence down. */
  declarations(name: string): Element[] {
    const found: Element[] = [];
    const seen = new Set<SaxonModule>();
    const gather = (uri: string, imports: string[]): void => {
      const module = this.all.get(uri);
      if (!module || module instanceof XsltError || seen.has(module)) return;
      seen.add(module);
      for (const child of module.root.getChildren().reverse()) {
        const target = module.references.get(child);
        if (target && child.getName() === 'import') imports.push(target);
        else if (target) gather(target, imports);
        else if (child.getName() === name && child.getNamespaceURI() === XSLT) found.push(child);
      }
    };
    for (const pending = [this.main.uri]; pending.length > 0; ) {
      const imports: string[] = [];
      gather(pending.shift() as string, imports);
      pending.unshift(...imports);
    }
    return found;
  }

  /** The local names of the static parameters. */
  staticParams(): string[] {
    return this.declarations('param')
      .filter((param) => /^\s*(?:yes|true|1)\s*$/.test(param.getAttributeValue('static') ?? ''))
      .map((param) => localName(param.getAttributeValue('name') ?? ''));
  }
}

/** A name without its prefix or `Q{uri}`. */
export function localName(name: string): string {
  return name.trim().replace(/^.*[:}]/, '');
}

/** Parses one module, and adds the files that it names to `resources`. */
async function readModule(
  resource: Resource,
  loader: ResourceLoader,
  resources: Map<string, Resource>,
): Promise<SaxonModule> {
  const original = (await loader.awaitingAnswers(() => parseModule(resource, loader))).getRootElement();
  refuseBackgroundWork(original, resource.name);
  const root = parseXml(original.asXML()).getRootElement();
  const references = new Map<Element, string>();
  for (const reference of [...root.getChildren('import', XSLT), ...root.getChildren('include', XSLT)]) {
    const href = reference.getAttributeValue('href');
    if (href === null) continue;
    try {
      const target = await loader.read(href, baseOf(reference, resource));
      references.set(reference, uriOf(target));
      if (!resources.has(uriOf(target))) resources.set(uriOf(target), target);
    } catch (error) {
      // saxon-js reports a missing file at the element that names it, unless `use-when` excludes that element.
      if (!(error instanceof ResourceError)) throw error;
    }
  }
  return { uri: uriOf(resource), line: original.getLocation()?.line ?? 1, root, references };
}

/** saxon-js fetches nothing in a synchronous run, except for this instruction, which acts after the run has ended. */
function refuseBackgroundWork(root: Element, sourceName: string): void {
  const action = root.selectElement('.//i:schedule-action', { namespaces: { i: INTERACTIVE_XSLT } });
  if (!action) return;
  const reason = `${action.getQualifiedName()} is not supported; nothing is fetched or run in the background`;
  throw new XsltError('INVALID_STYLESHEET', reason, { sourceName, line: action.getLocation()?.line });
}
