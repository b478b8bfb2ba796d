import { createRequire } from 'node:module';
import { selectStrings, XPathError } from '@xmlwright/xpath';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from './helpers.js';

const saxon = createRequire(import.meta.url)('saxon-js');
const namespaceContext = { map: 'http://www.w3.org/2005/xpath-functions/map' };
const doc = parse('<r/>');

/** The items as strings, or the code of the error. */
function ours(expression) {
  try {
    return selectStrings(expression, doc, { version: '3.1' }, {});
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return error.message.slice(0, 8);
  }
}

function theirs(expression) {
  try {
    return saxon.XPath.evaluate(`(${expression}) ! string()`, null, { resultForm: 'array', namespaceContext });
  } catch (error) {
    return error.code.slice(-8);
  }
}

function agree(expressions, numRuns = 150) {
  const runs = numRuns * Number(process.env.PROPERTY_RUNS ?? 1);
  const agrees = (expression) => {
    expect(ours(expression)).toEqual(theirs(expression));
  };
  fc.assert(fc.property(expressions, agrees), { seed: Number(process.env.PROPERTY_SEED ?? 16), numRuns: runs });
}

/** A template whose values are arbitraries. */
const text = (parts, ...values) => fc.tuple(...values).map((chosen) => String.raw({ raw: parts }, ...chosen));
const oneOf = (words) => fc.constantFrom(...words.split(' '));
const number = (min, max, width = 0) => fc.integer({ min, max }).map((n) => String(n).padStart(width, '0'));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: '', freq: 2 });

const year = fc.oneof(number(1000, 2400), oneOf('1900 2000 2023 2024'));
const day = text`${year}-${number(1, 12, 2)}-${fc.oneof(number(1, 28, 2), oneOf('28 29 30 31'))}`;
const realDay = day.filter((written) => new Date(written).getUTCDate() === Number(written.slice(8)));
const clock = text`${number(0, 23, 2)}:${number(0, 59, 2)}:${number(0, 59, 2)}${maybe(oneOf('.5 .25 .125'))}`;
// saxon-js takes the zone of the machine for a value that has none.
const zone = oneOf('Z +01:00 -05:00 +05:30 +14:00 -09:30');

const MOMENTS = {
  date: text`xs:date('${realDay}${zone}')`,
  time: text`xs:time('${clock}${zone}')`,
  dateTime: text`xs:dateTime('${realDay}T${clock}${zone}')`,
};
const sign = maybe(fc.constant('-'));
const dayTime = text`xs:dayTimeDuration('${sign}P${number(0, 4000)}DT${number(0, 50)}H${number(0, 99)}M${oneOf('0 59 61.5')}S')`;
const yearMonth = text`xs:yearMonthDuration('${sign}P${number(0, 30)}Y${number(0, 30)}M')`;
const ofEachType = (create) =>
  fc.oneof(...Object.entries(MOMENTS).map(([type, moment]) => create(moment, fc.constant(type))));

test('which dates exist', () => agree(text`'${day}${maybe(zone)}' castable as xs:date`));

test('dates and times plus durations', () =>
  agree(
    fc.oneof(
      ofEachType((moment) => text`${moment} ${oneOf('+ -')} ${dayTime}`),
      text`${fc.oneof(MOMENTS.date, MOMENTS.dateTime)} ${oneOf('+ -')} ${yearMonth}`,
    ),
  ));

test('differences, order and zones', () =>
  agree(
    ofEachType((moment, type) =>
      fc.oneof(
        text`${moment} ${oneOf('- lt ge eq')} ${moment}`,
        text`${oneOf('min max sort')}((${moment}, ${moment}, ${moment}))`,
        text`adjust-${type}-to-timezone(${moment}, xs:dayTimeDuration('${sign}PT${number(0, 13)}H${oneOf('0 30')}M'))`,
      ),
    ),
  ));

test('durations', () =>
  agree(
    fc.oneof(
      ...[dayTime, yearMonth].flatMap((duration) => [
        text`${duration} ${oneOf('+ - lt eq')} ${duration}`,
        text`${duration} * ${oneOf('2 -3 0 4.0')}`,
        text`${oneOf('sum min max')}((${duration}, ${duration}, ${duration}))`,
        text`${oneOf('years months days hours minutes seconds')}-from-duration(${duration})`,
      ]),
    ),
  ));

// saxon-js departs from the specification in [W] at the turn of a year, and in [f001] of a whole second.
test('pictures of dates', () => {
  const marker = oneOf(
    'Y Y0001 Y01 Y,2-2 YI M M01 MNn MN,3-3 Mn,*-3 Mi D D01 D1o Dwo D,2 d d001 F FNn,3-3 F1 F ' +
      'H H01 h h01 m m1 s s01 f f,3-3 P PN Z Z0 Z0000 Z01:01 z',
  );
  agree(text`format-dateTime(${MOMENTS.dateTime}, '[${marker}] [[[${marker}]]]')`);
});

test('pictures of integers', () =>
  agree(
    fc.oneof(
      text`format-integer(${number(-99_999_999, 99_999_999)}, '${oneOf('1 000 0000000000 #,##0 0.000 #,##,##0 ١')}')`,
      text`format-integer(${number(1, 3999)}, '${oneOf('a A i I w W Ww 1;o w;o')}')`,
    ),
  ));

test('lookups in maps', () => {
  const key = fc.oneof(
    oneOf("1 1.0 1e0 2 2.5 '1' 'a' xs:untypedAtomic('a') xs:untypedAtomic('1') xs:anyURI('a') true()"),
    oneOf("xs:date('2020-01-01Z') xs:date('2020-01-02Z') xs:time('01:00:00+01:00') xs:time('00:00:00Z')"),
    oneOf("xs:dayTimeDuration('PT60M') xs:dayTimeDuration('PT1H') QName('u','a:n') QName('u','b:n') QName('v','n')"),
  );
  const map = text`map:merge((map{${key}: 'x'}, map{${key}: 'y'}, map:entry(${key}, 'z')))`;
  agree(
    fc.oneof(
      text`${map}(${key})`,
      text`map:${oneOf('get contains')}(${map}, ${key})`,
      text`map:size(map:remove(map:put(${map}, ${key}, 'w'), ${key}))`,
    ),
  );
});

test('decimals', () => {
  const decimal = text`${number(-99_999, 99_999)}.${number(0, 999, 3)}`;
  agree(
    fc.oneof(text`${decimal} ${oneOf('+ - * lt')} ${decimal}`, text`round-half-to-even(${decimal}, ${number(0, 2)})`),
  );
});
