import { StepBudget } from '@xmlwright/xpath/embedded';
import { type Limits, XmlLimitError } from 'xmlwright';

/** How much content an inclusion adds. */
export interface ContentSize {
  readonly characters: number;
  readonly nodes: number;
}

type LimitPlace = ConstructorParameters<typeof XmlLimitError>[2];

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
  spend({ characters, nodes }: ContentSize, place: () => LimitPlace): void {
    const { entitySize = 10_000_000 + 5 * this.charactersRead } = this.limits;
    this.characters += characters;
    this.nodes += nodes;
    if (this.characters > entitySize) {
      throw new XmlLimitError('entitySize', `inclusions add more than ${entitySize} characters`, place());
    }
    if (this.nodes > this.nodeLimit) {
      throw new XmlLimitError('entityCount', `inclusions add more than ${this.nodeLimit} nodes`, place());
    }
  }

  /** The work that one XPath in a pointer may do. */
  xpathSteps(place: () => LimitPlace): StepBudget {
    const steps = STEPS_PER_NODE * this.nodeLimit;
    return new StepBudget(
      steps,
      () => new XmlLimitError('entityCount', `an xpointer takes more than ${steps} steps`, place()),
    );
  }

  private get nodeLimit(): number {
    return this.limits.entityCount ?? 1_000_000 + this.charactersRead;
  }

  checkDepth(depth: number, place: () => LimitPlace): void {
    const { entityDepth = 64 } = this.limits;
    if (depth > entityDepth)
      throw new XmlLimitError('entityDepth', `inclusions nest more than ${entityDepth} deep`, place());
  }
}
