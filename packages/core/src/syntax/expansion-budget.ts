import { limitFault } from './fault.js';
import type { Limits } from './options.js';

/** Counts what a DTD adds to a document, so that a small file cannot grow into a huge one. */
export class ExpansionBudget {
  /** Whether anything has been added, in which case the source text means something else without its DTD. */
  isUsed = false;
  private size = 0;
  private count = 0;
  private readonly sizePerCharacter: number;
  private readonly countPerCharacter: number;

  constructor(
    private readonly limits: Required<Limits>,
    given: Limits | undefined,
    /** The default limits grow with the length of the input read so far. */
    private readonly progress: { readonly charactersRead: number },
  ) {
    this.sizePerCharacter = given?.entitySize === undefined ? 5 : 0;
    this.countPerCharacter = given?.entityCount === undefined ? 1 : 0;
  }

  spend(size: number, count: number, offset: number): void {
    this.check(size, count, offset);
    this.size += size;
    this.count += count;
    this.isUsed = true;
  }

  check(size: number, count: number, offset: number): void {
    const maxSize = this.limits.entitySize + this.sizePerCharacter * this.progress.charactersRead;
    if (this.size + size > maxSize) {
      throw limitFault('entitySize', 'entities and attribute defaults add more characters than', maxSize, offset);
    }
    const maxCount = this.limits.entityCount + this.countPerCharacter * this.progress.charactersRead;
    if (this.count + count > maxCount) {
      throw limitFault('entityCount', 'entities and attribute defaults are expanded more times than', maxCount, offset);
    }
  }

  checkDepth(depth: number, offset: number): void {
    const most = this.limits.entityDepth;
    if (depth > most) throw limitFault('entityDepth', 'entities nest deeper than', most, offset);
  }
}
