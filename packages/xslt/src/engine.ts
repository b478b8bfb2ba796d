import type { Document, Element } from 'xmlwright';
import type { RunOptions } from './options.js';

export interface SerializedResult {
  readonly text: string;
  /** The label of the encoding that the text is meant to be stored in. */
  readonly encoding: string;
}

export interface SerializedResults {
  readonly principal: SerializedResult;
  /** The further result documents, by the `href` that `onResultDocument` gets. */
  readonly further: ReadonlyMap<string, SerializedResult>;
}

/** A stylesheet as one of the two engines has loaded it. */
export interface Engine {
  readonly name: 'builtin' | 'saxon';
  /** With `asPlainXml`, the principal result ignores `xsl:output`, so that it can be parsed. */
  run(input: Document | Element, options: RunOptions, asPlainXml: boolean): SerializedResults;
}
