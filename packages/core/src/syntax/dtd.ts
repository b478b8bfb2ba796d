import type { ExternalReference } from './options.js';

export interface Entity {
  readonly name: string;
  /** The replacement text: `undefined` until an external entity is asked for, `null` if it stays unread. */
  text: string | null | undefined;
  readonly external: ExternalReference | null;
  readonly isUnparsed: boolean;
  /** A standalone document may use only the entities that its internal subset itself declares. */
  readonly isInInternalSubset: boolean;
}

export interface AttributeDeclaration {
  readonly name: string;
  readonly type: string;
  readonly defaultValue: string | null;
  /** The default with its unresolved references marked, if it may have any. */
  readonly markedDefault: string | null;
}

export interface AttributeDeclarations {
  readonly byName: Map<string, AttributeDeclaration>;
  readonly withDefaults: AttributeDeclaration[];
  /** Whether any attribute has a type other than CDATA. */
  hasTokenTypes: boolean;
}

export interface DoctypeInfo {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
  readonly internalSubset: string | null;
}

/** The declarations of a DTD that affect parsing: entities, and the types and defaults of attributes. */
export class Dtd {
  doctype: DoctypeInfo | null = null;
  entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeDeclarations>();
  isStandalone = false;
  /** Whether a reference may stand for a control character. */
  isXml11 = false;
  /** With an external subset or a parameter entity, an undeclared entity does not make a document malformed. */
  hasExternalParts = false;
  /** Whether some default declares a namespace or needs one. */
  hasNamespaceDefaults = false;

  get allowsUndeclaredEntities(): boolean {
    return this.hasExternalParts && !this.isStandalone;
  }

  /** Gives entity references the meaning that they have under another DTD. */
  borrowEntities(other: Dtd): void {
    this.entities = other.entities;
    this.isStandalone = other.isStandalone;
    this.isXml11 = other.isXml11;
    this.hasExternalParts = other.hasExternalParts;
  }

  declareAttribute(element: string, declaration: AttributeDeclaration): void {
    let list = this.attributeLists.get(element);
    if (!list) {
      list = { byName: new Map(), withDefaults: [], hasTokenTypes: false };
      this.attributeLists.set(element, list);
    }
    if (list.byName.has(declaration.name)) return;
    list.byName.set(declaration.name, declaration);
    list.hasTokenTypes ||= declaration.type !== 'CDATA';
    if (declaration.defaultValue === null) return;
    list.withDefaults.push(declaration);
    this.hasNamespaceDefaults ||= /^xmlns$|^(?!xml:).*:/.test(declaration.name);
  }

  declarationOf(element: string, attribute: string): AttributeDeclaration | undefined {
    return this.attributeLists.get(element)?.byName.get(attribute);
  }
}

/** The further normalization of an attribute whose declared type is not CDATA. */
export const collapseSpaces = (value: string): string => value.replace(/ +/g, ' ').replace(/^ | $/g, '');
