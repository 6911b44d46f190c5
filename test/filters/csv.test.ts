import { expect, test } from 'vitest';
import { eventsOf } from '../support/lsw';
import { outcomeOf } from './outcome';

const rowOf = async (options: string, text: string, flags = '') =>
  (await outcomeOf(`csv { target => "row" ${options} }`, text, { flags })).event.row;

test('empty and unnamed values can be left out', async () => {
  const options = 'columns => ["a", "b", "c"] skip_empty_columns => true autogenerate_column_names => false';
  expect(await rowOf(options, ',"",3,4')).toEqual({ c: '3' });
});

test('a quote_char of \\x00 turns quoting off', async () => {
  expect(await rowOf('quote_char => "\\x00"', '"a,b"')).toEqual({ column1: '"a', column2: 'b"' });
});

test('a dollar sign may be the quote', async () => {
  expect(await rowOf('quote_char => "$"', '$a$$b$')).toEqual({ column1: 'a$b' });
});

test('the header is dropped wherever it occurs', async () => {
  const filter = 'csv { columns => ["a"] skip_header => true remove_field => "message" }';
  expect(await eventsOf(filter, ['1', 'a', '2'])).toEqual([{ a: '1' }, { a: '2' }]);
});

test.each([
  ['integer', '-0o17', -15],
  ['integer', '0d19', 19],
  ['integer', '0_7', 7],
  ['integer', '1__0', '1__0'],
  ['integer', '0b_1', '0b_1'],
  ['float', '0x1F', 31],
  ['float', '1.', '1.'],
  ['float', '1_e3', '1_e3'],
  ['date', 'sept 5 70', '1970-09-04T15:00:00.000Z'],
  ['date_time', 'Tue Mar 5 4:7:9 2024', '2024-03-05T04:07:09.000Z'],
  ['date_time', '2024-03-05 14:07', '2024-03-05T14:07:00.000Z'],
  ['date_time', '2024-03-05T14:07:09.25+02:00', '2024-03-05T12:07:09.250Z'],
  ['date_time', '2024-03-05T14:07Z', '2024-03-05T14:07Z'],
])('convert to %s makes of %s, in Tokyo, %s', async (type, text, value) => {
  expect(await rowOf(`convert => { "column1" => "${type}" }`, text, '--timezone Asia/Tokyo')).toEqual({
    column1: value,
  });
});

test.each([
  ['', 'a,"b', 'the quote at character 3 is never closed'],
  ['', 'a,5" disk', 'a quote stands inside a value that has none around it, at character 4'],
  ['', '"a" ,b', 'text follows the closing quote of a value, at character 4'],
  ['', '', 'message is empty'],
  ['', 5, 'message is an integer, not a string'],
  ['quote_char => "ab"', 'a', 'quote_char must be one character'],
])('a failure names its cause: %s %s', async (options, message, cause) => {
  const { event, causes } = await outcomeOf(`csv { ${options} }`, { message });
  expect([event.tags, causes]).toEqual([['_csvparsefailure'], [cause]]);
});
