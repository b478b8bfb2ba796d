import { XmlError } from 'xmlwright';
import { UNNAMED } from './addresses.js';
import { whenStopped } from './interruption.js';
import type { Modules } from './modules.js';
import { Stage, stagedName } from './stage.js';

/** What the compiler makes of a stylesheet. */
export interface Compiled {
  /** The stylesheet export file, parsed. Only the engine looks inside. */
  readonly sef: unknown;
  /** For a stylesheet with no file of its own, what `document('')` asks for and should get. */
  readonly self: { readonly url: string; readonly text: string } | null;
}

const EXPORT = 'stylesheet.sef.json';

/** The path of the `xslt3` command, Saxonica's compiler, or `null` if it is not installed. */
export function findCompiler(): string | null {
  try {
    return globalThis.process
      .getBuiltinModule('node:module')
      .createRequire(import.meta.url)
      .resolve('xslt3');
  } catch {
    return null;
  }
}

/** Runs the compiler in a process of its own. Any failure is `ENGINE_FAILED`, with what the command said. */
export async function compile(compiler: string, modules: Modules): Promise<Compiled> {
  const { execFile } = globalThis.process.getBuiltinModule('node:child_process');
  const { readFile } = globalThis.process.getBuiltinModule('node:fs/promises');
  const { join } = globalThis.process.getBuiltinModule('node:path');
  const { promisify } = globalThis.process.getBuiltinModule('node:util');
  const abandoned = new AbortController();
  let stage: Stage | undefined;
  // Before the folder is made, so that no signal comes between the two.
  const stopWatching = whenStopped(() => {
    abandoned.abort();
    stage?.remove();
  });
  try {
    stage = new Stage(modules);
    const command = [compiler, `-xsl:${stagedName(0)}`, `-export:${EXPORT}`, '-nogo'];
    const settings = { cwd: stage.folder, windowsHide: true, signal: abandoned.signal };
    await promisify(execFile)(globalThis.process.execPath, command, settings);
    const sef: unknown = JSON.parse(await readFile(join(stage.folder, EXPORT), 'utf8'));
    return { sef, self: modules.main.address === UNNAMED ? { url: stage.url, text: stage.text } : null };
  } catch (cause) {
    if (cause instanceof XmlError) throw cause;
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new XmlError('ENGINE_FAILED', `xslt3 did not compile the stylesheet: ${stderr?.trim() || message}`, {
      cause,
    });
  } finally {
    stage?.remove();
    stopWatching();
  }
}
