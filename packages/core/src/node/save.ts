import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { Steps } from './steps.js';
import { openTarget } from './target.js';
import type { Precondition } from './version.js';

/** How a file is saved. */
export interface SaveOptions {
  /**
   * `false` writes into the file itself, where a rename cannot replace it or would part it from its hard links.
   * A crash in mid-write then damages it. Default: `true`.
   */
  atomic?: boolean;
}

/** Checks the `atomic` option, and gives its value. */
export function isAtomic({ atomic = true }: SaveOptions): boolean {
  if (typeof atomic === 'boolean') return atomic;
  throw new XmlError('INVALID_OPTION', `atomic must be true or false, not ${describeValue(atomic)}`);
}

/** Saves chunks of bytes to a real path. `name` is what errors call it. */
export function* save(
  path: string,
  name: string,
  chunks: readonly Uint8Array[],
  atomic: boolean,
  precondition?: Precondition,
): Steps {
  const target = openTarget(path, name, atomic);
  try {
    for (const chunk of chunks) if (chunk.length > 0) yield* target.write(chunk);
    yield* target.commit(precondition);
  } finally {
    target.close();
  }
}

/** The error for an edit whose result would replace what its callback saved. */
export function savedTwice(name: string): XmlError {
  const reason = `${name} was saved from inside its own edit, and the edit's result would replace that`;
  return new XmlError('NESTED_EDIT', `${reason}; leave the saving to the edit`);
}
