import { XmlError } from './xml-error.js';

/**
 * The names of the options that a call takes. A constant of this type fails to compile when it lacks a member of
 * `Options` or has one too many, so the two cannot drift apart.
 */
export type OptionNames<Options> = { readonly [Name in keyof Options]-?: true };

type Names = Readonly<Record<string, true>>;

/**
 * Real options that look like a misspelling of another call's option. Programs share one object among calls, so these
 * are never refused. A test finds any that are missing here. The `namespace` of a binding is left out on purpose: beside
 * a query or a parse, it is far more often a slip for `namespaces`.
 */
const LOOKALIKES = new Set(['baseURI', 'baseUrl', 'namespaces']);

/** The unknown keys that each list has let pass, so that a shared object costs a loop no more than a plain one. */
const ignoredKeys = new WeakMap<Names, Set<string>>();
const MAX_IGNORED_KEYS = 256;

/**
 * Throws `INVALID_OPTION` for `null`, and for a key that is a near miss of one of `names`. Other unknown keys are
 * ignored, unless `unknown` is `'refuse'`. A value that is no object passes, such as the index in `texts.map(parseXml)`.
 */
export function checkOptions<Options>(options: Options, names: Names, unknown?: 'refuse'): Options {
  if (typeof options !== 'object') return options;
  if (options === null) throw new XmlError('INVALID_OPTION', 'options must be an object or left out, not null');
  for (const key in options) {
    if (names[key] === true) continue;
    if (unknown === 'refuse') throw unknownOption(key, names);
    if (options[key] === undefined || ignoredKeys.get(names)?.has(key)) continue;
    if (!LOOKALIKES.has(key) && intendedName(key, Object.keys(names))) throw unknownOption(key, names);
    const ignored = ignoredKeys.get(names) ?? new Set();
    if (ignored.size < MAX_IGNORED_KEYS) ignoredKeys.set(names, ignored.add(key));
  }
  return options;
}

function unknownOption(key: string, names: Names): XmlError {
  const known = Object.keys(names);
  const intended = intendedName(key, known);
  const list = known.length === 1 ? `the only option is ${known[0]}` : `the options are ${known.join(', ')}`;
  return new XmlError('INVALID_OPTION', `there is no option ${key}; ${intended ? `did you mean ${intended}?` : list}`);
}

/** The one of `names` from which `written` differs only by case, separators, a plural, or a slip of a letter or two. */
export function intendedName(written: string, names: Iterable<string>): string | undefined {
  const spelling = normalize(written);
  let best: string | undefined;
  let fewestSlips = Infinity;
  for (const name of names) {
    const target = normalize(name);
    // A short name is only a slip or two from other words: `strict` from `string`, or `entities` from `entries`.
    const isLong = name.length > 8 || (name.length === 8 && spelling.startsWith(target.slice(0, 4)));
    const allowed = isLong ? 2 : name.length > 3 ? 1 : 0;
    if (Math.abs(target.length - spelling.length) > 3) continue;
    const slips = singular(spelling) === singular(target) ? 0 : editDistance(spelling, target);
    if (slips <= allowed && slips < fewestSlips) [best, fewestSlips] = [name, slips];
  }
  return best;
}

const normalize = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
const singular = (name: string): string => name.replace(/ies$/, 'y').replace(/s$/, '');

/** The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours count 1 each. */
function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  const cost = (i: number, j: number): number => (i < 0 || j < 0 ? Math.max(i, j) + 1 : (rows[i]?.[j] as number));
  for (let i = 0; i < a.length; i++) {
    const row: number[] = [];
    rows.push(row);
    for (let j = 0; j < b.length; j++) {
      const swap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j] ? cost(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(cost(i - 1, j) + 1, cost(i, j - 1) + 1, cost(i - 1, j - 1) + (a[i] === b[j] ? 0 : 1), swap));
    }
  }
  return cost(a.length - 1, b.length - 1);
}
