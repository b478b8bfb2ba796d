import { XmlError } from 'xmlwright';
import { whenStopped } from './interruption.js';
import { type Modules, NO_URI } from './modules.js';
import { StagingFolder, stagedName } from './staging.js';

/** The output of xslt3. */
export interface CompiledStylesheet {
  /** The stylesheet export file, parsed. Only saxon-js looks inside. */
  readonly sef: unknown;
  /** For a stylesheet with no file of its own, the URL that `document('')` will ask for, and its text. */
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
export async function compileWithXslt3(compiler: string, modules: Modules): Promise<CompiledStylesheet> {
  const { execFile } = globalThis.process.getBuiltinModule('node:child_process');
  const { readFile } = globalThis.process.getBuiltinModule('node:fs/promises');
  const { join } = globalThis.process.getBuiltinModule('node:path');
  const { promisify } = globalThis.process.getBuiltinModule('node:util');
  const abandoned = new AbortController();
  let staging: StagingFolder | undefined;
  // The clean-up is registered before the folder is made, so that no signal can come between the two.
  const stopWatching = whenStopped(() => {
    abandoned.abort();
    staging?.remove();
  });
  try {
    staging = new StagingFolder(modules);
    const command = [compiler, `-xsl:${stagedName(0)}`, `-export:${EXPORT}`, '-nogo'];
    const settings = { cwd: staging.folder, windowsHide: true, signal: abandoned.signal };
    await promisify(execFile)(globalThis.process.execPath, command, settings);
    const sef: unknown = JSON.parse(await readFile(join(staging.folder, EXPORT), 'utf8'));
    return { sef, self: modules.main.uri === NO_URI ? { url: staging.url, text: staging.text } : null };
  } catch (cause) {
    if (cause instanceof XmlError) throw cause;
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new XmlError('ENGINE_FAILED', `xslt3 did not compile the stylesheet: ${stderr?.trim() || message}`, {
      cause,
    });
  } finally {
    staging?.remove();
    stopWatching();
  }
}
