/** The csv filter's `convert`, which uses the converters of Ruby's CSV. Text that does not convert stays as it is. */
import { ChoiceError } from '../../catalog/coerce';
import type { Options } from '../../catalog/options';
import { toText } from '../../catalog/setting';
import { EventError } from '../errors';
import type { World } from '../event';
import { daysInMonth, SECONDS_PER_DAY, toEpochDay } from '../time/calendar';
import { MONTHS } from '../time/date-names';
import { Timestamp } from '../time/timestamp';
import { lenientInstantOf, parseOffset } from '../time/zone';
import { CASE_CHANGES, strip } from '../values/ruby-strings';
import { Float, integer, parseInteger, type Value } from '../values/value';
import type { Cell } from './csv-row';

export type ConvertCell = (cell: Cell, world: World) => Value;

/** By the name of the column. */
export function readCellConversions(options: Options): Map<string, ConvertCell> {
  return new Map(
    options.entries('convert').map(({ key, value }) => {
      const type = toText(value).text;
      const convert = CONVERSIONS.get(type);
      const choices = [...CONVERSIONS.keys()];
      const meant = choices.find((choice) => type !== '' && choice.startsWith(type));
      if (!convert) throw new ChoiceError('the type in convert', value, choices, meant);
      return [toText(key).text, convert];
    }),
  );
}

const orAsItIs =
  (convert: (text: string, world: World) => Value): ConvertCell =>
  (cell, world) =>
    cell === null ? null : (convert(cell, world) ?? cell);

const CONVERSIONS = new Map<string, ConvertCell>(
  Object.entries({
    integer: orAsItIs(toInteger),
    float: orAsItIs(toFloat),
    boolean: toBoolean,
    date: orAsItIs(toDate),
    date_time: orAsItIs(toDateTime),
  }),
);

/** Without its blanks, and without the underscores that may stand between digits. */
function bareNumber(text: string): string {
  return text.includes('\0') ? text : strip(text).replace(/(?<=[\da-f])(?<!^[+-]?0[bd])_(?=[\da-f])/gi, '');
}

function toInteger(text: string): Value {
  if (/^[1-9]\d*$/.test(text)) return parseInteger(text);
  if (/^\s*[+-]?0_[bd]/i.test(text)) return undefined;
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|0o?[0-7]+|0d\d+|[1-9]\d*|0)$/i.exec(bareNumber(text)) ?? [];
  if (digits === undefined) return undefined;
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o').replace(/^0d/i, ''));
  return integer(sign === '-' ? -size : size);
}

function toFloat(text: string): Value {
  const number = bareNumber(text);
  const isDecimal = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(number) && !/_e|e_/i.test(text);
  return isDecimal || /^0x[\da-fA-F]+$/.test(number) ? new Float(Number(number)) : undefined;
}

function toBoolean(cell: Cell): Value {
  if (cell === null) throw new EventError('an empty value cannot be converted to a boolean: set skip_empty_columns');
  const text = CASE_CHANGES.lowercase(strip(cell));
  return text === 'true' || (text === 'false' ? false : text);
}

const NAMED_DAY = String.raw`(?:\w+,?\s+)?(?<month>[a-z]\w*)\s+(?<day>\d\d?)`;
const ISO_DAY = String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)`;
const LAST_YEAR = String.raw`,?\s+(?<year>\d{2,4})`;
const ISO_CLOCK = String.raw`[T\s](?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.(?<fraction>\d+))?(?<offset>[+-]\d\d:\d\d|Z)?)?`;
const LOOSE_CLOCK = String.raw`\s+(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?)`;

const DATES = [new RegExp(`^${ISO_DAY}$`), new RegExp(`^${NAMED_DAY}${LAST_YEAR}$`, 'i')];
const DATE_TIMES = [
  new RegExp(`^${ISO_DAY}(?:${ISO_CLOCK})?$`),
  new RegExp(`^${NAMED_DAY}${LOOSE_CLOCK}${LAST_YEAR}$`, 'i'),
];

type Groups = Readonly<Record<string, string | undefined>>;

function toDate(text: string, { zone }: World): Value {
  const midnight = midnightOf(groupsOf(text, DATES));
  return midnight === undefined ? undefined : new Timestamp(lenientInstantOf(midnight, zone), 0);
}

function toDateTime(text: string, world: World): Value {
  const groups = groupsOf(text, DATE_TIMES);
  const midnight = midnightOf(groups);
  const [hour, minute, second] = [Number(groups.hour ?? 0), Number(groups.minute ?? 0), Number(groups.second ?? 0)];
  // Ruby takes 24:00:00 for the next midnight, and a leap second for the one before it.
  const clock = hour * 3600 + minute * 60 + Math.min(second, 59);
  if (midnight === undefined || minute > 59 || second > 60 || clock > SECONDS_PER_DAY) return undefined;
  const nanos = Number((groups.fraction ?? '').slice(0, 9).padEnd(9, '0'));
  const timestamp = new Timestamp(midnight + clock - (parseOffset(groups.offset ?? '') ?? 0), nanos);
  return world.isLogstash7 ? timestamp.cutToMillis() : timestamp;
}

function groupsOf(text: string, forms: readonly RegExp[]): Groups {
  return forms.map((form) => form.exec(text)?.groups).find(Boolean) ?? {};
}

function midnightOf(groups: Groups): number | undefined {
  if (groups.year === undefined || groups.month === undefined) return undefined;
  const name = groups.month.slice(0, 3).toLowerCase();
  const month = Number(name) || MONTHS.findIndex((full) => full.slice(0, 3).toLowerCase() === name) + 1;
  const written = Number(groups.year);
  const year = groups.year.length > 2 ? written : written + (written >= 69 ? 1900 : 2000);
  const day = Number(groups.day);
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? toEpochDay(year, month, day) * SECONDS_PER_DAY : undefined;
}
