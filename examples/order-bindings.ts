// Generated from an XML Schema by `xmlwright generate`. To change it, change the schema and generate it again.
import type * as xml from 'xmlwright';
import * as b from 'xmlwright/bind';

const names: b.NamespaceOptions = {
  namespaces: {
    '': 'urn:example:order',
    order: 'urn:example:order',
    xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  },
  declareUnused: false,
};

const xsInt = /* @__PURE__ */ b.restrict(b.integer, { minInclusive: -2147483648, maxInclusive: 2147483647 });

export type Currency = 'EUR' | 'USD';
export const Currency: b.ValueType<Currency> = /* @__PURE__ */ b.oneOf('EUR', 'USD');

export interface Line extends b.Instance {
  sku: string;
  title: string;
  quantity: number;
  /** The price of one, before tax. */
  price: Money;
}
export const Line: b.Binding<Line> = /* @__PURE__ */ b.complexType('Line', () => ({
  sku: b.attribute('sku', b.token),
  title: b.child('title'),
  quantity: b.child('quantity', xsInt),
  price: b.child('price', Money),
}), names);

export interface Money extends b.Instance {
  /** @defaultValue 'EUR' */
  currency?: Currency;
  value: string;
}
export const Money: b.Binding<Money> = /* @__PURE__ */ b.complexType('Money', () => ({
  currency: b.optional(b.attribute('currency', Currency)),
  value: b.text(b.decimal),
}), names);

export interface OrderType extends b.Instance {
  id: string;
  placed: string;
  /** @minItems 1 */
  line: Line[] & b.RequiredList;
}
export const OrderType: b.Binding<OrderType> = /* @__PURE__ */ b.complexType(null, () => ({
  id: b.attribute('id', b.token),
  placed: b.child('placed', b.dateTimeString),
  line: b.children('line', Line, { min: 1 }),
}), names);

export type Order = OrderType;
export const Order: b.Binding<Order> = /* @__PURE__ */ b.element('order', OrderType, names);

/** An element that can be the root of a document. */
export type Root = { kind: 'order'; value: Order };
export const Root: b.Choice<Root> = /* @__PURE__ */ b.choice({ order: Order });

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
