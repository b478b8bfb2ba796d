import type { Document, Element } from 'xmlwright';
import type { AsWritten } from '../model/as-written.js';
import type { RequiredList, Writable, WritableChoice } from './input.js';

/** Marks a property that exists only for the compiler. */
declare const TYPE: unique symbol;

/** Converts between one kind of element and values of type `T`. Make one with `element`. */
export interface Binding<out T> {
  /** Reads an element, or a document's root. One `XmlBindError` lists everything that does not fit. */
  unmarshal(source: Document | Element, options?: UnmarshalOptions): T;
  /**
   * A new, detached element, with its attributes and children in the order declared. A number in place of `options` is
   * ignored, so that the method can be given to `map`.
   */
  marshal(value: Writable<T>, options?: MarshalOptions | number): Element;
  /**
   * Makes an element, or a document's root, hold the value, and says whether that changed anything. It writes only
   * what differs, and keeps comments, layout and unknown content. If it throws, it has changed nothing.
   */
  update(target: Document | Element, value: Writable<T>, options?: MarshalOptions): boolean;
  /** Carries the inferred type. It does not exist at run time. */
  readonly [TYPE]: { readonly binds: T };
}

/** The type of the values of a binding or a choice. */
export type Infer<B extends Binding<unknown> | Choice<unknown>> =
  B extends Binding<infer T> ? T : B extends Choice<infer T> ? T : never;

/** Says where in an element one property of type `T` is kept. `Kind` limits what can be wrapped around it. */
export interface Field<T, Kind extends FieldKind = FieldKind> {
  /** Carries the inferred type. It does not exist at run time. */
  readonly [TYPE]: { readonly holds: T; readonly kind: Kind };
}

/** The kind of a field, which decides the modifiers that accept it. */
type FieldKind = 'value' | 'child' | 'children' | 'optional' | 'default';

/** Alternative elements, for `child`, `children`, `mixed` or the root. Make one with `choice`. */
export interface Choice<out T> {
  /** As for a binding, by the alternative that has the root's name. */
  unmarshal(source: Document | Element, options?: UnmarshalOptions): T & AsWritten;
  /** As for a binding. It also writes the details in `asWritten`. */
  marshal(value: WritableChoice<T>, options?: MarshalOptions | number): Element;
  /** As for a binding. */
  update(target: Document | Element, value: WritableChoice<T>, options?: MarshalOptions): boolean;
  /** Carries the inferred type. It does not exist at run time. */
  readonly [TYPE]: { readonly chooses: T };
}

/** Consecutive sibling elements, for `child` or `children`. Make one with `sequence`. */
export interface Sequence<T> {
  /** Carries the inferred type. It does not exist at run time. */
  readonly [TYPE]: { readonly runs: T };
}

/** The properties that an object of a `complexType` has beside its fields, when the XML has them. */
export interface Instance {
  /** The type that `xsi:type` names. */
  $type?: string;
  /** `xsi:schemaLocation`. If it is left out, `update` leaves the attribute. */
  $schemaLocation?: string;
  /** `xsi:noNamespaceSchemaLocation`. If it is left out, `update` leaves the attribute. */
  $noNamespaceSchemaLocation?: string;
  /** The prefixes that strings in or below the object use, as an XPath does, so that they can be declared. */
  $namespaces?: Record<string, string>;
}

/** The `$type` of a type that has subtypes. It is open, so that a value of the type fits a field that takes any of them. */
// biome-ignore lint/suspicious/noExplicitAny: it has to be assignable to one key, and every key to it.
export type AnyTypeKey = any;

/** `Instance` with an open `$type`. */
export type OpenInstance = FieldsOf<Instance> & { $type?: AnyTypeKey };

/** The fields of a complex type, without its open `$type`. */
export type FieldsOf<T> = Omit<T, '$type'>;

/** A `T`, or the attributes of a nil element. */
export type Nillable<T> = (T & { $nil?: false }) | (Partial<T> & { $nil: true });

/** Options for `children`. */
export interface ListOptions<Item, Min extends number = number> {
  /** The property that tells items apart. `update` matches a copy to its element by that alone. */
  readonly key?: keyof NonNullable<Item> & string;
  /** The least number of items, which `validate` checks. Above 0, the list cannot be left out of a value. */
  readonly min?: Min;
  /** The greatest number of items, which `validate` checks. */
  readonly max?: number;
  /** Of this many first items, one that does not fit its binding is read by the `anyElement` of the list's choice. */
  readonly wildcardFallback?: number;
}

/** An array, which is marked as required if it must have items. */
export type ListOf<Item, Min extends number> = 0 extends Min ? Item[] : Item[] & RequiredList;

/** Options for `marshal` and `update`. */
export interface MarshalOptions {
  /** Checks facets, fixed values and counts, and refuses keys that no field declares. Default: `false`. */
  readonly validate?: boolean;
}

/** Limits a wildcard to some namespaces. `''` is no namespace. By default it takes all. */
export interface WildcardOptions {
  /** The namespaces that it takes. */
  readonly only?: readonly string[];
  /** The namespaces that it does not take. */
  readonly except?: readonly string[];
}

/** Options for `unmarshal`. */
export interface UnmarshalOptions {
  /** Makes each undeclared element, attribute and text a problem. By default they are ignored. */
  readonly strict?: boolean;
  /** Checks facets, fixed values and counts, and gives each problem its `property`. Default: `false`. */
  readonly validate?: boolean;
}

/** Says which namespaces names are in. Without it, a name means what it means in the file. */
export interface NamespaceOptions {
  /** The namespace of this element, or `''` for none. It is short for `namespaces` with the name's own prefix. */
  readonly namespace?: string;
  /** What prefixes mean, in this element's name and in all names inside it. `''` is for unprefixed elements. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** `false` makes a new element declare only those of `namespaces` that it uses. Default: `true`. */
  readonly declareUnused?: boolean;
}

/** The fields of an element, by the key that each has in the value. */
export type Fields = Readonly<Record<string, Field<unknown>>>;

/** Stops inference from one argument. TypeScript has `NoInfer` built in only from version 5.4. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

/** The type of a field's value. */
type Held<F> = F extends Field<infer T> ? T : never;
/** The same type, shown as one object. */
export type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

/** The object that some fields describe. */
export type ObjectOf<F extends Fields> = Flatten<
  { -readonly [Key in keyof F as F[Key] extends Field<unknown, 'optional'> ? never : Key]: Held<F[Key]> } & {
    -readonly [Key in keyof F as F[Key] extends Field<unknown, 'optional'> ? Key : never]?: Held<F[Key]>;
  }
>;
