import { SPACE } from './chars.js';
import type { StartTag } from './start-tag.js';

/** How a file spells its tags, taken from the first that shows it. */
export class TagConventions {
  quote: string | null = null;
  emptyTagEnd: string | null = null;

  notice(tag: StartTag, text: string, tagEnd: number): void {
    if (tag.attributeCount > 0 && this.quote === null) {
      const [first] = tag.attributes;
      if (first && first.start >= 0) this.quote = text.charAt(first.valueEnd);
    }
    if (tag.isSelfClosing && this.emptyTagEnd === null) {
      const hasSpace = text.charCodeAt(tagEnd - 3) <= SPACE;
      // A "/>" on a line of its own shows neither style.
      if (hasSpace && (text.charCodeAt(tagEnd - 3) < SPACE || text.charCodeAt(tagEnd - 4) <= SPACE)) return;
      this.emptyTagEnd = hasSpace ? ' />' : '/>';
    }
  }
}
