// Finds the keys of an object whose values would be dropped, because no field declares them.
import { intendedName } from '@xmlwright/base';
import { getProperty } from '../model/properties.js';
import type { ContentModel, ElementRule } from '../model/rules.js';
import { describe, either, type Mismatch, type PlainObject } from '../report.js';

/** What decides which undeclared keys are errors. */
export interface KeyRules {
  /** Whether every undeclared key is one. */
  readonly validate: boolean;
  /** Whether the XML that is being updated has an element of this type. */
  readonly wasUsed?: (type: ContentModel) => boolean;
}

export class KeyChecker {
  /** The fields that each undeclared key resembles. It is cached, since the items of a list share their extra keys. */
  private readonly similar = new Map<ContentModel, Map<string, string[]>>();

  constructor(private readonly rules: KeyRules) {}

  /** The problem with a key that `model` does not declare. `rule` is missing for an item of a sequence. */
  check(object: PlainObject, key: string, model: ContentModel, rule?: ElementRule): Mismatch | null {
    if (object[key] === undefined || (rule && isMetadata(key, rule))) return null;
    const refuse = (expected: string, message: string): Mismatch => ({ expected, actual: key, message });
    const types = rule ? this.subtypesWith(key, rule) : [];
    if (types.length > 0) {
      const names = either(types.map(describe));
      return refuse(`the $type ${names}`, `${key} belongs to a subtype, and would be lost; add $type: ${names}`);
    }
    const intended = intendedName(key, this.missingFieldsLike(key, object, model));
    if (intended) return refuse(intended, `there is no property ${key}; did you mean ${intended}?`);
    return this.rules.validate ? refuse('only declared properties', `there is no property ${key}`) : null;
  }

  /**
   * The subtypes that the key suggests were meant. Where `$type` is given, those are the ones that only add fields to
   * it, and not the element's former type: changing `$type` is the way to drop fields.
   */
  private subtypesWith(key: string, { subtypes = new Map(), variant, model, isAbstract }: ElementRule): string[] {
    // A missing `$type` of an abstract type is reported as such.
    if (isAbstract && !variant) return [];
    const isMeant = (other: ContentModel): boolean =>
      !variant ||
      ([...model.compiled.keys].every((own) => other.compiled.keys.has(own)) && !this.rules.wasUsed?.(other));
    const all: [string, { model: ContentModel }][] = [...subtypes];
    return all.filter(([, type]) => type.model.compiled.keys.has(key) && isMeant(type.model)).map(([name]) => name);
  }

  private missingFieldsLike(key: string, object: PlainObject, model: ContentModel): string[] {
    const { keys, members } = model.compiled;
    const cache = this.similar.get(model) ?? new Map<string, string[]>();
    const similar = cache.get(key) ?? [...keys].filter((name) => intendedName(key, [name]));
    this.similar.set(model, cache.set(key, similar));
    return similar.filter((name) =>
      members.some((each) => each.key === name && getProperty(object, each) === undefined),
    );
  }
}

const isMetadata = (key: string, { subtypes, nilAs, model }: ElementRule): boolean =>
  (key === '$type' && subtypes !== undefined) ||
  (key === '$nil' && nilAs === 'object') ||
  (key === '$namespaces' && model.form === 'instance');
