import { checkOptions, XmlError, XmlLimitError, XmlParseError } from '@xmlwright/base';
import { type ParseOptions, parseXml, type XmlSource } from 'xmlwright';
import {
  checkInput,
  chunkChecker,
  END_OF_INPUT,
  Feed,
  joinBytes,
  NEED_MORE,
  prepare,
  readChunks,
  resolveLimits,
  STREAM_LIMITS,
  TREE_LIMITS,
} from 'xmlwright/internal';
import {
  REPAIR_OPTIONS,
  REPAIR_STREAM_OPTIONS,
  type Repair,
  type RepairOptions,
  type RepairResult,
  type RepairStreamOptions,
} from './options.js';
import { Pipeline } from './pipeline.js';

/**
 * Makes a broken document well-formed, changing only what is broken. Input with no element at all is an error.
 *
 * @example
 * const { output, repairs } = repairXml('<title>R&D&nbsp;news</title>');
 */
export function repairXml(input: string, options?: RepairOptions): RepairResult<string>;
/** Repairs bytes. The output has the input's encoding, and declares it. */
export function repairXml(input: Uint8Array, options?: RepairOptions): RepairResult<Uint8Array>;
/** Gives a string for a string, and bytes for bytes. */
export function repairXml(input: string | Uint8Array, options?: RepairOptions): RepairResult<string | Uint8Array>;
export function repairXml(given: string | Uint8Array, options: RepairOptions = {}): RepairResult<string | Uint8Array> {
  const input = checkInput(given, checkOptions(options, REPAIR_OPTIONS));
  const repairs: Repair[] = [];
  const limits = resolveLimits(options.limits, TREE_LIMITS);
  const pipeline = new Pipeline(options, limits, typeof input === 'string', (repair) => repairs.push(repair));
  if (options.encoding === undefined && isWellFormed(input, options)) {
    return { output: given instanceof Uint8Array ? given : input, repairs };
  }
  const parts = [...pipeline.push(input), ...pipeline.end()];
  const output = typeof input === 'string' ? parts.join('') : joinBytes(parts as Uint8Array[]);
  // The parser enforces the limits on the output, and reports an empty input.
  parseXml(output, strictOptions(options));
  return { output, repairs };
}

/**
 * As `repairXml`, for a source of any size, in constant memory. The output stays about a million characters behind
 * the input. A source of strings is written as UTF-8. Leaving the loop closes the source.
 *
 * @example
 * for await (const item of streamElements(repairStream(response.body), 'item')) console.log(item.getText());
 */
export function repairStream(source: XmlSource, options: RepairStreamOptions = {}): AsyncIterableIterator<Uint8Array> {
  return prepare(source, () => {
    const { onRepair = () => {}, limits } = checkOptions(options, REPAIR_STREAM_OPTIONS);
    if (typeof onRepair !== 'function') throw new XmlError('INVALID_OPTION', 'onRepair must be a function');
    return repairChunks(source, new Pipeline(options, resolveLimits(limits, STREAM_LIMITS), false, onRepair), options);
  });
}

async function* repairChunks(
  source: XmlSource,
  pipeline: Pipeline,
  options: RepairStreamOptions,
): AsyncGenerator<Uint8Array> {
  // The parser reads the output before the caller does, and so enforces the limits.
  const parser = new Feed({ ...strictOptions(options), signal: options.signal }, 'events');
  const readTokens = (pieces: Iterable<string>): void => {
    for (const _ of pieces) {
      let token = parser.tokenizer.next();
      while (token !== NEED_MORE && token !== END_OF_INPUT) token = parser.tokenizer.next();
    }
  };
  function* checked(parts: Iterable<string | Uint8Array>): Generator<Uint8Array> {
    for (const bytes of parts) {
      readTokens(parser.pieces(bytes));
      yield bytes as Uint8Array;
    }
  }
  const checkChunk = chunkChecker();
  for await (const chunk of readChunks(source, options)) yield* checked(pipeline.push(checkChunk(chunk)));
  const last = [...checked(pipeline.end())];
  readTokens(parser.end());
  yield* last;
}

/** Without `namespaces` and `encoding`, since the output must be well-formed with no option. */
const strictOptions = ({ limits, sourceName }: RepairOptions): ParseOptions => ({ limits, sourceName, strict: true });

function isWellFormed(input: string | Uint8Array, options: RepairOptions): boolean {
  try {
    parseXml(input, strictOptions(options));
    return true;
  } catch (error) {
    // A run of open tags such as <br> passes the limit on depth only until they are closed.
    const isDamage = error instanceof XmlLimitError ? error.limit === 'depth' : error instanceof XmlParseError;
    if (isDamage) return false;
    throw error;
  }
}
