import type { Rule } from '../rule';

/** It is about a project and not one of its configs, so `diagnoseProject` finds it. */
export const invalidSettings: Rule = {
  code: 'invalid-settings',
  severity: 'error',
  summary: 'A `pipelines.yml`, `logstash.yml` or `logstash-workbench.json` that cannot be read.',
  explanation: `
    These say which files form a pipeline and how to read them. While one is broken, the configs are checked without
    it, so other diagnostics may be wrong. A rule code that does not exist in the \`rules\` setting is a warning.`,
  example: {
    file: 'pipelines.yml',
    beside: { 'web.conf': 'input { stdin { } } output { stdout { } }' },
    bad: `
      pipeline.id: web
      path.config: web.conf`,
    good: `
      - pipeline.id: web
        path.config: web.conf`,
  },
};
