// The handling of digits that the pictures of numbers, integers and dates share.

const isDigitSign = (character: string) => /[#\p{Nd}]/u.test(character);

/** The separators of a picture, by the number of digits before each. */
function separatorsOf(picture: readonly string[]): Map<number, string> {
  const separators = new Map<number, string>();
  for (const [index, character] of picture.entries()) {
    if (!isDigitSign(character)) separators.set(index - separators.size, character);
  }
  return separators;
}

function group(digits: readonly string[], separatorAt: (position: number) => string | undefined): string[] {
  return digits.flatMap((digit, position) => (position > 0 ? [separatorAt(position) ?? '', digit] : digit));
}

/** Inserts separators among the digits after a point. */
export function groupFromLeft(digits: string, picture: string): string {
  const separators = separatorsOf([...picture]);
  return group([...digits], (position) => separators.get(position)).join('');
}

/** Inserts separators. If the picture has one separator at regular intervals, that pattern repeats to the left. */
export function groupFromRight(digits: string, picture: string): string {
  const signs = [...picture].reverse();
  const separators = separatorsOf(signs);
  const [[interval, separator] = [0, '']] = separators;
  const isRegular =
    [...separators].every(
      ([position, character], index) => position === interval * (index + 1) && character === separator,
    ) && signs.length - separators.size <= interval * (separators.size + 1);
  const separatorAt = (position: number) =>
    separators.get(isRegular && position % interval === 0 ? interval : position);
  return group([...digits].reverse(), separatorAt)
    .reverse()
    .join('');
}

/** The code point of the zero of a digit's script. Unicode keeps each ten digits together, from zero on. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) as number;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return code - ((code - start) % 10);
}

/** Writes the ASCII digits of `text` in the script that the picture uses. */
export function inDigitsOf(picture: string, text: string): string {
  const zero = zeroOf(/\p{Nd}/u.exec(picture)?.[0] ?? '0');
  return text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** How many digits a picture demands, and how many it has room for. */
export function digitCounts(picture: string): [mandatory: number, all: number] {
  return [picture.match(/\p{Nd}/gu)?.length ?? 0, [...picture].filter(isDigitSign).length];
}
