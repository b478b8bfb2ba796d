// The main entry point: all of `xmlwright/lite`, which lists the exports, and the two parts that lite lacks.
// In the built package, each of those parts is loaded at first use.
import { provideXPath31 } from '@xmlwright/xpath';
import * as xpath31 from '@xmlwright/xpath/v31';
import { provideLegacyEncodings } from './encoding/labels.js';
import * as legacyEncodings from './encoding/legacy.js';

export * from './lite.js';

provideXPath31(xpath31);
provideLegacyEncodings(legacyEncodings);
