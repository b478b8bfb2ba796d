import { type Limits, XmlParseError } from 'xmlwright';
import { joinBytes, limitFault, SuppliedNamespaces, sourceNameOf } from 'xmlwright/internal';
import { Decoder } from './decoder.js';
import { DocumentRepairer } from './document.js';
import { EditedText } from './edited-text.js';
import { chooseEncoding } from './encoding.js';
import type { Repair, RepairOptions } from './options.js';
import { Scanner } from './scanner.js';

type Chunk = string | Uint8Array;

const BLOCK_SIZE = 65_536;

/**
 * Takes the input through the stages: the decoder makes text of it, the document repairer finds the edits, and the
 * edited text applies them. It works in blocks of one size, so that the result cannot depend on the caller's chunks.
 */
export class Pipeline {
  private readonly namespaces: ReadonlyMap<string, string>;
  private stages: { decoder: Decoder; scanner: Scanner; document: DocumentRepairer; edits: EditedText } | undefined;
  private waiting: Chunk[] = [];
  private waitingLength = 0;
  private size = 0;

  constructor(
    private readonly options: RepairOptions,
    private readonly limits: Required<Limits>,
    private readonly yieldsStrings: boolean,
    private readonly onRepair: (repair: Repair) => void,
    private readonly blockSize = BLOCK_SIZE,
  ) {
    this.namespaces = new SuppliedNamespaces(options.namespaces).given;
  }

  /** Takes a chunk, and yields the output that has become final. */
  *push(chunk: Chunk): Generator<Chunk> {
    for (let at = 0; at < chunk.length; ) {
      const end = at + this.blockSize - this.waitingLength;
      // Bytes are copied, since a source may fill its buffer again.
      const piece = typeof chunk === 'string' ? chunk.slice(at, end) : new Uint8Array(chunk.subarray(at, end));
      this.waiting.push(piece);
      this.waitingLength += piece.length;
      at = end;
      if (this.waitingLength === this.blockSize) yield* this.runBlock(false);
    }
  }

  end(): Generator<Chunk> {
    return this.runBlock(true);
  }

  private *runBlock(isLast: boolean): Generator<Chunk> {
    const { waiting, limits } = this;
    const block = typeof waiting[0] === 'string' ? waiting.join('') : joinBytes(waiting as Uint8Array[]);
    this.waiting = [];
    this.waitingLength = 0;
    this.size += block.length;
    this.stages ??= this.createStages(block);
    const { decoder, scanner, document, edits } = this.stages;
    const text = decoder.decode(block, isLast);
    edits.append(text);
    if (scanner.append(text, isLast)) document.run();
    if (this.size > limits.inputSize) throw this.limitError('inputSize', 'the input is larger than', scanner, edits);
    // The scanner also waits for what follows a token, so the parser decides the cases that are near the limit.
    if (scanner.unreadLength > 2 * limits.tokenSize + 2 * BLOCK_SIZE) {
      throw this.limitError('tokenSize', 'one tag, text or comment has more characters than', scanner, edits);
    }
    // The parser would see only the output, from which the text has been removed, and call the input empty.
    if (isLast && this.size > 0 && !document.hasRoot) {
      const place = { line: 1, column: 1, sourceName: sourceNameOf(this.options) };
      throw new XmlParseError('NO_ROOT', 'the input has no root element, and a repair cannot invent one', place);
    }
    const output = edits.flush(isLast);
    if (output.length > 0) yield output;
  }

  private createStages(head: Chunk): NonNullable<Pipeline['stages']> {
    const encoding = chooseEncoding(head, this.options);
    const outputEncoding = this.yieldsStrings ? null : encoding;
    const edits = new EditedText(outputEncoding?.codec ?? null, encoding.hasBom, this.onRepair);
    const scanner = new Scanner(edits);
    const document = new DocumentRepairer(scanner, outputEncoding, this.namespaces, this.limits, this.options.limits);
    return { decoder: new Decoder(encoding, edits), scanner, document, edits };
  }

  private limitError(limit: 'inputSize' | 'tokenSize', what: string, scanner: Scanner, edits: EditedText): Error {
    const place = { ...edits.locate(scanner.base + scanner.at), sourceName: sourceNameOf(this.options) };
    return limitFault(limit, what, this.limits[limit], 0).toError(place);
  }
}
