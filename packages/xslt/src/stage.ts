import { XmlError } from 'xmlwright';
import { UNNAMED } from './addresses.js';
import { baseOf } from './base-uri.js';
import { XsltError } from './errors.js';
import { type Module, type Modules, XSLT } from './modules.js';

const FOLDER = 'xmlwright-xslt-';
const READS_FILES = /\b(?:doc|document|unparsed-text)[\w-]*\s*[(#]|source-document/;

/** The URL of any stage's folder, within a message. */
export const STAGE_URL = new RegExp(`file:\\S*/${FOLDER}\\w+/`, 'g');

/** The name of the file that holds a stylesheet's module, by its place in `Modules.all`. */
export const stagedName = (index: number): string => `xmlwright-module-${index}.xsl`;

/**
 * A stylesheet's modules as plain UTF-8 files in a temporary folder, since neither of the engine's compilers takes a
 * resolver. Each file keeps its line numbers, and its real address as its `xml:base`.
 */
export class Stage {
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
    const folder = writing(() => mkdtempSync(join(tmpdir(), FOLDER)));
    const urlAt = (index: number): URL => pathToFileURL(join(folder, stagedName(index)));
    const urls = new Map([...modules.all.keys()].map((address, index) => [address, urlAt(index).href]));
    this.folder = folder;
    this.url = urlAt(0).href;
    try {
      this.text = textOf(modules.main, urls);
      for (const [index, module] of [...modules.all.values()].entries()) {
        // An unfit module gets no file, so the engine fails if it needs that one.
        if (module instanceof XsltError) continue;
        const text = index === 0 ? this.text : textOf(module, urls);
        writing(() => writeFileSync(urlAt(index), text));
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

/** A stylesheet as text, with the URL that it stands for, or `null` if it has modules or may read its own staged file. */
export function unstaged({ main, all }: Modules): { text: string; url: string } | null {
  if (all.size > 1) return null;
  const url = `file:///${FOLDER}none/${stagedName(0)}`;
  const text = textOf(main, new Map([[UNNAMED, url]]));
  return main.address === UNNAMED && READS_FILES.test(text) ? null : { text, url };
}

function writing<T>(write: () => T): T {
  try {
    return write();
  } catch (cause) {
    const message = `XSLT needs a temporary folder that it can write to; ${(cause as Error).message}`;
    throw new XmlError('ENGINE_FAILED', message, { cause });
  }
}

function textOf(module: Module, urls: ReadonlyMap<string, string>): string {
  for (const [reference, address] of module.references) {
    const url = urls.get(address);
    if (url) reference.setAttribute('href', url);
  }
  // With no address of its own, a stylesheet is based on its staged file, where `document('')` finds it.
  const address = module.address === UNNAMED ? (urls.get(UNNAMED) as string) : module.address;
  return '\n'.repeat(module.line - 1) + based(module, address);
}

/** The base is added as text, because the writer could give a new attribute a line of its own. */
function based({ root }: Module, address: string): string {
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
  const xml = root.setAttribute('xml:base', baseOf(root, address)).asXML();
  root.setAttribute('xml:base', own);
  return xml;
}

const escaped = (value: string): string => value.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
