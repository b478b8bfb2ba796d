import { checkOptions, XmlError, XmlLimitError } from '@xmlwright/base';

/** Bounds the work of an evaluation. A step is one node tested, or one turn of a loop. */
export class StepBudget {
  private remaining: number;

  constructor(
    steps: number,
    private readonly exhausted: () => Error,
  ) {
    this.remaining = steps;
  }

  spend(steps: number): void {
    this.remaining -= steps;
    if (this.remaining < 0) throw this.exhausted();
  }
}

/** The budget that the option `limits` asks for. Its other members may be the parser's, in an object that both get. */
export function budgetOf(limits: { readonly steps?: number } | undefined): StepBudget | null {
  const steps = limits ? checkOptions(limits, { steps: true }).steps : undefined;
  if (steps === undefined || steps === Number.POSITIVE_INFINITY) return null;
  if (typeof steps !== 'number' || !(steps >= 0)) {
    throw new XmlError('INVALID_OPTION', `limits.steps must be a number from 0 up, not ${JSON.stringify(steps)}`);
  }
  const place = { sourceName: '<xpath>', line: 1, column: 1 };
  return new StepBudget(
    steps,
    () => new XmlLimitError('steps', `the expression takes more than ${steps} steps`, place),
  );
}

// Much of the work happens in code that knows nothing of an evaluation: string values, sorting, and fontoxpath's
// callbacks. An evaluation is synchronous, so its budget is kept here while it runs, and is not passed to each of them.
let current: StepBudget | null = null;

export function withBudget<T>(budget: StepBudget | null, action: () => T): T {
  const outer = current;
  current = budget;
  try {
    return action();
  } finally {
    current = outer;
  }
}

export const hasBudget = (): boolean => current !== null;

/** Counts work against `limits.steps`. Once the budget is spent every call throws, so catching the error gains nothing. */
export function spend(steps = 1): void {
  current?.spend(steps);
}

const CHARACTERS_PER_STEP = 16;

/** Counts the work of reading or writing a text, and returns the text. */
export function spendOnText(text: string): string {
  current?.spend(text.length / CHARACTERS_PER_STEP);
  return text;
}
