import { parseNumber } from '../model/values.js';
import type { ComparisonOperator } from '../syntax/ast.js';

/** The string values of a node-set. After the first comparison of each kind, the next takes constant time. */
export class StringValues {
  private numbers: Set<number> | undefined;
  private least = Number.NaN;
  private greatest = Number.NaN;

  constructor(private readonly texts: ReadonlySet<string>) {}

  /** Whether `member operator right` holds for some member. */
  compareWith(operator: ComparisonOperator, right: string | number): boolean {
    if (operator === '=' || operator === '!=') {
      const members: ReadonlySet<unknown> = typeof right === 'string' ? this.texts : this.asNumbers();
      // A Set finds NaN, which equals nothing.
      const isMember = members.has(right) && !Number.isNaN(right);
      return operator === '=' ? isMember : members.size > Number(isMember);
    }
    const number = typeof right === 'string' ? parseNumber(right) : right;
    this.asNumbers();
    if (operator === '<') return this.least < number;
    if (operator === '<=') return this.least <= number;
    return operator === '>' ? this.greatest > number : this.greatest >= number;
  }

  compareWithSet(operator: ComparisonOperator, right: StringValues): boolean {
    if (operator === '=' || operator === '!=') {
      const [fewer, more] = this.texts.size <= right.texts.size ? [this, right] : [right, this];
      for (const text of fewer.texts) if (more.compareWith(operator, text)) return true;
      return false;
    }
    right.asNumbers();
    return this.compareWith(operator, operator === '<' || operator === '<=' ? right.greatest : right.least);
  }

  private asNumbers(): ReadonlySet<number> {
    if (this.numbers !== undefined) return this.numbers;
    this.numbers = new Set();
    for (const text of this.texts) {
      const number = parseNumber(text);
      this.numbers.add(number);
      if (number < this.least || Number.isNaN(this.least)) this.least = number;
      if (number > this.greatest || Number.isNaN(this.greatest)) this.greatest = number;
    }
    return this.numbers;
  }
}
