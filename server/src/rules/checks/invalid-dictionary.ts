import type { Rule } from '../rule';

/** The readers load on demand and a large file takes seconds, so `diagnoseDictionaries` works apart from the other rules. */
export const invalidDictionary: Rule = {
  code: 'invalid-dictionary',
  severity: 'error',
  summary: 'A `translate` dictionary file that Logstash refuses or misreads.',
  explanation: `
    Logstash refuses to start on a dictionary that is not UTF-8, does not parse, or has another ending than \`.yml\`,
    \`.yaml\`, \`.json\` or \`.csv\`. With \`regex => true\`, each key must also be a regex.

    It is a warning where the file loads but keys cannot match: a CSV file with semicolons, or a YAML key such as \`404\`
    that needs quotes to be a string.`,
  example: {
    beside: { 'list.yml': '- not found', 'status.yml': '"404": not found' },
    bad: `filter { translate { source => "code" dictionary_path => "list.yml" } }`,
    good: `filter { translate { source => "code" dictionary_path => "status.yml" } }`,
  },
};
