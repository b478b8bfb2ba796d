// Generated from an XML Schema by `xmlwright generate`. To change it, change the schema and generate it again.
import type * as xml from 'xmlwright';
import * as b from 'xmlwright/bind';

const names: b.NamespaceOptions = {
  namespaces: {
    '': 'urn:example:rates',
    r: 'urn:example:rates',
    xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  },
  declareUnused: false,
};

export interface GetRateResponseType extends b.Instance {
  currency: string;
  rate: number;
}
export const GetRateResponseType: b.Binding<GetRateResponseType> = b.complexType(null, () => ({
  currency: b.child('currency', b.token),
  rate: b.child('rate', b.number),
}), names);

export type GetRateResponse = GetRateResponseType;
export const GetRateResponse: b.Binding<GetRateResponse> = b.element('GetRateResponse', GetRateResponseType, names);

/** An element that can be the root of a document. */
export type Root = { kind: 'GetRateResponse'; value: GetRateResponse };
export const Root: b.Choice<Root> = b.choice({ GetRateResponse });

/** Reads a document or an element, by the binding that has its name. */
export function unmarshal(source: xml.Document | xml.Element, options?: b.UnmarshalOptions): Root & b.AsWritten {
  return Root.unmarshal(source, options);
}

/** A new, detached element for a value. */
export function marshal(root: Root & b.AsWritten): xml.Element {
  return Root.marshal(root);
}

/** Makes a document or an element hold a value, by writing only what differs, and says whether anything did. */
export function update(target: xml.Document | xml.Element, root: Root): boolean {
  return Root.update(target, root);
}
