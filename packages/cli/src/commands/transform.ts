import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import type { CommandDefinition } from '../command.js';
import { INPUT_FLAGS, type InputFlags, pairParser } from '../flags.js';
import { catalogOf, inputsOf } from '../input.js';
import { urlOf } from '../paths.js';
import { ResultFiles } from '../result-files.js';
import type { Session } from '../session.js';

interface TransformFlags extends InputFlags {
  readonly engine?: 'builtin' | 'saxon';
  readonly output?: string;
  readonly param?: Readonly<Record<string, string>>;
  readonly xinclude?: boolean;
}

export const transformCommand: CommandDefinition = {
  name: 'transform',
  operands: 'SHEET [FILE...]',
  summary: 'run an XSLT stylesheet',
  flags: [
    new Option('--param <NAME=VALUE>', 'set a parameter to a string (repeatable)').argParser(
      pairParser(/^((?:Q?\{[^}]*\})?[^\s$=]+)=(.*)$/s, 'NAME=VALUE, with no $'),
    ),
    new Option('-o, --output <FILE>', 'write the result here and further documents beside it; DIR/ takes only those'),
    new Option('--xinclude', 'resolve the XIncludes of each FILE first'),
    new Option('--engine <NAME>', 'run on this engine, whatever the version').choices(['builtin', 'saxon']),
    ...INPUT_FLAGS,
  ],
  examples: [
    'transform report.xsl results.xml',
    'transform --param title=Tests -o out/index.html report.xsl results.xml',
  ],
  run: transform,
};

const isFolder = (path: string): boolean =>
  /[\\/]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** A stylesheet may also be named by an address that the catalog maps to a file, as DocBook's usually is. */
async function locate(sheet: string, resolve: ((address: string) => unknown) | undefined): Promise<URL> {
  if (!/^[a-z]{2,}:\/\//i.test(sheet)) return urlOf(sheet);
  const local = sheet.startsWith('file:') ? new URL(sheet) : await resolve?.(sheet);
  if (local instanceof URL) return local;
  throw new Error(`nothing is fetched; name a local copy of ${sheet}, or a catalog that has it with --catalog`);
}

async function transform(
  session: Session,
  sheetName: string,
  files: readonly string[],
  flags: TransformFlags,
): Promise<void> {
  const { output = './', engine, param: params } = flags;
  const principalFile = isFolder(output) ? null : output;
  const inputs = await inputsOf(files, flags, session);
  if (principalFile !== null && inputs.length > 1) throw new Error('--output takes the result of only one FILE');
  const { compileStylesheet } = await import('@xmlwright/xslt');
  const catalog = await catalogOf(flags);
  const sheetUrl = await locate(sheetName, catalog.resolve);
  const steps = flags.limit?.steps;
  const sheet = await compileStylesheet(sheetUrl, { ...catalog, engine, limits: steps ? { steps } : undefined });
  const sources = [sheetUrl, ...inputs.flatMap(({ path }) => path ?? [])];
  const resultFiles = new ResultFiles(principalFile === null ? output : dirname(principalFile), sources);

  await session.forEach(inputs, async (input) => {
    const { doc } = await input.load({ baseURI: urlOf(input.path ?? './').href });
    if (flags.xinclude)
      await (await import('@xmlwright/include')).resolveIncludes(doc, { ...catalog, limits: flags.limit });
    const further = new Map<string, Uint8Array>();
    const result = sheet.transformToBytes(doc, {
      params,
      onMessage: (text) => session.tell(text),
      onResultDocument: (href, bytes) => further.set(resultFiles.pathOf(href), bytes),
    });
    // A stylesheet that writes only further documents, as DocBook's chunker does, leaves no empty file.
    const hasPrincipalFile = principalFile !== null && (result.length > 0 || further.size === 0);
    await resultFiles.write([...(hasPrincipalFile ? [[principalFile, result] as const] : []), ...further]);
    if (principalFile !== null || result.length === 0) return;
    await session.output.writeBytes(result);
    if (session.streams.stdout.isTTY && result.at(-1) !== 0x0a) session.output.print('\n');
  });
}
