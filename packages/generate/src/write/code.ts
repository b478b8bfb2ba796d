// Formats TypeScript. All text from the schema is quoted or escaped here, so that it cannot become code.

const WIDTH = 120;
/** The columns that are left free for whatever precedes a list on its line. */
const HEAD_WIDTH = 40;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** A type, and the expression that binds it. */
export interface TypedCode {
  readonly type: string;
  readonly code: string;
  /**
   * The same code without its rules: facets, fixed values and counts. Which declarations share a name is decided by
   * this, so that a change of rules in a schema renames nothing.
   */
  readonly signature: string;
}

/** A reference to a declaration by its name. */
export const named = (name: string): TypedCode => ({ type: name, code: name, signature: name });

/** Builds code and signature alike around those of `inner`. */
export const wrapped = (inner: TypedCode, type: string, around: (code: string) => string): TypedCode => ({
  type,
  code: around(inner.code),
  signature: around(inner.signature),
});

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u007f-\u00a0\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (found) => {
      if (found.length === 2) return found === '\\"' ? '"' : found;
      return found === "'" ? "\\'" : `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`;
    });
  return `'${escaped}'`;
}

export const keyCode = (key: string): string => (IDENTIFIER.test(key) ? key : quote(key));

/** One property of an object literal. */
export function property(key: string, code: string): string {
  if (key === '__proto__') return `['__proto__']: ${code}`;
  return key === code ? key : `${keyCode(key)}: ${code}`;
}

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** Items between brackets: on one line if that fits, and else one a line. */
export function listed(open: string, items: readonly string[], close: string): string {
  const pad = open.endsWith('{') && items.length > 0 ? ' ' : '';
  const line = `${open}${pad}${items.join(', ')}${pad}${close}`;
  if (HEAD_WIDTH + line.length <= WIDTH && !line.includes('\n')) return line;
  const lines = items.map((item) => `${item},`);
  return block(open, lines, close);
}

export const block = (open: string, lines: readonly string[], close: string): string =>
  lines.length === 0 ? open + close : `${open}\n${indent(lines.join('\n'))}\n${close}`;

/** A union of types, each of which may come with its TSDoc. It starts on a new line if it is long. */
export function unionType(members: readonly (readonly [type: string, comment?: string])[]): string {
  const line = members.map(([type]) => type).join(' | ');
  if (line.length <= WIDTH - HEAD_WIDTH && !members.some(([, comment]) => comment)) return line;
  return `\n${indent(members.map(([type, comment = '']) => `${comment}| ${type}`).join('\n'))}`;
}

/** `head` and then a type, with a space between them unless the type starts a line. */
export const followedBy = (head: string, type: string): string => `${head}${type.startsWith('\n') ? '' : ' '}${type}`;

export const arrayOf = (type: string): string => (/[|&]/.test(type) ? `(${type})[]` : `${type}[]`);

/** An exported type, and the exported constant of the same name that binds it. */
export function declaration(
  comment: string,
  name: string,
  annotation: string,
  { type, code }: Omit<TypedCode, 'signature'>,
): string {
  return `${comment}${followedBy(`export type ${name} =`, type)};\n${constant(`export const ${name}: b.${annotation}<${name}>`, code)}`;
}

/** A constant whose calls are marked as pure, so that a bundler drops it if nothing uses it. */
export function constant(head: string, code: string): string {
  // A mark covers one call and not its arguments. The fields of a type are inside a function already.
  const calls = code.split('() =>', 1)[0]?.match(/\bb\.\w+\(/g)?.length ?? 0;
  const pure = calls === 0 ? code : `/* @__PURE__ */ ${calls === 1 ? code : `(() => ${code})()`}`;
  const fits = head.length + (pure.split('\n', 1)[0] ?? '').length + 4 <= WIDTH;
  return fits ? `${head} = ${pure};` : `${head} =\n${indent(pure)};`;
}

/** A TSDoc comment and a line end, or `''` if there is nothing to say. */
export function tsdoc(documentation: string, tags: readonly string[] = []): string {
  if (documentation === '' && tags.length === 0) return '';
  const lines = documentation
    .replace(/(?<!\w)@/g, '\\@')
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .join('\n')
    .trim()
    .replace(/\n{3,}/g, '\n\n')
    .split('\n')
    .flatMap(wrap);
  if (lines[0] === '') lines.shift();
  for (const tag of tags)
    lines.push(tag.replace(/(?<=\s)@/g, '\\@').replace(/[\r\n\u2028\u2029]/g, (end) => quote(end).slice(1, -1)));
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/'));
  if (safe.length <= 1) return safe.length === 0 ? '' : `/** ${safe[0]} */\n`;
  return `/**\n${safe.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

function wrap(line: string): string[] {
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH - 11) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
