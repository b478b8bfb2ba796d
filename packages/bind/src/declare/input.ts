// The types of values that are written. They differ from the types that are read, in which every list is present.
import type { AsWritten } from '../model/as-written.js';

/** Marks a property that exists only for the compiler. */
declare const REQUIRED: unique symbol;

/** Marks an array that cannot be left out of a value. Any array is assignable to a marked one. */
export interface RequiredList {
  /** It does not exist at run time. */
  readonly [REQUIRED]?: true;
}

/**
 * A `T` to be written. Lists that may be empty can be left out, and in the first levels the fields of a subtype need
 * its `$type`. `Depth` is internal.
 */
export type Input<T, Depth extends number = 0> = InputOfEach<T, T, Depth>;

/** An `Input<T>`. It includes `T` itself where the compiler cannot see that a `T` is one, as in generic code. */
export type Writable<T> = Input<T> | { own: T }[[T] extends [Input<T>] ? never : 'own'];

/** An `Input<T>` of a choice, or a value that was read. The compiler finds the latter at once among thousands of kinds. */
export type WritableChoice<T> = T | (T & AsWritten) | Input<T>;

/** Distributes over `T`, which is a member of `Union`. */
type InputOfEach<T, Union, Depth extends number> = T extends readonly (infer Item)[]
  ? Item[] extends T
    ? Input<Item, Depth>[]
    : T
  : T extends { kind: string; value: infer Value }
    ? keyof T extends keyof AsWritten | 'kind' | 'value'
      ? Alternative<T['kind'], Value, Depth>
      : InputOfObject<T, Depth>
    : T extends object
      ? InputOfObject<T, Depth> & WithoutSubtypeFields<T, Union>
      : T;

/** An item of a choice. It is no intersection, so that the compiler finds it in a large union by its `kind`. */
interface Alternative<Kind, Value, Depth extends number> extends AsWritten {
  /** Which alternative this is. */
  kind: Kind;
  /** Its content. */
  value: Input<Value, Depth>;
}

/**
 * An object with no objects or lists in it is left as it is, and so is one with methods, such as a `Date`. From depth 2
 * the result includes `T` itself. The compiler then accepts a value that was read without comparing every type of a
 * large schema, which would exceed its limits.
 */
type InputOfObject<T, Depth extends number, Values = T[Exclude<keyof T, `$${string}`>]> = [
  Extract<Values, object>,
] extends [never]
  ? T
  : [Extract<Values, (...parameters: never[]) => unknown>] extends [never]
    ? Depth extends 2
      ? T | WithOptionalLists<T, 2>
      : WithOptionalLists<T, Depth extends 0 ? 1 : 2>
    : T;

/** An object whose lists may be left out where they may be empty. */
type WithOptionalLists<T, Depth extends number> = InputFields<T, Depth> & InputLists<T, Depth>;

/** The properties that stay required. */
type InputFields<T, Depth extends number> = {
  [Key in keyof T as IsOptionalList<T[Key]> extends true ? never : Key]: Input<T[Key], Depth>;
};

/** The lists that become optional. */
type InputLists<T, Depth extends number> = {
  [Key in keyof T as IsOptionalList<T[Key]> extends true ? Key : never]?: Input<T[Key], Depth>;
};

/** Whether `T` is an array that may be empty. */
type IsOptionalList<T> = [T] extends [unknown[]]
  ? typeof REQUIRED extends keyof T
    ? false
    : never[] extends T
      ? true
      : false
  : false;

/** For the member of a union of subtypes that needs no `$type`, forbids the fields that only the others have. */
type WithoutSubtypeFields<T, Union> = T extends { $type: string }
  ? unknown
  : '$type' extends keyof T
    ? [Exclude<SubtypeKeys<Union>, keyof T>] extends [never]
      ? unknown
      : { [Key in Exclude<SubtypeKeys<Union>, keyof T>]?: undefined }
    : unknown;

/** The keys of all the members of a union that need a `$type`. */
type SubtypeKeys<Union> = Union extends { $type: string } ? keyof Union : never;
