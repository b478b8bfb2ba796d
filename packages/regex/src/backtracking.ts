// V8's matcher gives up when it has a few million places to backtrack to, and cannot be interrupted. This one is
// slower, but has neither limit.
import { type RegexNode, sourceOf } from './syntax.js';

/** The text of the whole match and of each group, and where the match starts. */
export type RegexMatch = readonly (string | undefined)[] & { readonly index: number };

type Instruction =
  | { readonly op: 'test'; readonly regex: RegExp }
  /** Goes on at `first`, and at `second` if that fails. */
  | { readonly op: 'fork'; first: number; second: number }
  | { readonly op: 'jump'; to: number }
  /**
   * `save` stores the position in a slot, `advanced` fails if the position still equals the slot's, and `repeat`
   * matches a group's text again.
   */
  | { readonly op: 'save' | 'advanced' | 'repeat'; readonly slot: number };

const MAX_INSTRUCTIONS = 1_000_000;

function mayBeEmpty(node: RegexNode): boolean {
  if (node.kind === 'group') return node.branches.some((branch) => branch.every(mayBeEmpty));
  return node.kind === 'repeat' ? node.min === 0 || mayBeEmpty(node.body) : node.kind !== 'character';
}

function countGroups(node: RegexNode): number {
  if (node.kind !== 'group') return 'body' in node ? countGroups(node.body) : 0;
  return Math.max(node.number ?? 0, ...node.branches.flat().map(countGroups));
}

function usesGroups(node: RegexNode): boolean {
  if (node.kind === 'group') return node.number !== null || node.branches.flat().some(usesGroups);
  return 'body' in node ? usesGroups(node.body) : node.kind === 'reference';
}

/** A lookaround is left to V8, which cannot be interrupted. It is quick only if it has nothing to backtrack over. */
export function hasSlowLookaround(node: RegexNode, isInside = false): boolean {
  if (node.kind === 'lookaround') return usesGroups(node) || hasSlowLookaround(node.body, true);
  if (node.kind === 'repeat') return isInside || hasSlowLookaround(node.body);
  if (node.kind !== 'group') return false;
  const isChoice = isInside && node.branches.length > 1;
  return isChoice || node.branches.flat().some((part) => hasSlowLookaround(part, isInside));
}

/** A stack of pairs of numbers, in a typed array so that it stays off the JavaScript heap. */
class BacktrackStack {
  length = 0;
  private numbers = new Int32Array(1024);

  push(a: number, b: number): void {
    if (this.length === this.numbers.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.length++] = a;
    this.numbers[this.length++] = b;
  }

  pop(): number {
    return this.numbers[--this.length] as number;
  }
}

export class BacktrackingMatcher {
  private readonly program: Instruction[] = [];
  private readonly flags: string;
  private readonly groupCount: number;
  /** Two for each group, and then one for each loop that could go round without advancing. */
  private slotCount: number;

  /** `onStep` is called for each part that is compiled, since counts such as `{1000}` multiply the parts. */
  constructor(
    pattern: RegexNode,
    ignoresCase: boolean,
    private readonly onStep?: () => void,
  ) {
    this.flags = ignoresCase ? 'iuy' : 'uy';
    this.groupCount = countGroups(pattern);
    this.slotCount = 2 * (this.groupCount + 1);
    this.compile({ kind: 'group', number: 0, branches: [[pattern]] });
  }

  /** The first match at or after `from`. */
  find(input: string, from: number, onStep?: () => void): RegexMatch | null {
    const slots = new Int32Array(this.slotCount).fill(-1);
    const stack = new BacktrackStack();
    for (let index = from; index <= input.length; index += (input.codePointAt(index) ?? 0) > 0xffff ? 2 : 1) {
      if (!this.matchesAt(input, index, slots, stack, onStep)) continue;
      const groups = Array.from({ length: this.groupCount + 1 }, (_, number) => textAt(input, slots, 2 * number));
      return Object.assign(groups, { index });
    }
    return null;
  }

