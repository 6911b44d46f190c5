import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../filters/outcome';

const print = (template: string) =>
  outcomeOf(`mutate { add_field => { "out" => "${template}" } }`, { '@timestamp': '2021-01-03T04:05:06.123Z' });

describe('a java.time pattern', () => {
  test.each([
    ['G GGGG GGGGG', 'AD Anno Domini A'],
    ['g', '59217'],
    ['VV v', 'Z Z'],
    ["[yyyy[-MM]]'#]sss'", '2021-01#]sss'],
    ["hh 'o''clock' a", "04 o'clock AM"],
  ])('%s prints %s', async (pattern, text) => {
    expect((await print(`%{{${pattern}}}`)).event.out).toBe(text);
  });

  test.each([
    ['HH:mm:ss.sss', 'has sss'],
    ['hh:mm aa', 'has aa'],
    ['ddd', 'has ddd'],
    ['V', 'has V'],
    ["yyyy'T", 'never closed'],
    ['yyyy#', 'quotes around #'],
    ['yyyy]', 'quotes around ]'],
  ])('%s is an error', async (pattern, cause) => {
    const { event, causes } = await print(`%{{${pattern}}}`);
    expect(event.tags).toEqual(['_mutate_error']);
    expect(causes).toEqual([expect.stringContaining(cause)]);
  });
});

test('a Joda pattern takes any count of a letter', async () => {
  expect((await print('%{+ss.sss aa GGGG}')).event.out).toBe('06.006 AM AD');
});
