import { BacktrackingMatcher, hasSlowLookaround, type RegexMatch } from './backtracking.js';
import { parseRegex, parseSchemaPattern, type RegexNode, sourceOf } from './syntax.js';

/** A compiled regular expression. A faulty one throws an `Error` whose message starts with XPath's code for the fault. */
export class Regex {
  /** Compiled lazily, because that is slow for a long pattern and cannot be interrupted. */
  private native: RegExp | undefined;
  private backtracking: BacktrackingMatcher | undefined;

  private constructor(
    private readonly pattern: RegexNode,
    private readonly ignoresCase: boolean,
  ) {}

  static ofXPath(pattern: string, flags: string): Regex {
    return new Regex(parseRegex(pattern, flags), flags.includes('i'));
  }

  /** The value of a `pattern` facet, which has to match the whole text. */
  static ofSchema(pattern: string): Regex {
    return new Regex(parseSchemaPattern(pattern), false);
  }

  /** The first match at or after `from`. `onStep` is called for each instruction, and can throw to end a slow match. */
  find(input: string, from = 0, onStep?: () => void): RegexMatch | null {
    if (onStep && hasSlowLookaround(this.pattern)) {
      throw new Error('XPDY0130: with limits.steps, a lookaround can have no repeat, choice or group');
    }
    try {
      if (!onStep) {
        this.native ??= new RegExp(sourceOf(this.pattern), this.ignoresCase ? 'giu' : 'gu');
        this.native.lastIndex = from;
        return this.native.exec(input);
      }
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    this.backtracking ??= new BacktrackingMatcher(this.pattern, this.ignoresCase, onStep);
    return this.backtracking.find(input, from, onStep);
  }
}
