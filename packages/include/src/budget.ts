import { StepBudget } from '@xmlwright/xpath/embedded';
import { type Limits, XmlLimitError } from 'xmlwright';
import type { IncludeElement } from './syntax.js';

/** How much content an inclusion adds. */
export interface ContentSize {
  readonly characters: number;
  readonly nodes: number;
}

const limitError = (limit: keyof Limits, reason: string, { element, file }: IncludeElement): XmlLimitError =>
  new XmlLimitError(limit, reason, { sourceName: file.name, line: 1, column: 1, ...element.getLocation() });

/** Testing a node is about this much cheaper than copying one. */
const STEPS_PER_NODE = 20;

/** Counts inclusions as the parser counts entities, and with its defaults, which grow with the input. */
export class InclusionBudget {
  private readonly filesRead = new Set<string>();
  private charactersRead = 0;
  private characters = 0;
  private nodes = 0;

  constructor(private readonly limits: Limits) {}

  /** A file raises the defaults only once, however often it is included. */
  noteInput(uri: string, length: number): void {
    if (!this.filesRead.has(uri)) this.charactersRead += length;
    this.filesRead.add(uri);
  }

  /** Is called before the content is copied, so that a bomb is refused before it fills the memory. */
  spend({ characters, nodes }: ContentSize, at: IncludeElement): void {
    const { entitySize = 10_000_000 + 5 * this.charactersRead } = this.limits;
    this.characters += characters;
    this.nodes += nodes;
    if (this.characters > entitySize)
      throw limitError('entitySize', `inclusions add more than ${entitySize} characters`, at);
    if (this.nodes > this.nodeLimit)
      throw limitError('entityCount', `inclusions add more than ${this.nodeLimit} nodes`, at);
  }

  /** The work that one XPath in a pointer may do. */
  xpathSteps(at: IncludeElement): StepBudget {
    const steps = STEPS_PER_NODE * this.nodeLimit;
    return new StepBudget(steps, () => limitError('entityCount', `an xpointer takes more than ${steps} steps`, at));
  }

  private get nodeLimit(): number {
    return this.limits.entityCount ?? 1_000_000 + this.charactersRead;
  }

  checkDepth(depth: number, at: IncludeElement): void {
    const { entityDepth = 64 } = this.limits;
    if (depth > entityDepth) throw limitError('entityDepth', `inclusions nest more than ${entityDepth} deep`, at);
  }
}
