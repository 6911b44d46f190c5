import type { Rule } from './rule';

/** A rule's documentation in Markdown, without a title. */
export function describeRule({ summary, severity, isFixed, explanation, example }: Rule): string {
  const language = example.file === undefined ? 'logstash' : example.file.endsWith('.yml') ? 'yaml' : 'text';
  const block = (code: string): string => `\`\`\`${language}\n${dedent(code)}\n\`\`\``;
  const place = example.file === undefined ? '' : ` in \`${example.file}\``;
  const beside = Object.keys(example.beside ?? {}).map((name) => `\`${name}\``);
  return [
    summary,
    `Severity: ${severity}${isFixed ? ', always' : ''}.`,
    dedent(explanation),
    `Reported${place}${beside.length > 0 ? `, in a project that has ${beside.join(' and ')}` : ''}:`,
    block(example.bad),
    'Instead:',
    block(example.good),
  ].join('\n\n');
}

/** Text that starts on the line after its backtick loses that line end, and the indentation of its first line. */
export function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').slice(1);
}
