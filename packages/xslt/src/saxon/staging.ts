import { resolveAddress } from '@xmlwright/resources';
import { XmlError } from 'xmlwright';
import { XsltError } from '../errors.js';
import { type Modules, NO_URI, type SaxonModule, XSLT } from './modules.js';

const FOLDER = 'xmlwright-xslt-';
const READS_FILES = /\b(?:doc|document|unparsed-text)[\w-]*\s*[(#]|source-document/;

/** The URL of any staging folder, within a message. */
export const STAGING_URL = new RegExp(`file:\\S*/${FOLDER}\\w+/`, 'g');

/** The name of the file that holds a stylesheet's module, by its place in `Modules.all`. */
export const stagedName = (index: number): string => `xmlwright-module-${index}.xsl`;

/**
 * A stylesheet's modules as plain UTF-8 files in a temporary folder, since neither saxon-js nor xslt3 takes a
 * resolver. Each file keeps its line numbers, and its real address as its `xml:base`.
 */
export class StagingFolder {
  readonly folder: string;
  /** The URL of the main module's file. */
  readonly url: string;
  /** The text of that file. */
  readonly text: string;

  constructor(modules: Modules) {
    const { mkdtempSync, writeFileSync } = globalThis.process.getBuiltinModule('node:fs');
    const { tmpdir } = globalThis.process.getBuiltinModule('node:os');
    const { join } = globalThis.process.getBuiltinModule('node:path');
    const { pathToFileURL } = globalThis.process.getBuiltinModule('node:url');
    const folder = reportingWriteErrors(() => mkdtempSync(join(tmpdir(), FOLDER)));
    const urlAt = (index: number): URL => pathToFileURL(join(folder, stagedName(index)));
    const urls = new Map([...modules.all.keys()].map((address, index) => [address, urlAt(index).href]));
    this.folder = folder;
    this.url = urlAt(0).href;
    try {
      this.text = textOf(modules.main, urls);
      for (const [index, module] of [...modules.all.values()].entries()) {
        // A broken module gets no file, so saxon-js fails only if it needs that module.
        if (module instanceof XsltError) continue;
        const text = index === 0 ? this.text : textOf(module, urls);
        reportingWriteErrors(() => writeFileSync(urlAt(index), text));
      }
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  remove(): void {
    globalThis.process.getBuiltinModule('node:fs').rmSync(this.folder, { recursive: true, force: true });
  }
}

/** The text and base URL of a stylesheet that needs no folder: it has one module, and cannot read its staged file. */
export function withoutStaging({ main, all }: Modules): { text: string; url: string } | null {
  if (all.size > 1) return null;
  const url = `file:///${FOLDER}none/${stagedName(0)}`;
  const text = textOf(main, new Map([[NO_URI, url]]));
  return main.uri === NO_URI && READS_FILES.test(text) ? null : { text, url };
}

function reportingWriteErrors<T>(write: () => T): T {
  try {
    return write();
  } catch (cause) {
    const message = `XSLT needs a temporary folder that it can write to; ${(cause as Error).message}`;
    throw new XmlError('ENGINE_FAILED', message, { cause });
  }
}

function textOf(module: SaxonModule, urls: ReadonlyMap<string, string>): string {
  for (const [reference, address] of module.references) {
    const url = urls.get(address);
    if (url) reference.setAttribute('href', url);
  }
  // With no address of its own, a stylesheet is based on its staged file, where `document('')` finds it.
  const address = module.uri === NO_URI ? (urls.get(NO_URI) as string) : module.uri;
  return '\n'.repeat(module.line - 1) + withXmlBase(module, address);
}

/** The module's text with an `xml:base`. That is inserted as text, because the writer could give it a new line. */
function withXmlBase({ root }: SaxonModule, address: string): string {
  const version = root.getAttributes().find((each) => each.getName() === 'version' && each.getNamespaceURI() === XSLT);
  if (version) {
    // A simplified stylesheet would copy the attribute to its result, so it gets the full form that it stands for.
    const start = `<stylesheet xmlns="${XSLT}" version="${escaped(version.getValue())}" xml:base="${escaped(address)}">`;
    const template = `<x:template xmlns:x="${XSLT}" xmlns="" match="/">${root.asXML()}</x:template>`;
    return `${start}${template}</stylesheet>`;
  }
  const own = root.getAttributeValue('xml:base');
  if (own === null) {
    const xml = root.asXML();
    const nameEnd = root.getQualifiedName().length + 1;
    return `${xml.slice(0, nameEnd)} xml:base="${escaped(address)}"${xml.slice(nameEnd)}`;
  }
  const xml = root.setAttribute('xml:base', resolveAddress(own, address)).asXML();
  root.setAttribute('xml:base', own);
  return xml;
}

const escaped = (value: string): string => value.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
