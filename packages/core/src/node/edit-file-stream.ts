import { createReadStream } from 'node:fs';
import { checkOptions, type OptionNames } from '@xmlwright/base';
import type { XPath } from '@xmlwright/xpath';
import { checkCallback } from '../stream/arguments.js';
import { StreamEdit } from '../stream/edit-stream.js';
import { RECORD_OPTIONS, type RecordOptions } from '../stream/options.js';
import type { Element } from '../tree/element.js';
import { type Path, realFileOf, realPathOf, toPath } from './path.js';
import { booleanOption, innerSaveConflict, NO_TARGET, openTarget, type SaveOptions } from './save.js';
import { run } from './steps.js';
import { Turn } from './turns.js';
import { explainingTornRead, FileVersion } from './version.js';

/** How `editXmlStream` reads and saves. */
export interface EditFileStreamOptions extends RecordOptions, SaveOptions {
  /** The file to write. Default: the one that is read. */
  output?: Path;
  /** Runs the edit and resolves to whether a record would change, but writes nothing. Default: `false`. */
  dryRun?: boolean;
}

const EDIT_FILE_STREAM_OPTIONS: OptionNames<EditFileStreamOptions> = {
  ...RECORD_OPTIONS,
  atomic: true,
  output: true,
  dryRun: true,
};

/**
 * `editStream` from a file to a file, saved as `writeXml` saves. Resolves to whether any record was changed.
 * If none was, and there is no `output`, the file is left alone. It rejects with `FILE_CHANGED` as `editXml` does.
 */
export async function editXmlStream(
  path: Path,
  pattern: string | XPath,
  edit: (element: Element) => unknown,
  options: EditFileStreamOptions = {},
): Promise<boolean> {
  const inputName = toPath(path);
  checkCallback(edit);
  checkOptions(options, EDIT_FILE_STREAM_OPTIONS);
  const pass = new StreamEdit(pattern, edit, { ...options, sourceName: options.sourceName ?? inputName });
  const atomic = booleanOption(options, 'atomic', true);
  const isDryRun = booleanOption(options, 'dryRun', false);
  const name = toPath(options.output ?? inputName);
  const input = realFileOf(inputName);
  const output = options.output === undefined ? input : realPathOf(name);
  return Turn.take(output, name, async (turn) => {
    turn.isDryRun = isDryRun;
    const target = isDryRun ? NO_TARGET : openTarget(output, name, atomic);
    try {
      const version = output === input && !isDryRun ? FileVersion.beforeReading(input, name) : null;
      const copy = async (): Promise<void> => {
        const source = createReadStream(input);
        for await (const bytes of pass.run(version?.record(source) ?? source)) await run(target.write(bytes));
      };
      await turn.edit(() => explainingTornRead(version, copy));
      if (!pass.hasChanged && options.output === undefined) return false;
      if (turn.innerSave) throw innerSaveConflict(name);
      // A large file may have to be read again, which is better done before the lock is taken.
      version?.check();
      await run(target.commit(version ?? undefined));
      return pass.hasChanged;
    } finally {
      target.close();
    }
  });
}
