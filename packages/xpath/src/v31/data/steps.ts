import type { StepBudget } from '../../context/step-budget.js';

// The work of XPath 3.1 is spread over fontoxpath's callbacks and over values that know nothing of an evaluation. An
// evaluation is synchronous, so its budget is kept here while it runs, and is not passed to each of them.

let current: StepBudget | null = null;

/** Reading or writing this many characters counts as one step. */
export const CHARACTERS_PER_STEP = 16;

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
