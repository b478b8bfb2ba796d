import type * as slimdom from 'slimdom';
import { newDoctype } from '../dom/nodes/build.js';
import type { RawDoctype } from '../dom/nodes/raw.js';
import { checkDoctypeIds, checkName, toText, type Value } from '../dom/nodes/verify.js';
import { XmlTreeError } from '../errors.js';
import { BaseNode } from './node.js';
import { RAW, takeAdopted } from './raw-key.js';

function createDoctype(name: string, publicId: string | null, systemId: string | null): RawDoctype {
  const ids = {
    publicId: toText(publicId ?? '', 'the public identifier'),
    systemId: toText(systemId ?? '', 'the system identifier'),
  };
  checkDoctypeIds(ids.publicId, ids.systemId);
  return newDoctype({ name: checkName(name, 'DOCTYPE'), ...ids });
}

/** A document type declaration. */
export class DocType extends BaseNode<slimdom.DocumentType> {
  /**
   * The second argument is the public identifier, where JDOM's is the system one.
   * @deprecated Write `new DocType(name, null, systemId)`.
   */
  constructor(name: string, publicId: string);
  /** A DOCTYPE with this name and these identifiers. */
  constructor(name: string, publicId?: string | null, systemId?: string | null);
  constructor(name: string, publicId: string | null = null, systemId: string | null = null) {
    super(takeAdopted() ?? createDoctype(name, publicId, systemId));
  }

  /** Tells this class from the other nodes. */
  get kind(): 'doctype' {
    return 'doctype';
  }

  /** The name that it gives the root element. */
  getName(): string {
    return this[RAW].nodeName;
  }

  /** The identifier after `PUBLIC`, or `null`. */
  getPublicId(): string | null {
    return (this[RAW] as RawDoctype).publicId || null;
  }

  /** The address of the external DTD, or `null`. */
  getSystemId(): string | null {
    return (this[RAW] as RawDoctype).systemId || null;
  }

  /** The declarations between `[` and `]`, as written, or `null`. */
  getInternalSubset(): string | null {
    return this[RAW].source?.documentInfo.dtd.doctype?.internalSubset ?? null;
  }

  /** Always `''`. */
  getText(): string {
    return '';
  }

  /** Always throws, since a DOCTYPE has no text. */
  setText(_text: Value): this {
    throw new XmlTreeError('READ_ONLY', 'a DOCTYPE has no text; replace it with setDocType');
  }
}