  /** The stack holds a pair for each fork, and a pair with a negative first number for each slot to restore. */
  private matchesAt(
    input: string,
    start: number,
    slots: Int32Array,
    stack: BacktrackStack,
    onStep?: () => void,
  ): boolean {
    let position = start;
    let next = 0;
    for (let step = this.program[0]; step !== undefined; step = this.program[next]) {
      onStep?.();
      next++;
      if (step.op === 'jump') next = step.to;
      else if (step.op === 'fork') {
        stack.push(step.second, position);
        next = step.first;
      } else if (step.op === 'save') {
        stack.push(~step.slot, slots[step.slot] as number);
        slots[step.slot] = position;
      } else position = this.advance(step, input, position, slots);

      while (position < 0) {
        if (stack.length === 0) return false;
        const [saved, target] = [stack.pop(), stack.pop()];
        if (target < 0) slots[~target] = saved;
        else [next, position] = [target, saved];
      }
    }
    return true;
  }

  /** The position after the step, or -1 if it fails. */
  private advance(
    step: Exclude<Instruction, { op: 'fork' | 'jump' }>,
    input: string,
    position: number,
    slots: Int32Array,
  ): number {
    if (step.op === 'test') {
      step.regex.lastIndex = position;
      return step.regex.test(input) ? step.regex.lastIndex : -1;
    }
    if (step.op === 'advanced') return slots[step.slot] === position ? -1 : position;
    const text = textAt(input, slots, step.slot) ?? '';
    const found = input.slice(position, position + text.length);
    const isSame = this.flags.includes('i') ? found.toLowerCase() === text.toLowerCase() : found === text;
    return isSame ? position + text.length : -1;
  }

  private emit<T extends Instruction>(instruction: T): T {
    if (this.program.push(instruction) <= MAX_INSTRUCTIONS) return instruction;
    throw new Error('XPDY0130: the counts in the regular expression are too large for a text this long');
  }

  private fork() {
    return this.emit({ op: 'fork', first: this.program.length + 1, second: 0 as number });
  }

  private compile(node: RegexNode): void {
    this.onStep?.();
    if (node.kind === 'group') {
      if (node.number !== null) this.emit({ op: 'save', slot: 2 * node.number });
      this.compileChoice(node.branches);
      if (node.number !== null) this.emit({ op: 'save', slot: 2 * node.number + 1 });
    } else if (node.kind === 'repeat') this.compileRepeat(node);
    else if (node.kind === 'reference') this.emit({ op: 'repeat', slot: 2 * node.number });
    else if (node.kind === 'lookaround' && usesGroups(node))
      throw new Error('XPDY0130: in a match this long, a lookaround can have no group but (?:…) and no \\1');
    else this.emit({ op: 'test', regex: new RegExp(sourceOf(node), this.flags) });
  }

  private compileChoice(branches: readonly (readonly RegexNode[])[]): void {
    const exits: { to: number }[] = [];
    for (const branch of branches) {
      const fork = branch === branches.at(-1) ? null : this.fork();
      for (const node of branch) this.compile(node);
      if (fork === null) break;
      exits.push(this.emit({ op: 'jump', to: 0 as number }));
      fork.second = this.program.length;
    }
    for (const exit of exits) exit.to = this.program.length;
  }

  private compileRepeat({ body, min, max, isLazy }: RegexNode & { kind: 'repeat' }): void {
    for (let count = 0; count < min; count++) this.compile(body);
    const start = this.program.length;
    const slot = mayBeEmpty(body) ? this.slotCount++ : null;
    const forks = [];
    for (let count = Number.isFinite(max) ? max - min : 1; count > 0; count--) {
      forks.push(this.fork());
      if (slot !== null) this.emit({ op: 'save', slot });
      this.compile(body);
      if (slot !== null) this.emit({ op: 'advanced', slot });
    }
    if (!Number.isFinite(max)) this.emit({ op: 'jump', to: start });
    for (const fork of forks) {
      [fork.first, fork.second] = isLazy ? [this.program.length, fork.first] : [fork.first, this.program.length];
    }
  }
}

function textAt(input: string, slots: Int32Array, slot: number): string | undefined {
  return slots[slot + 1] === -1 ? undefined : input.slice(slots[slot], slots[slot + 1]);
}
