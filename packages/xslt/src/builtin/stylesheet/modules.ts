// Reads the main module and all that it includes and imports, and puts their declarations in order of precedence.
import { ELEMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import { type Base, follow, type Resource, ResourceError, type ResourceLoader, uriOf } from '@xmlwright/resources';
import type { Document } from 'xmlwright';
import { parseModule } from '../../source.js';
import { NewerFeature, StylesheetFault } from '../fault.js';
import { attributeValue, childrenOf, findAttribute, type TreeNode } from '../tree/node.js';
import { isXsl, XSLT } from './names.js';
import { readModuleTree } from './read.js';

/** One file of a stylesheet. */
export interface StylesheetModule {
  readonly base: Base;
  /** What errors call it. */
  readonly name: string;
  readonly document: Document;
  /** `xsl:stylesheet`, or the literal result element of a simplified stylesheet. */
  readonly element: TreeNode;
}

export interface Declaration {
  /** A top-level element, or the literal result element of a simplified stylesheet. */
  readonly element: TreeNode;
  readonly precedence: number;
  /** The lowest precedence among all that its stylesheet imports, which bounds `xsl:apply-imports`. */
  readonly lowestImported: number;
}

/** Imports can form a tree that is exponential in the number of files. */
const MAX_MODULE_USES = 5000;

export const isSimplified = (element: TreeNode): boolean =>
  element.parentNode === element.root && element.namespaceURI !== XSLT;

/** The base of a node, after each `xml:base` on it and above it. `outer` is the base of its tree. */
export function baseOfNode(node: TreeNode, outer: Base): Base {
  const references: string[] = [];
  for (let at: TreeNode | null = node.ownerElement ?? node; at !== null; at = at.parentNode) {
    const reference = attributeValue(at, 'base', XML_NAMESPACE);
    if (reference !== undefined) references.push(reference);
  }
  return references.reduceRight((base, reference) => follow(reference, base), outer);
}

export class StylesheetModules {
  private readonly byUri = new Map<string, StylesheetModule>();
  private readonly byRoot = new Map<TreeNode, StylesheetModule>();

  constructor(
    private readonly source: Resource,
    private readonly loader: ResourceLoader,
    /** Whether a later version, and its features, are a `NewerFeature` instead of being forwards-compatible. */
    readonly refusesLaterVersions: boolean,
  ) {}

  get main(): StylesheetModule {
    return this.byUri.get(uriOf(this.source)) ?? this.parse(this.source);
  }

  get all(): Iterable<StylesheetModule> {
    return this.byUri.values();
  }

  withUri(uri: string): StylesheetModule | undefined {
    return this.byUri.get(uri);
  }

  /** The module that holds a node of the stylesheet. */
  of(node: TreeNode): StylesheetModule {
    return this.byRoot.get(node.root) as StylesheetModule;
  }

  /**
   * All declarations, from the lowest precedence up and then in the order of the text. The loader calls this again
   * after each promise from `resolve`, and the modules that are already parsed are then reused.
   */
  readDeclarations(): Declaration[] {
    const declarations: Declaration[] = [];
    let nextPrecedence = 0;
    let uses = 0;
    const gather = (module: StylesheetModule, outer: StylesheetModule[], own: TreeNode[]): void => {
      if (isSimplified(module.element)) return void own.push(module.element);
      const chain = [...outer, module];
      for (const child of childrenOf(module.element)) {
        const isImport = isXsl(child, 'import');
        if (isImport || isXsl(child, 'include')) {
          if (++uses > MAX_MODULE_USES) {
            throw new StylesheetFault(null, `there are more than ${MAX_MODULE_USES} imports and includes`).at(child);
          }
          const target = this.referencedBy(child, chain);
          if (isImport) addStylesheet(target, chain);
          else gather(target, chain, own);
        }
        own.push(child);
      }
    };
    const addStylesheet = (module: StylesheetModule, outer: StylesheetModule[]): void => {
      const lowestImported = nextPrecedence;
      const own: TreeNode[] = [];
      gather(module, outer, own);
      const precedence = nextPrecedence++;
      for (const element of own) declarations.push({ element, precedence, lowestImported });
    };
    addStylesheet(this.main, []);
    return declarations;
  }

  private referencedBy(element: TreeNode, chain: readonly StylesheetModule[]): StylesheetModule {
    const condition = findAttribute(element, 'use-when') ?? findAttribute(element, '_href');
    if (condition) throw new NewerFeature('XTSE0090', `XSLT 1.0 has no attribute ${condition.nodeName}`).at(condition);
    const href = findAttribute(element, 'href');
    if (!href) throw new StylesheetFault('XTSE0010', `${element.nodeName} needs the attribute href`).at(element);
    const base = baseOfNode(element, this.of(element).base);
    let module = this.byUri.get(uriOf(follow(href.data, base)));
    try {
      const resource = module ? null : this.loader.readSync(href.data, base);
      module ??= this.byUri.get(uriOf(resource as Resource)) ?? this.parse(resource as Resource);
    } catch (cause) {
      if (!(cause instanceof ResourceError)) throw cause;
      const advice = base.address === '' ? ', or give the stylesheet a baseUrl' : '';
      throw new StylesheetFault('XTSE0165', cause.message + advice, { cause }).at(href, 0);
    }
    if (chain.includes(module)) {
      throw new StylesheetFault('XTSE0180', `${module.name} includes or imports itself`).at(href, 0);
    }
    return module;
  }

  private parse(resource: Resource): StylesheetModule {
    const parsed = parseModule(resource, this.loader);
    // The caller may go on to edit a document of its own, and document('') must still give what was compiled.
    const document = parsed === resource.content ? parsed.clone() : parsed;
    const root = readModuleTree(document, document === parsed);
    const element = childrenOf(root).find(({ nodeType }) => nodeType === ELEMENT_NODE) ?? root;
    const module = { base: resource, name: resource.name, document, element };
    this.byUri.set(uriOf(resource), module);
    this.byRoot.set(root, module);
    const version = Number(attributeValue(element, 'version', isSimplified(element) ? XSLT : null));
    if (this.refusesLaterVersions && version >= 2)
      throw new NewerFeature(null, `this is XSLT ${version.toFixed(1)}`).at(element);
    return module;
  }
}
