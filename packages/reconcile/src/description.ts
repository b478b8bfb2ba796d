// An outline is an element cut down to the parts that a value holds. The caller makes one tree of outlines from the
// existing element and one from the wanted value, in any form that it likes, and describes them in these terms.
import type { Element } from 'xmlwright';

/** The outline of an element in the document. */
export interface Existing {
  readonly element: Element;
}

/** The outline of a part of the value. If `value` is an object that was read from an element, it keeps that element. */
export interface Wanted {
  readonly value: unknown;
}

/** What the matching needs to know of one outline. Two outlines are equal if their descriptions are. */
export interface Description<Outline> {
  /** The element's name. Without object identity or a key, an item moves to another list only under the same name. */
  readonly name: string;
  /** Compared by identity. Within a list, an element is edited in place only into an outline of the same kind. */
  readonly kind: unknown;
  /** Compared by identity. Without object identity, an item moves to another list only if this is the same. */
  readonly type?: unknown;
  /** The attributes, texts and lists of children that are present, in any order. */
  readonly properties: readonly Property<Outline>[];
  /** Anything else in which equal outlines agree. It is not used to guess which element an edited item was. */
  readonly rest?: string;
}

/** An attribute, a text, or a list of child elements. */
export interface Property<Outline> {
  /** Unique among the properties of one outline. */
  readonly key: string;
  /** A text in a canonical spelling, or one or more children. */
  readonly value: string | readonly Outline[];
  /** With this value, the property counts as absent. */
  readonly defaultValue?: string | readonly Outline[];
  /** Whether the text is one of a few, such as a boolean, so that unrelated items often share it. */
  readonly isEnumerated?: boolean;
  /** Given for children that may repeat. Equal content moves between two lists whose identities here differ. */
  readonly list?: unknown;
  /** The key of the children's property that tells them apart. */
  readonly itemKey?: string;
}

export type Describe<Outline> = (outline: Outline) => Description<Outline>;

/** An outline and all those below it, parents first. */
export function outlinesIn<Outline>(top: Outline, describe: Describe<Outline>): Outline[] {
  const outlines = [top];
  for (const outline of outlines) {
    for (const { value } of describe(outline).properties) {
      if (typeof value !== 'string') for (const child of value) outlines.push(child);
    }
  }
  return outlines;
}
