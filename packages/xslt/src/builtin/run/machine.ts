// Runs compiled templates. Calls are kept on a stack of frames in the heap, so their depth is not bounded by
// JavaScript's own stack.
import type { DomNode } from '@xmlwright/xpath';
import { StepBudget, type Value } from '@xmlwright/xpath/embedded';
import { LimitFault } from '../fault.js';
import type { TemplateRule } from '../stylesheet/rules.js';
import { CHARACTERS_PER_STEP, outputTooLarge, TreeBuilder } from '../tree/builder.js';
import { forEachNode, type TreeNode } from '../tree/node.js';

/** A compiled instruction. It does its work and gives the operation that comes next, or `null` at the end. */
export type Operation = () => Operation | null;

/** The values that a call passes, by expanded name. */
export interface Parameters {
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

export const NO_PARAMETERS: Parameters = { names: [], values: [] };
const NO_NODES: readonly DomNode[] = [];

/** A template call, or an `xsl:for-each`, that has not finished. */
export class Frame {
  /** The current node. */
  node: DomNode;
  position: number;
  size: number;
  /** The nodes to run `body` for, and the number of them that it has been started for. */
  nodes = NO_NODES;
  started = 0;
  body: Operation | null = null;
  /** The values of the local variables. */
  slots: Value[] = [];
  parameters = NO_PARAMETERS;
  /** The declaration that is running, or `null` for a built-in rule. */
  template: TreeNode | null = null;
  /** The current template rule, which `xsl:apply-imports` starts from. */
  rule: TemplateRule | null = null;

  constructor(
    readonly caller: Frame | null,
    readonly returnTo: Operation | null,
    /** The number of unfinished template calls. */
    readonly depth: number,
    focus: { readonly node: DomNode; readonly position: number; readonly size: number },
  ) {
    this.node = focus.node;
    this.position = focus.position;
    this.size = focus.size;
  }
}

export interface MachineLimits {
  readonly depth: number;
  readonly output: number;
  readonly steps: number;
}

export class Machine {
  frame: Frame;
  output: TreeBuilder;
  /** Changes whenever a variable or the current node may have changed, which invalidates XPath's caches. */
  version = 0;
  readonly budget: StepBudget | null;
  private readonly suspendedOutputs: TreeBuilder[] = [];
  private readonly instructions = new Map<Operation, TreeNode>();
  private nextOrdinal = 0;
  /** The number of unfinished calls of `run`. XPath starts one for a global variable or a `func:function`. */
  private runs = 0;

  constructor(
    initialNode: DomNode,
    readonly limits: MachineLimits,
    /** Adds the place to an error. It gets the instruction that was running, if that is known. */
    private readonly addPlace: (error: unknown, instruction: TreeNode | null) => unknown,
  ) {
    const exhausted = (): Error => new LimitFault('steps', `the transformation takes more than ${limits.steps} steps`);
    this.budget = Number.isFinite(limits.steps) ? new StepBudget(limits.steps, exhausted) : null;
    this.frame = new Frame(null, null, 0, { node: initialNode, position: 1, size: 1 });
    this.output = new TreeBuilder(limits.output, this.budget);
  }

  /** Records which instruction an operation belongs to, for errors. */
  register(operation: Operation, instruction: TreeNode): Operation {
    this.instructions.set(operation, instruction);
    return operation;
  }

  run(first: Operation): void {
    const { budget } = this;
    let operation: Operation | null = first;
    this.runs++;
    try {
      while (operation !== null) {
        this.version++;
        budget?.spend(1);
        operation = operation();
      }
    } catch (error) {
      throw this.explain(error, this.instructions.get(operation as Operation) ?? null);
    } finally {
      this.runs--;
    }
    this.version++;
  }

  /** The error to throw for one that `instruction` met. A stack overflow first unwinds, since explaining needs stack. */
  explain(error: unknown, instruction: TreeNode | null): unknown {
    // Firefox reports a stack overflow as an InternalError.
    const mayBeOverflow = error instanceof RangeError || (error as Error | null)?.name === 'InternalError';
    return mayBeOverflow && this.runs > 1 ? error : this.addPlace(error, instruction);
  }

