import { baseAt, type Resource, ResourceError, type ResourceLoader, rawContentOf } from '@xmlwright/resources';
import { type DocType, type Element, type ExternalReference, parseXml, XmlParseError } from 'xmlwright';
import { InputFiles, inputAddress } from './input-files.js';

/** Large modular DTDs expand far more parameter entities than a document's defaults allow for. */
const LIMITS = { entitySize: 100_000_000, entityCount: 10_000_000 };

const keyOf = ({ base, systemId }: ExternalReference): string => `${base} ${systemId}`;

/**
 * A DTD with all its modules. Our own parser finds the modules, because libxml2 does not tell an input provider the
 * public identifier that a catalog needs, or which file holds the reference.
 */
export class LoadedDtd {
  readonly input: InputFiles;
  private readonly modules = new Map<string, string | Uint8Array | null | undefined>();

  private constructor(
    private readonly doctype: string,
    sourceName: string,
  ) {
    this.input = new InputFiles(`${doctype}<root/>`, sourceName);
  }

  static ofDoctype(doctype: DocType, loader: ResourceLoader): Promise<LoadedDtd> {
    return new LoadedDtd(doctype.asXML(), '<document>').loadModules(loader, null);
  }

  static ofFile(file: Resource, loader: ResourceLoader): Promise<LoadedDtd> {
    // libxml2 refuses some characters that a URL may leave unescaped.
    const address = file.address.replace(/[[\]|^]/g, encodeURIComponent) || inputAddress(0);
    // libxml2 loads the modules of a DTD only if that is the external subset of a document.
    const dtd = new LoadedDtd(`<!DOCTYPE root SYSTEM "${address}">`, file.name);
    dtd.input.add(address, file.name, rawContentOf(file));
    return dtd.loadModules(loader, file);
  }

  /** The text of each entity that a tree has left unread and this DTD declares as plain text. */
  unreadEntityTexts(root: Element): Record<string, string> {
    const names = root.getUnreadEntities();
    if (names.length === 0) return {};
    const xml = `${this.doctype}<root>${names.map((name) => `<entity>&${name};</entity>`).join('')}</root>`;
    const resolveExternal = (_: string, reference: ExternalReference) => this.modules.get(keyOf(reference));
    const expansions = unlessMalformed(() => parseXml(xml, { resolveExternal, limits: LIMITS }).selectElements('/*/*'));
    return Object.fromEntries(
      (expansions ?? []).flatMap((expansion, index) => {
        const isText = expansion.getChildren().length === 0 && expansion.getUnreadEntities().length === 0;
        return isText ? [[names[index], expansion.getText()]] : [];
      }),
    );
  }

  private async loadModules(loader: ResourceLoader, file: Resource | null): Promise<this> {
    await loader.awaitingAnswers(() => {
      const resolveModule = loader.entityResolver(file ?? baseAt(null), (address, result) => {
        if (result instanceof ResourceError) this.input.addFailure(address, result);
        else this.input.add(address, result.name, rawContentOf(result));
      });
      const resolveExternal = (systemId: string, reference: ExternalReference) => {
        const content = file && reference.base === null ? rawContentOf(file) : resolveModule(systemId, reference);
        this.modules.set(keyOf(reference), content);
        return content;
      };
      unlessMalformed(() => parseXml(this.input.xml, { resolveExternal, limits: LIMITS }));
    });
    return this;
  }
}

/** A fault in the DTD is left for libxml2 to report, since it gives the line within the module. */
function unlessMalformed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof XmlParseError) return undefined;
    throw error;
  }
}
