import { asText, define, type FunctionTable, pure } from '../functions/definition.js';
import type { TreeNode } from '../tree/node.js';
import { DATE_FUNCTIONS } from './dates.js';
import { DYNAMIC_FUNCTIONS } from './dynamic.js';
import { MATH_FUNCTIONS } from './math.js';
import { REGEXP_FUNCTIONS } from './regular-expressions.js';
import { SET_FUNCTIONS } from './sets.js';
import { STRING_FUNCTIONS } from './strings.js';

const COMMON_FUNCTIONS: FunctionTable = {
  // A result tree fragment is a node-set that is known by its array, so a copy of the array is an ordinary one.
  'node-set': define('nodes', 1, 1, (context) => ([value]) => {
    if (typeof value !== 'object') return [context.machine.textNode(asText(value))];
    return value.length === 1 ? [...value] : value;
  }),
  'object-type': pure('string', 1, 1, (value) => {
    if (typeof value !== 'object') return typeof value;
    return (value[0] as TreeNode | undefined)?.fragment === value ? 'RTF' : 'node-set';
  }),
};

/** By namespace URI. */
export const EXSLT_FUNCTION_TABLES: ReadonlyMap<string, FunctionTable> = new Map([
  ['http://exslt.org/common', COMMON_FUNCTIONS],
  ['http://exslt.org/dates-and-times', DATE_FUNCTIONS],
  ['http://exslt.org/dynamic', DYNAMIC_FUNCTIONS],
  ['http://exslt.org/math', MATH_FUNCTIONS],
  ['http://exslt.org/regular-expressions', REGEXP_FUNCTIONS],
  ['http://exslt.org/sets', SET_FUNCTIONS],
  ['http://exslt.org/strings', STRING_FUNCTIONS],
]);
