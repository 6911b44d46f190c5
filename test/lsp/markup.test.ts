import { describe, expect, it } from 'vitest';
import { code, codeBlock, paragraph, place, type RichBlock } from '../../server/src/features/rich-text';
import { toMarkup } from '../../server/src/lsp/markup';

const markdown = (block: RichBlock) => toMarkup([block], true, (path) => `file://${path}`).value;

describe("in Markdown, a user's text", () => {
  it.each([
    ['[run](command:quit)', '\\[run\\](command:quit)'],
    ['<img src=x> &amp;', '\\<img src=x\\> \\&amp;'],
    ['https://example.com www.example.com a@example.com', 'https\\://example.com www\\.example.com a\\@example.com'],
    ['*a* _b_ snake_case `c` $(bug)', '\\*a\\* \\_b\\_ snake_case \\`c\\` \\$(bug)'],
    ['one\n\n# two', 'one\\\\n\\\\n\\# two'],
    ['    - item', '\\- item'],
    ['1. item', '1\\. item'],
  ])('stays text in a paragraph: %j', (text, expected) => expect(markdown(paragraph(text))).toBe(expected));

  it.each([
    ['a`b', '``a`b``'],
    ['``', '``` `` ```'],
    ['a\n\n[b](c)', '`a\\n\\n[b](c)`'],
    ['\u202Ea', '`\\u202ea`'],
  ])('cannot leave a code span: %j', (text, expected) => expect(markdown(paragraph(code(text)))).toBe(expected));

  it('cannot leave a code block', () => {
    expect(markdown(codeBlock('text', '````\n<b>'))).toBe('`````text\n````\n<b>\n`````');
  });

  it("cannot leave a link as a file's name", () => {
    const location = { source: { path: '/a) [b].conf', text: '\nx' }, start: 1, end: 2 };
    expect(markdown(paragraph(place(location)))).toBe('[a) \\[b\\].conf:2](file:///a%29%20[b].conf#L2)');
  });
});
