// JSON for the values of `toObject`. `JSON.stringify` recurses, and so fails on a deep document.

/** Deeper lines are indented no further, since the spaces alone would grow with the square of the depth. */
const MAX_INDENT_LEVELS = 100;
const CHUNK_LENGTH = 2 ** 16;

interface OpenContainer {
  readonly values: readonly unknown[];
  /** `null` for an array. */
  readonly keys: readonly string[] | null;
  next: number;
}

/** The JSON text and a line end, in chunks. `checkString` sees each string with its key, and may throw. */
export function jsonChunks(top: object, indent: string, checkString?: (text: string, key?: string) => void): string[] {
  const chunks: string[] = [];
  const open: OpenContainer[] = [];
  let text = '';
  const lineBreak = (): string => indent && `\n${indent.repeat(Math.min(open.length, MAX_INDENT_LEVELS))}`;
  const begin = (container: object): void => {
    const keys = Array.isArray(container) ? null : Object.keys(container);
    open.push({ values: Object.values(container), keys, next: 0 });
    text += keys ? '{' : '[';
  };

  begin(top);
  for (let container = open.at(-1); container; container = open.at(-1)) {
    const index = container.next++;
    if (index === container.values.length) {
      open.pop();
      text += lineBreak() + (container.keys ? '}' : ']');
      continue;
    }
    const [key, value] = [container.keys?.[index], container.values[index]];
    text += (index > 0 ? ',' : '') + lineBreak();
    if (key !== undefined) text += JSON.stringify(key) + (indent ? ': ' : ':');
    if (typeof value === 'string') {
      checkString?.(value, key);
      text += JSON.stringify(value);
    } else {
      begin(value as object);
    }
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(text);
    text = '';
  }
  return [...chunks, `${text}\n`];
}
