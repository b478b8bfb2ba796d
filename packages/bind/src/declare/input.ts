// The types of values that are written. They differ from the types that are read, in which every list is present.

/** Marks a property that exists only for the compiler. */
declare const REQUIRED: unique symbol;

/** Marks an array that cannot be left out of a value. Any array is assignable to a marked one. */
export interface RequiredList {
  /** It does not exist at run time. */
  readonly [REQUIRED]?: true;
}

/**
 * A `T` to be written. The lists that may be empty can be left out, and the fields of a subtype need its `$type`.
 * `Depth` is internal.
 */
export type Input<T, Depth extends number = 0> = InputOfEach<T, T, Depth>;

/** What `marshal` and `update` take. It includes `T` itself where the compiler cannot see that a `T` is an `Input<T>`. */
export type Writable<T> = Input<T> | { own: T }[[T] extends [Input<T>] ? never : 'own'];

/**
 * Distributes over `T`, a member of `Union`. From `MaxDepth` down it includes `T` itself. The compiler then accepts a
 * value that was read without comparing every type of a large schema, which would overflow its stack.
 */
type InputOfEach<T, Union, Depth extends number> = T extends readonly (infer Item)[]
  ? Item[] extends T
    ? Input<Item, Depth>[]
    : T
  : T extends object
    ? IsPlain<T> extends false
      ? T
      : Depth extends MaxDepth
        ? T | InputObject<T, Depth>
        : InputObject<T, [1, 2, 3, 4, 5][Depth]> & WithoutSubtypeFields<T, Union>
    : T;

type MaxDepth = 5;

/** Whether an object is plain data, and not a `Date`, a `URL` or another instance with methods. */
type IsPlain<T> = [Extract<T[Exclude<keyof T, '$type'>], (...parameters: never[]) => unknown>] extends [never]
  ? true
  : false;

type InputObject<T, Depth extends number> = {
  [Key in keyof T as IsOptionalList<T[Key]> extends true ? never : Key]: Input<T[Key], Depth>;
} & {
  [Key in keyof T as IsOptionalList<T[Key]> extends true ? Key : never]?: Input<T[Key], Depth>;
};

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

type SubtypeKeys<Union> = Union extends { $type: string } ? keyof Union : never;
