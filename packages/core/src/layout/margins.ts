// A block's gaps are worked out as they would be where it was parsed. A margin then fits them to where it is written.
import { countBlankLines } from './gaps.js';
import { hasLineEnd, lastLineStart, withLineEnds } from './lines.js';

/** `isClosing` is for the gap before the end tag. */
export type Margin = (gap: string, isClosing: boolean) => string;

export const asItWas: Margin = (gap) => gap;

export const withNewline =
  (newline: string): Margin =>
  (gap) =>
    withLineEnds(gap, newline);

/** Moves each line as far as the element moved, so that moving it back restores every byte. */
export const shifted =
  (from: string, to: string): Margin =>
  (gap) => {
    const lineStart = lastLineStart(gap);
    if (lineStart === 0 || !gap.startsWith(from, lineStart)) return gap;
    return gap.slice(0, lineStart) + to + gap.slice(lineStart + from.length);
  };

/** Indents the lines anew, and keeps up to `mostBlankLines` of the blank ones. */
export function indented(newline: string, indent: string, step: string, mostBlankLines: number): Margin {
  // Made once, since the output holds on to each gap.
  const [line, closingLine] = [newline + indent + step, newline + indent];
  return (gap, isClosing) => {
    if (!hasLineEnd(gap)) return gap;
    return newline.repeat(Math.min(countBlankLines(gap), mostBlankLines)) + (isClosing ? closingLine : line);
  };
}
