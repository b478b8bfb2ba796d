import type { Engine } from './instance.js';

/** libxml2's parser options. */
export const PARSE = {
  expandEntities: 1 << 1,
  loadDtd: 1 << 2,
  defaultAttributes: 1 << 3,
  validate: 1 << 4,
  compact: 1 << 16,
  huge: 1 << 19,
  bigLines: 1 << 22,
  nothingExternal: 1 << 23,
} as const;

// Core has applied its own limits by now.
const ALWAYS = PARSE.expandEntities | PARSE.huge;

/** Parses into the engine's memory. Gives a document for the caller to free, or 0. */
export function parse(engine: Engine, xml: string, options: number, address = ''): number {
  const { lib } = engine;
  const context = lib._xmlNewParserCtxt();
  lib._xmlCtxtSetErrorHandler(context, engine.errorHandler, 0);
  // The text is UTF-8 whatever it declares, but the files that it names are as they declare.
  const document = engine.withText('UTF-8', (encoding) =>
    engine.withText(address, (url) =>
      engine.withText(xml, (text, length) =>
        lib._xmlCtxtReadMemory(context, text, length, address ? url : 0, encoding, ALWAYS | options),
      ),
    ),
  );
  lib._xmlFreeParserCtxt(context);
  return document >>> 0;
}
