import type { DeferredTree } from '../../model/host.js';
import type { AtomicType } from './atomic-types.js';
import { cast, widestType } from './cast.js';
import { compare, isNaNValue, keyOf, orderOf, typeComparedWith, type ValueComparison } from './compare.js';
import { type Atomic, atomize, isNumeric, type Sequence } from './items.js';

/** An index of the values of one type, after a cast to another type. */
interface ValueIndex {
  /** The positions of the values, by their keys. */
  readonly positions: ReadonlyMap<string, readonly number[]>;
  /** If `!=`, `<` or `>` holds for any of the values, then it does for one of these. */
  readonly extremes: readonly Atomic[];
}

/** One side of a general comparison, indexed so that testing a value takes constant time. */
export class ValueSet {
  /** One value of each type. */
  private readonly samples: readonly Atomic[];
  private readonly conversions = new Map<string, ValueIndex | null>();

  constructor(private readonly values: readonly Atomic[]) {
    this.samples = [...new Map(values.map((value) => [value.type, value])).values()];
  }

  /** Whether `probe` stands in this relation to any of the values. */
  has(probe: Atomic, comparison: ValueComparison): boolean {
    const holds = (value: Atomic) => compare(probe, comparison, value);
    return this.samples.some((sample) => {
      const converted = this.convertedFor(probe, sample);
      if (converted === null) return this.values.some(holds);
      return comparison === 'eq' ? equalIn(converted, probe, sample).length > 0 : converted.extremes.some(holds);
    });
  }

  /** The positions of the values that are equal to `probe`, in no order. */
  positionsOf(probe: Atomic): number[] {
    return this.samples.flatMap((sample) => {
      const converted = this.convertedFor(probe, sample);
      if (converted !== null) return equalIn(converted, probe, sample);
      return this.values.flatMap((value, position) => (compare(probe, 'eq', value) ? [position] : []));
    });
  }

  private convertedFor(probe: Atomic, sample: Atomic): ValueIndex | null {
    const type = comparedType(sample, probe);
    const id = `${sample.type} ${type}`;
    if (!this.conversions.has(id)) this.conversions.set(id, this.convert(sample.type, type));
    return this.conversions.get(id) ?? null;
  }

  /** Gives `null` if a value cannot be cast, which is an error only when a comparison gets as far as that value. */
  private convert(from: AtomicType, to: AtomicType): ValueIndex | null {
    const positions = new Map<string, number[]>();
    const distinct: Atomic[] = [];
    for (const [position, written] of this.values.entries()) {
      if (written.type !== from) continue;
      let value: Atomic;
      try {
        value = cast(written, to);
      } catch {
        return null;
      }
      const key = keyOf(value);
      if (positions.get(key)?.push(position) !== undefined) continue;
      positions.set(key, [position]);
      distinct.push(value);
    }
    const best = (sign: number) =>
      distinct.reduce((a, b) => (isNaNValue(a) || sign * (orderOf(b, a) ?? 0) > 0 ? b : a));
    return { positions, extremes: [...distinct.slice(0, 2), best(1), best(-1)] };
  }
}

/**
 * `null` marks a sequence that has been searched once. A second search shows that a loop is testing values against it.
 */
const valueSets = new WeakMap<Sequence, ValueSet | null>();

/** The values of a sequence as a set, unless this is the first time that it is searched. */
export function setIfRepeated(items: Sequence, deferred: DeferredTree | undefined): ValueSet | undefined {
  const known = valueSets.get(items);
  const set = known === undefined ? null : (known ?? new ValueSet(atomize(items, deferred)));
  valueSets.set(items, set);
  return set ?? undefined;
}

function comparedType(item: Atomic, other: Atomic): AtomicType {
  if (!isNumeric(item)) return typeComparedWith(item, other);
  if (other.type === 'untypedAtomic') return 'double';
  return isNumeric(other) ? widestType([item, other]) : item.type;
}

function equalIn({ positions, extremes }: ValueIndex, probe: Atomic, sample: Atomic): readonly number[] {
  // This call throws if the two types cannot be compared.
  compare(probe, 'eq', extremes[0] as Atomic);
  const value = cast(probe, comparedType(probe, sample));
  return (isNaNValue(value) ? undefined : positions.get(keyOf(value))) ?? [];
}
