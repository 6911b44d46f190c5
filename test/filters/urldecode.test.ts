import { expect, test } from 'vitest';
import { outcomeOf, refusalOf } from './outcome';

test.each([
  ['ISO-8859-1', 'é %E9 %80', 'Ã© é \x80'],
  ['ISO-8859-15', '%A4', '€'],
  ['Windows-1252', '%81%99', '\uFFFD™'],
  ['Shift_JIS', '%93%FA%96%7B', '日本'],
  ['US-ASCII', 'a%E9', 'a\uFFFD'],
  ['UTF-8', '%E2%82x😀%ED%A0%80', String.raw`\xE2\x82x😀\xED\xA0\x80`],
  ['UTF-8', '%EF%BB%BFa', '\uFEFFa'],
])('%s reads %s', async (charset, text, message) => {
  expect((await outcomeOf(`urldecode { charset => "${charset}" }`, text)).event).toEqual({ message });
});

test('values are decoded at any depth, and keys are not', async () => {
  const { event } = await outcomeOf('urldecode { }', { message: [{ '%41': ['%42', 5] }] });
  expect(event).toEqual({ message: [{ '%41': ['B', 5] }] });
});

test('an encoding that we lack is not simulated', async () => {
  const { event, notSimulated } = await outcomeOf('urldecode { charset => "IBM037" }', '%41');
  expect([event, notSimulated]).toEqual([{ message: '%41' }, [expect.stringContaining('we lack the encoding IBM037')]]);
});

test('the case of a charset matters', async () => {
  expect(await refusalOf('urldecode { charset => "windows-1252" }')).toContain('did you mean Windows-1252?');
});