  /** Ends every body: it starts the body again for the frame's next node, or else returns to the caller. */
  readonly advance: Operation = () => {
    const { frame } = this;
    if (frame.started < frame.nodes.length) {
      frame.node = frame.nodes[frame.started] as DomNode;
      frame.position = ++frame.started;
      return frame.body;
    }
    this.frame = frame.caller as Frame;
    return frame.returnTo;
  };

  /** Pushes the frame of a call, with the caller's focus and current rule. */
  call(template: TreeNode | null, parameters: Parameters, returnTo: Operation | null): Frame {
    const caller = this.frame;
    if (caller.depth >= this.limits.depth) {
      throw new LimitFault('depth', `template calls nest more than ${this.limits.depth} deep, so they may never end`);
    }
    const frame = new Frame(caller, returnTo, caller.depth + 1, caller);
    frame.template = template;
    frame.parameters = parameters;
    frame.rule = caller.rule;
    this.frame = frame;
    return frame;
  }

  /** Calls `dispatch` once for each node, as `xsl:apply-templates` does. */
  apply(
    nodes: readonly DomNode[],
    dispatch: Operation,
    parameters: Parameters,
    returnTo: Operation | null,
  ): Operation | null {
    return nodes.length === 0 ? returnTo : this.iterate(this.call(null, parameters, returnTo), nodes, dispatch);
  }

  /** Runs `body` once for each node, with the caller's variables. */
  forEach(nodes: readonly DomNode[], body: Operation, returnTo: Operation): Operation {
    const caller = this.frame;
    this.frame = new Frame(caller, returnTo, caller.depth, caller);
    this.frame.slots = caller.slots;
    this.frame.template = caller.template;
    return this.iterate(this.frame, nodes, body);
  }

  private iterate(frame: Frame, nodes: readonly DomNode[], body: Operation): Operation {
    frame.nodes = nodes;
    frame.size = nodes.length;
    frame.body = body;
    return this.advance;
  }

  /** Evaluates something with `node` as the current node, as a sort key or a pattern needs. */
  withCurrentNode<T>(node: DomNode, evaluate: (node: DomNode) => T): T {
    const { frame } = this;
    const outer = frame.node;
    frame.node = node;
    this.version++;
    const result = evaluate(node);
    frame.node = outer;
    this.version++;
    return result;
  }

  /** Sends the output to a new tree, until `endTree`. */
  startTree(): TreeBuilder {
    this.suspendedOutputs.push(this.output);
    this.output = new TreeBuilder(this.limits.output, this.budget);
    return this.output;
  }

  endTree(): TreeNode {
    const { root } = this.output;
    this.output = this.suspendedOutputs.pop() as TreeBuilder;
    return root;
  }

  /** Numbers a finished tree in document order, which XPath needs before it can read the tree. */
  numbered(root: TreeNode): TreeNode {
    forEachNode(root, (node) => {
      node.ordinal = this.nextOrdinal++;
    });
    return root;
  }

  /** A text node in a tree of its own. No text node is empty, so the root stands for the empty string. */
  textNode(text: string): TreeNode {
    const node = this.startTree().text(text);
    const root = this.numbered(this.endTree());
    return node ?? root;
  }

  /** Counts a string against the limits, since one can double in length at every step. */
  checked<T extends Value>(value: T): T {
    if (typeof value === 'string') this.checkLength(value.length);
    return value;
  }

  /** Counts the work of reading a string. */
  charged(value: Value): Value {
    if (typeof value === 'string') this.budget?.spend(value.length / CHARACTERS_PER_STEP);
    return value;
  }

  checkLength(length: number): void {
    if (length > this.limits.output) throw outputTooLarge(this.limits.output);
    this.budget?.spend(length / CHARACTERS_PER_STEP);
  }
}
