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
