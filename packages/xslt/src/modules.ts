import { Document, type Element, parseXml } from 'xmlwright';
import { displayName, isUrl, UNNAMED } from './addresses.js';
import { baseOf } from './base-uri.js';
import { XsltError } from './errors.js';
import type { StylesheetSource } from './options.js';
import { parseModule } from './read.js';

export const XSLT = 'http://www.w3.org/1999/XSL/Transform';
const INTERACTIVE_XSLT = 'http://saxonica.com/ns/interactiveXSLT';
const READS_ITSELF = /\bdoc(?:ument)?\s*\(\s*('|"|&apos;|&quot;)\1/;

/** One file of a stylesheet. */
export interface Module {
  readonly address: string;
  /** The line on which the root starts. */
  readonly line: number;
  /** Our own copy of the root, which needs no DTD. */
  readonly root: Element;
  /** Each `xsl:include` and `xsl:import`, with the address that it names. */
  readonly references: ReadonlyMap<Element, string>;
}

/**
 * A stylesheet with all that it includes and imports, read once. Core parses the files, because the engine's parser
 * knows few encodings and little of DTDs.
 */
export class Modules {
  readonly main: Module;
  /** The module at each address, main one first, or why it is unfit. That matters only if no `use-when` rules it out. */
  readonly all = new Map<string, Module | XsltError>();

  constructor(source: StylesheetSource, baseUrl: { href: string } | undefined) {
    this.main = readModule(source, baseUrl?.href ?? addressOf(source));
    this.all.set(this.main.address, this.main);
    for (const module of this.all.values()) {
      if (module instanceof XsltError) continue;
      for (const address of module.references.values()) this.add(address);
    }
  }

  /** The top-level elements of a name, from the highest import precedence down. */
  declarations(name: string): Element[] {
    const found: Element[] = [];
    const seen = new Set<Module>();
    const gather = (module: Module | XsltError | undefined, imports: string[]): void => {
      if (!module || module instanceof XsltError || seen.has(module)) return;
      seen.add(module);
      for (const child of module.root.getChildren().reverse()) {
        const address = module.references.get(child);
        if (address && child.getName() === 'import') imports.push(address);
        else if (address) gather(this.all.get(address), imports);
        else if (child.getName() === name && child.getNamespaceURI() === XSLT) found.push(child);
      }
    };
    for (const pending = [this.main.address]; pending.length > 0; ) {
      const imports: string[] = [];
      gather(this.all.get(pending.shift() as string), imports);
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

  /** An address that cannot be read is left out, for the engine to report at the element that names it. */
  private add(address: string): void {
    if (this.all.has(address) || !address.startsWith('file:')) return;
    try {
      this.all.set(address, readModule(new URL(address), address));
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      if (error.code === 'INVALID_STYLESHEET') this.all.set(address, error);
    }
  }
}

/** A name without its prefix or `Q{uri}`. */
export function localName(name: string): string {
  return name.trim().replace(/^.*[:}]/, '');
}

/** A tree may differ from its file, so one that reads itself with `document('')` does not take the file's address. */
function addressOf(source: StylesheetSource): string {
  if (isUrl(source)) return source.href;
  if (!(source instanceof Document)) return UNNAMED;
  const base = source.getBaseURI();
  return base?.startsWith('file:') && !READS_ITSELF.test(source.asXML()) ? base : UNNAMED;
}

function readModule(source: StylesheetSource, address: string): Module {
  const original = parseModule(source, address).getRootElement();
  refuseBackgroundWork(original, address);
  const root = parseXml(original.asXML()).getRootElement();
  const references = new Map<Element, string>();
  for (const reference of [...root.getChildren('import', XSLT), ...root.getChildren('include', XSLT)]) {
    const href = reference.getAttributeValue('href');
    const base = baseOf(reference, baseOf(root, address));
    if (href !== null && URL.canParse(href, base)) references.set(reference, new URL(href, base).href);
  }
  return { address, line: original.getLocation()?.line ?? 1, root, references };
}

/** The engine refuses the network in a synchronous run, except to this instruction, which acts after the run ends. */
function refuseBackgroundWork(root: Element, address: string): void {
  const action = root.selectElement('.//i:schedule-action', { namespaces: { i: INTERACTIVE_XSLT } });
  if (!action) return;
  const reason = `${action.getQualifiedName()} is not supported; nothing is fetched or run in the background`;
  throw new XsltError('INVALID_STYLESHEET', reason, {
    sourceName: displayName(address),
    line: action.getLocation()?.line,
  });
}
