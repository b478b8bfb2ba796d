// Calls that save one file take turns, so that each edit reads what the one before it wrote.
import { AsyncLocalStorage } from 'node:async_hooks';
import { XmlError } from '@xmlwright/base';
import type { Document } from '../tree/document.js';
import type { Format } from '../write/format.js';
import type { FileVersion } from './version.js';

/** The queue of each file, by real path. Its first turn is the active one. */
const queues = new Map<string, Set<Turn>>();
/** The turns whose callbacks are running. */
const editing = new Set<Turn>();
const context = /* @__PURE__ */ new AsyncLocalStorage<Turn>();

const activeTurnOf = (path: string): Turn | undefined => queues.get(path)?.values().next().value;

/** A `writeXml` of a file from inside the edit of that file. */
interface InnerSave {
  readonly doc: Document;
  readonly format: Format;
  readonly bytes: Uint8Array;
}

/** One call's place in the queue of a file. */
export class Turn {
  /** The version of the file that the edit has read, or `null` if it is no regular file. */
  version: FileVersion | null = null;
  /** The document that `editXml` has handed to the callback. */
  document: Document | null = null;
  /** Whether the edit is a dry run. The callback's own saves of the file are then left out too. */
  isDryRun = false;
  /** The last save of the file that the callback has made itself. */
  innerSave: InnerSave | null = null;
  /** Settles when the callback's own saves are done, even those that it has not awaited. */
  innerSavesDone: Promise<unknown> = Promise.resolve();
  /** The turns that its callback has started. Deadlock detection assumes that the callback awaits them. */
  private readonly inner = new Set<Turn>();
  private begin = (): void => {};

  private constructor(
    private readonly path: string,
    private readonly outer: Turn | undefined,
  ) {}

  /** Runs `work` when all earlier calls for a real path are done. `name` is what errors call the file. */
  static async take<T>(path: string, name: string, work: (turn: Turn) => Promise<T>): Promise<T> {
    const outer = Turn.current();
    const active = activeTurnOf(path);
    if (outer && active?.waitsFor(outer)) {
      const reason = `${name} is held by an edit that is waiting for this call, so neither could finish`;
      throw new XmlError('NESTED_EDIT', `${reason}; make the change in that edit, or after it`);
    }
    const turn = new Turn(path, outer);
    const queue = queues.get(path) ?? new Set();
    queues.set(path, queue.add(turn));
    outer?.inner.add(turn);
    try {
      if (active) await turn.waitToBegin();
      return await work(turn);
    } finally {
      outer?.inner.delete(turn);
      queue.delete(turn);
      if (queue.size === 0) queues.delete(path);
      activeTurnOf(path)?.begin();
    }
  }

  /** The turn for a real path, if this code was called by that turn's callback. */
  static around(path: string): Turn | undefined {
    let turn = Turn.current();
    while (turn && turn.path !== path) turn = turn.outer;
    return turn && editing.has(turn) ? turn : undefined;
  }

  /** The innermost turn whose callback is running. A timer that outlives a callback does not count as inside it. */
  private static current(): Turn | undefined {
    let turn = context.getStore();
    while (turn && !editing.has(turn)) turn = turn.outer;
    return turn;
  }

  /** Runs the user's callback, so that the calls that it makes are known to come from it. */
  async edit(callback: () => unknown): Promise<void> {
    editing.add(this);
    try {
      await context.run(this, callback);
    } finally {
      editing.delete(this);
      // Before Node 24, every promise in the process is slower while this is on.
      if (editing.size === 0) context.disable();
      await this.innerSavesDone;
    }
  }

  private waitToBegin(): Promise<void> {
    return new Promise((resolve) => {
      this.begin = resolve;
    });
  }

  private waitsFor(other: Turn): boolean {
    const awaited = new Set<Turn>([this]);
    for (const turn of awaited) {
      if (editing.has(turn)) for (const inner of turn.inner) awaited.add(activeTurnOf(inner.path) as Turn);
    }
    return awaited.has(other);
  }
}
