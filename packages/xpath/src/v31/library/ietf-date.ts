import { normalizeSpace } from '@xmlwright/base';
import { specError } from '../data/failure.js';
import { Moment } from '../data/moment.js';

const MONTHS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
const ZONE_HOURS: Record<string, number> = { est: 5, edt: 4, cst: 6, cdt: 5, mst: 7, mdt: 6, pst: 8, pdt: 7 };

let syntaxes: RegExp[] | undefined;

/** The forms of mail and HTTP, and that of C's `asctime`. */
function createSyntaxes(): RegExp[] {
  const weekday = '(?:(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? )?';
  const [day, month, year] = ['(?<day>\\d\\d?)', `(?<month>${MONTHS})`, '(?<year>\\d\\d(?:\\d\\d)?)'];
  const dash = '(?: | ?- ?)';
  const name = 'utc?|gmt|[ecmp][sd]t';
  const offset = `(?<sign>[+-])(?<zoneHours>\\d\\d??):?(?<zoneMinutes>\\d\\d)?(?: ?\\( ?(?:${name}) ?\\))?`;
  const time = `(?<hours>\\d\\d?):(?<minutes>\\d\\d)(?::(?<seconds>\\d\\d(?:\\.\\d+)?))?(?: ?(?:(?<zone>${name})|${offset}))?`;
  const forms = [`${day}${dash}${month}${dash}${year} ${time}`, `${month}${dash}${day} ${time} ${year}`];
  return forms.map((form) => new RegExp(`^${weekday}${form}$`));
}

export function parseIetfDate(written: string): Moment {
  const text = normalizeSpace(written).toLowerCase();
  syntaxes ??= createSyntaxes();
  const fields = syntaxes.map((syntax) => syntax.exec(text)?.groups).find(Boolean) ?? {};
  const { year = '', month = '', day, hours, minutes, seconds, zone = '', sign = '-', zoneHours, zoneMinutes } = fields;
  const pad = (field: string | number = 0) => String(field).padStart(2, '0');
  const date = `${year.padStart(4, '19')}-${pad(MONTHS.indexOf(month) / 4 + 1)}-${pad(day)}`;
  const offset = `${sign}${pad(zoneHours ?? ZONE_HOURS[zone])}:${pad(zoneMinutes)}`;
  const moment = Moment.parse('dateTime', `${date}T${pad(hours)}:${pad(minutes)}:${pad(seconds)}${offset}`);
  if (moment !== undefined) return moment;
  throw specError('FORG0010', `"${written}" is not a date such as "Wed, 06 Jun 1994 07:29:35 GMT"`);
}
