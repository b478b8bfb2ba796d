import type { Arguments } from './arguments.js';

/** One transformation. */
export interface Job {
  readonly values: Arguments;
  /** XPath, from `values`, for the input document. */
  readonly source: string;
  /** XPath, from `values`, for the map of parameters. */
  readonly params: string;
  /** The URI of the principal result, which those of the others start from. */
  readonly outputUri: string;
  /** Serialization parameters for the principal result, in place of those of `xsl:output`. */
  readonly overrides: Readonly<Record<string, string | false>> | null;
}

/** The text of each result, by its absolute URI. */
export type Results = Map<string, string>;
