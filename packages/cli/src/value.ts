// The VALUE of `set` and the XML of `add`, which are an argument or come from a file.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { TextDecoder } from '@xmlwright/base';
import { reasonOf } from './messages.js';
import type { Session } from './session.js';

/** The value, and the FILE arguments. With `--from`, the operand in the value's place is the first FILE. */
export async function takeValue(
  session: Session,
  operandName: 'VALUE' | 'XML',
  operands: readonly string[],
  from: string | undefined,
  decode: (bytes: Buffer, name: string) => string = decodeText,
): Promise<[value: string, files: readonly string[]]> {
  const [value, ...files] = operands;
  if (from === undefined) {
    if (value === undefined) throw new Error(`missing required argument '${operandName}'; give it, or --from FILE`);
    return [value, files];
  }
  if (from === '-' && (operands.length === 0 || operands.includes('-'))) {
    throw new Error('--from - reads standard input, so the document must be in a FILE');
  }
  const bytes = await (from === '-' ? buffer(session.streams.stdin) : readFile(from)).catch((error) => {
    throw new Error(`cannot read --from ${from}: ${reasonOf(error)}`);
  });
  return [decode(bytes, from), operands];
}

/** Reads UTF-8, or UTF-16 with a byte-order mark, which is what PowerShell's `>` writes. */
export function decodeText(bytes: Buffer, name: string, what = `--from ${name}`): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`cannot read ${what}: it is not valid ${encoding.toUpperCase()}`);
  }
}
