import { type Describe, outlinesIn, type Property } from './description.js';

/** One value that an outline holds. Sharing it suggests that two outlines are one item, before and after an edit. */
interface Trait {
  readonly key: string;
  /** Whether unrelated items often share it, as they do a boolean. */
  readonly isCommon: boolean;
}

/** Numbers outlines so that equal ones get the same number, which makes a deep comparison one step. */
export class OutlineFingerprints<Outline> {
  private readonly numbers = new Map<unknown, number>();
  private readonly cache = new Map<Outline, number>();
  private readonly defaults = new Map<unknown, string | null>();

  /** Outlines that `identityOf` tells apart differ even where their content is equal. */
  constructor(
    readonly describe: Describe<Outline>,
    readonly identityOf: (outline: Outline) => number | undefined = () => undefined,
  ) {}

  of(top: Outline): number {
    // Children come before their parents, so nothing recurses.
    for (const outline of this.cache.has(top) ? [] : outlinesIn(top, this.describe).reverse()) {
      const key = `${this.ofKind(outline)} ${this.identityOf(outline)} ${this.content(outline)}`;
      this.cache.set(outline, this.number(key));
    }
    return this.cache.get(top) as number;
  }

  ofKind(outline: Outline): number {
    return this.number(this.describe(outline).kind);
  }

  /** Equal for outlines of one name, type and content, whichever lists they are in. */
  ofContent(outline: Outline): number {
    const { name, type } = this.describe(outline);
    return this.number(`content ${name} ${this.number(type)} ${this.content(outline)}`);
  }

  /** Equal for outlines of one type that agree in one property. */
  ofKey(outline: Outline, key: string): number {
    const { type } = this.describe(outline);
    return this.number(`key ${this.number(type)} ${key} ${this.ofProperty(this.propertyOf(outline, key))}`);
  }

  propertyOf(outline: Outline, key: string): Property<Outline> | undefined {
    return this.describe(outline).properties.find((property) => property.key === key);
  }

  /** `null` for a property that is absent or has its default. */
  ofProperty(property: Property<Outline> | undefined): string | null {
    if (!property) return null;
    const { value, defaultValue } = property;
    const fingerprint = this.ofValue(value);
    if (defaultValue === undefined) return fingerprint;
    // The default of a recursive type may hold this same property, so the entry is made before it is computed.
    if (!this.defaults.has(defaultValue))
      this.defaults.set(defaultValue, null).set(defaultValue, this.ofValue(defaultValue));
    return fingerprint === this.defaults.get(defaultValue) ? null : fingerprint;
  }

  traitsOf(outline: Outline): Trait[] {
    const { kind, properties } = this.describe(outline);
    const isAllEnumerated = (child: Outline): boolean => this.describe(child).properties.every((p) => p.isEnumerated);
    const traits = new Map<string, Trait>();
    for (const { key: name, value, isEnumerated = false } of properties) {
      const add = (fingerprint: string | number, isCommon: boolean): void => {
        const key = `${this.number(kind)} ${name} ${fingerprint}`;
        traits.set(key, { key, isCommon });
      };
      if (typeof value === 'string') add(this.ofValue(value), isEnumerated);
      else for (const child of value) add(this.of(child), isAllEnumerated(child));
    }
    return [...traits.values()];
  }

  private ofValue(value: Property<Outline>['value']): string {
    return typeof value === 'string' ? `t${this.number(value)}` : value.map((child) => this.of(child)).join();
  }

  private content(outline: Outline): string {
    const { properties, rest } = this.describe(outline);
    const parts: string[] = [];
    for (const property of properties) {
      const fingerprint = this.ofProperty(property);
      if (fingerprint !== null) parts.push(`${this.number(property.key)}=${fingerprint}`);
    }
    return `${this.number(rest)} ${parts.sort().join(' ')}`;
  }

  private number(key: unknown): number {
    return this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
  }
}
