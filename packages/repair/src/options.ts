import type { OptionNames } from '@xmlwright/base';
import type { Limits, Location, StreamOptions } from 'xmlwright';

/** What was damaged. The names are stable across releases, which the messages are not. */
export type RepairKind =
  | 'unescaped'
  | 'entity'
  | 'character'
  | 'surrogates'
  | 'encoding'
  | 'outside-root'
  | 'declaration'
  | 'namespace'
  | 'attribute'
  | 'tag'
  | 'roots'
  | 'comment'
  | 'cdata'
  | 'instruction'
  | 'doctype';

/** One piece of damage, at its line and column in the input. */
export interface Repair extends Location {
  /** What was damaged. */
  readonly kind: RepairKind;
  /** What was done about it. */
  readonly message: string;
}

/** A well-formed document, and the repairs that made it so. */
export interface RepairResult<Output> {
  /** The document. It is the input itself if that was well-formed. */
  readonly output: Output;
  /** The repairs, in the order of the input. */
  readonly repairs: Repair[];
}

/** How to repair XML. */
export interface RepairOptions {
  /** URIs to declare for prefixes that the document uses but does not declare. Default: made-up ones. */
  namespaces?: Readonly<Record<string, string>>;
  /** The real encoding of byte input. The output is in it too, and declares it. A byte-order mark still wins. */
  encoding?: string;
  /** The name that errors give the input. Default: `<input>`. */
  sourceName?: string;
  /** The parser's bounds on hostile or oversized input. Passing one is an error, and is never repaired. */
  limits?: Limits;
}

/** How to repair a stream. */
export interface RepairStreamOptions extends RepairOptions, Pick<StreamOptions, 'signal'> {
  /** Called with each repair, before the bytes that hold it are yielded. */
  onRepair?: (repair: Repair) => void;
}

/** @internal */
export const REPAIR_OPTIONS: OptionNames<RepairOptions> = {
  namespaces: true,
  encoding: true,
  sourceName: true,
  limits: true,
};

/** @internal */
export const REPAIR_STREAM_OPTIONS: OptionNames<RepairStreamOptions> = {
  ...REPAIR_OPTIONS,
  signal: true,
  onRepair: true,
};
