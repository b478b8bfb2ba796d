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
export const GetRateResponseType: b.Binding<GetRateResponseType> = /* @__PURE__ */ b.complexType(null, () => ({
  currency: b.child('currency', b.token),
  rate: b.child('rate', b.number),
}), names);

export type GetRateResponse = GetRateResponseType;
export const GetRateResponse: b.Binding<GetRateResponse> =
  /* @__PURE__ */ b.element('GetRateResponse', GetRateResponseType, names);

/** An element that can be the root of a document. */
export type Root = { kind: 'GetRateResponse'; value: GetRateResponse };
export const Root: b.Choice<Root> = /* @__PURE__ */ b.choice({ GetRateResponse });

/** Reads a document or an element, by the binding that has its name. */
export function unmarshal(source: xml.Document | xml.Element, options?: b.UnmarshalOptions): Root & b.AsWritten {
  return Root.unmarshal(source, options);
}

/** A new, detached element for a value. To edit an existing file, use `update`, which keeps what is not declared. */
export function marshal(root: b.Input<Root>, options?: b.MarshalOptions | number): xml.Element {
  return Root.marshal(root, options);
}

/** Makes a document or an element hold a value, by writing only what differs, and says whether anything did. */
export function update(
  target: xml.Document | xml.Element,
  root: b.Input<Root>,
  options?: b.MarshalOptions,
): boolean {
  return Root.update(target, root, options);
}
