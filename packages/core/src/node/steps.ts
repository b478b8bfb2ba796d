// A save is written once, as a generator of the steps that may take long, and then run with or without blocking.
import * as fs from 'node:fs';

/** One slow operation, in its blocking and its callback form. */
interface IoStep {
  block(): unknown;
  start(done: (error: Error | null, result?: unknown) => void): void;
}

/** Work that does nothing until it is given to `run` or `runSync`. */
export type IoSteps<T = void> = Generator<IoStep, T, unknown>;

export async function run(steps: IoSteps): Promise<void> {
  for (let next = steps.next(); !next.done; ) {
    const step = next.value;
    next = await new Promise((resolve, reject) =>
      step.start((error, result) => (error ? reject(error) : resolve(result))),
    ).then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
}

export function runSync(steps: IoSteps): void {
  for (let next = steps.next(); !next.done; ) {
    let result: unknown;
    try {
      result = next.value.block();
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    next = steps.next(result);
  }
}

/** Writes all of `bytes` at the descriptor's current offset. */
export function* writeAll(descriptor: number, bytes: Uint8Array): IoSteps {
  yield { block: () => fs.writeFileSync(descriptor, bytes), start: (done) => fs.writeFile(descriptor, bytes, done) };
}

/** Writes as much as one system call takes, and returns how much that was. */
export function* writeSome(descriptor: number, bytes: Uint8Array): IoSteps<number> {
  return (yield {
    block: () => fs.writeSync(descriptor, bytes),
    start: (done) => fs.write(descriptor, bytes, 0, bytes.length, null, done),
  }) as number;
}

/** Waits until the file is on the disk. Node's permission model forbids that, and the file is saved all the same. */
export function* flush(descriptor: number): IoSteps {
  try {
    yield { block: () => fs.fsyncSync(descriptor), start: (done) => fs.fsync(descriptor, done) };
  } catch (error) {
    if (codeOf(error) !== 'ERR_ACCESS_DENIED') throw error;
  }
}

export function* pause(milliseconds: number): IoSteps {
  yield {
    block: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    start: (done) => setTimeout(done, milliseconds, null),
  };
}

/** The code of a system call's error, such as `ENOENT`. */
export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | null)?.code ?? '';

/** Makes a system call, and returns `false` if it fails with one of these codes. */
export function succeeds(call: () => unknown, ...codes: string[]): boolean {
  try {
    call();
    return true;
  } catch (error) {
    if (codes.includes(codeOf(error))) return false;
    throw error;
  }
}
