import { holdsAttributes, holdsValue, type Member } from '../model/shape.js';
import { baseOf } from '../model/variants.js';
import { startTagOf } from '../read/content.js';
import { enumerations } from '../values/value-type.js';
import { draftOfDefault } from '../write/draft.js';
import { childrenIn, isNull, type Outline, outlinesIn } from '../write/outline.js';

type Slot = Outline['slots'][number];

/** One value that an outline holds. Sharing it suggests that two outlines are one item, before and after an edit. */
export interface Trait {
  readonly key: string;
  /** Whether it is from a short list, such as a boolean, so that unrelated items often share it. */
  readonly isCommon: boolean;
}

const ABSENT = '-';

/** Numbers outlines so that those that mean the same get the same number. Deep comparison is then one step. */
export class Fingerprints {
  private readonly numbers = new Map<string | object, number>();
  private readonly known = new Map<Outline, number>();
  private readonly defaults = new Map<Member, string>();

  /** Outlines that `identityOf` tells apart differ even where their values are equal. */
  constructor(private readonly identityOf: (outline: Outline) => number | undefined = () => undefined) {}

  of(top: Outline): number {
    // Children come before their parents, so nothing recurses.
    for (const outline of this.known.has(top) ? [] : outlinesIn(top).reverse()) {
      const spelling = `${this.number(outline.rule)} ${this.identityOf(outline)} ${this.spell(outline)}`;
      this.known.set(outline, this.number(spelling));
    }
    return this.known.get(top) as number;
  }

  /** Equal for outlines of one name and content, whichever lists they are in. */
  ofContent(outline: Outline): number {
    const { name, shape } = outline.rule;
    return this.number(`content ${name.local} ${shape.isBare ? '' : this.number(shape)} ${this.spell(outline)}`);
  }

  /** Equal for outlines of one declared shape that agree in a property. */
  ofKey({ rule, slots }: Outline, key: string): number {
    const { members } = rule.shape.layout;
    const index = members.findIndex((member) => member.key === key);
    const value = index < 0 ? ABSENT : this.ofSlot(members[index] as Member, slots[index]);
    return this.number(`key ${this.number(baseOf(rule).shape)} ${key} ${value}`);
  }

  /** Equal for two slots of a member if they would be read as the same value. */
  ofSlot(member: Member, slot: Slot | undefined): string {
    if (typeof slot === 'string') return `t${this.number(slot)}`;
    if (slot) return slot.map((child) => this.of(child)).join();
    if (member.whenAbsent !== 'default') return ABSENT;
    if (!this.defaults.has(member)) {
      // The default of a recursive type may itself lack this member.
      this.defaults.set(member, ABSENT);
      this.defaults.set(member, this.ofSlot(member, draftOfDefault(member)));
    }
    return this.defaults.get(member) as string;
  }

  traitsOf(outline: Outline): Trait[] {
    if (outline.rule.wildcard) return [{ key: startTagOf(outline.slots[0] as string).name, isCommon: false }];
    const traits = new Map<string, Trait>();
    for (const [index, member] of outline.rule.shape.layout.members.entries()) {
      const add = (value: string | number, isCommon: boolean): void => {
        const key = `${this.number(baseOf(outline.rule))} ${member.key} ${value}`;
        traits.set(key, { key, isCommon });
      };
      const slot = outline.slots[index];
      if (typeof slot === 'string') add(this.ofSlot(member, slot), isEnumerated(member));
      for (const child of childrenIn(outline, index)) {
        add(this.of(child), child.isNil || child.rule.shape.layout.members.every(isEnumerated));
      }
    }
    return [...traits.values()];
  }

  private spell(outline: Outline): string {
    const { rule, isNil, slots, gaps } = outline;
    const parts = rule.shape.layout.members.map((member, index) =>
      isNull(outline) && holdsAttributes(member) ? ABSENT : this.ofSlot(member, slots[index]),
    );
    return `${isNil} ${gaps && this.number(JSON.stringify(gaps))} ${parts.join(' ')}`;
  }

  private number(key: string | object): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.numbers.size);
    return this.numbers.size - 1;
  }
}

const isEnumerated = (member: Member): boolean => holdsValue(member) && enumerations.has(member.type);
