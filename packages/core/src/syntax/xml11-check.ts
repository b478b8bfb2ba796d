import { describeCharacter } from './chars.js';
import { Fault } from './fault.js';

/** XML 1.0 allows these as they are, and XML 1.1 only as references. Neither allows a literal C0 control. */
const RESTRICTED_CHARACTER = /[\x7f-\x84\x86-\x9f]/;

/** Finds the two things that XML 1.1 forbids and XML 1.0 does not. It reports only the first of each. */
export class Xml11Check {
  private isInDeclaration = true;
  private hasRestrictedCharacter = false;

  /**
   * Takes the chunks of a text in order, from the one that shows its version. `offset` is that of the chunk, and
   * `firstWideLineEnd` that of the text's first U+0085 or U+2028, or -1.
   */
  faultsIn(chunk: string, offset: number, firstWideLineEnd: number): Fault[] {
    const faults: Fault[] = [];
    if (this.isInDeclaration) {
      const end = chunk.indexOf('>');
      const hasLineEnd = firstWideLineEnd >= 0 && firstWideLineEnd < offset + (end < 0 ? chunk.length : end);
      const reason = 'the XML declaration has U+0085 or U+2028 in place of a space';
      if (hasLineEnd) faults.push(new Fault('INVALID_DECLARATION', reason, firstWideLineEnd));
      this.isInDeclaration = end < 0 && !hasLineEnd;
    }
    const at = this.hasRestrictedCharacter ? -1 : chunk.search(RESTRICTED_CHARACTER);
    if (at >= 0) {
      this.hasRestrictedCharacter = true;
      const reference = `&#x${chunk.charCodeAt(at).toString(16)};`;
      const reason = `XML 1.1 allows ${describeCharacter(chunk, at)} only as ${reference} but it is written literally`;
      faults.push(new Fault('INVALID_CHARACTER', reason, offset + at));
    }
    return faults;
  }
}
