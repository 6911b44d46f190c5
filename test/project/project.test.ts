import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pipelineOf } from '../../server/src/project/pipelines';
import { Workspace } from '../../server/src/project/workspace';
import { folderWith, host, workspaceWith } from '../support/host';
import { eventsOf } from '../support/lsw';

const FILTER = 'filter { drop { } }';

describe('the files of a pipeline', () => {
  function filesOf(path: string, files: Record<string, string>) {
    const { workspace, root, at } = workspaceWith(files);
    return pipelineOf(workspace, at(path)).configs.map(({ source }) => relative(root, source.path));
  }
  const folder = {
    'c/20.conf': FILTER,
    'c/10.conf': 'input { stdin { } }',
    'c/whole.conf': 'input { } output { }',
    'c/nginx.conf': 'http { }',
    'c/10.conf.bak': FILTER,
  };

  test('are the fragments of its folder, in name order', () =>
    expect(filesOf('c/20.conf', folder)).toEqual(['c/10.conf', 'c/20.conf']));
  test('are one file that has its own input and output', () =>
    expect(filesOf('c/whole.conf', folder)).toEqual(['c/whole.conf']));
  test('are those that pipelines.yml names by their deployed path', () => {
    const files = {
      'config/pipelines.yml': '- pipeline:\n    id: fw\n  path.config: "/etc/fw/conf.d/*.{fw,in}"',
      'conf.d/b.fw': FILTER,
      'conf.d/a.in': '',
      'conf.d/c.conf': FILTER,
    };
    expect(filesOf('conf.d/b.fw', files)).toEqual(['conf.d/a.in', 'conf.d/b.fw']);
  });
});

describe('a deployed path is found', () => {
  function found(written: string, files: Record<string, string>) {
    const { workspace, root, at } = workspaceWith(files);
    const resolved = workspace.projectOf(at('site/main.conf')).resolvePatterns(written, at('site/main.conf'), '*');
    return resolved && [resolved.how, ...resolved.files.map((file) => relative(root, file))];
  }
  const files = {
    'site/patterns/a': 'A \\d',
    'patterns/b': 'B \\d',
    'deep/logstash/patterns/c': 'C \\d',
    'mapped é/d': 'D 1',
  };

  test('through pathMappings first', () => {
    const settings = JSON.stringify({ pathMappings: { '/etc': 'deep', '/etc/logstash/patterns/': 'mapped é' } });
    expect(found('/etc/logstash/patterns', { ...files, 'logstash-workbench.json': settings })).toEqual([
      'mapping',
      'mapped é/d',
    ]);
  });
  test("from the config's folder", () => expect(found('./patterns', files)).toEqual(['as-written', 'site/patterns/a']));
  test('from the workspace', () =>
    expect(found('deep/logstash/patterns', files)).toEqual(['as-written', 'deep/logstash/patterns/c']));
  test('by its longest tail', () =>
    expect(found('/no/logstash/patterns', files)).toEqual(['tail', 'deep/logstash/patterns/c']));
  test('by the nearest of equal tails', () =>
    expect(found('/no/patterns', files)).toEqual(['tail', 'site/patterns/a']));
  test('when it is a Windows path', () =>
    expect(found('C:\\logstash\\patterns', files)).toEqual(['tail', 'deep/logstash/patterns/c']));
  test('as any pattern file', () =>
    expect(found('/no/such', { 'x/mail.grok': 'A \\d+' })).toEqual(['any-pattern-file', 'x/mail.grok']));
  test('or not at all', () => expect(found('/no/such', { README: 'text' })).toBeUndefined());
});

test('a loop of symbolic links is entered once', () => {
  const { workspace, root, at } = workspaceWith({ 'a/main.conf': FILTER });
  symlinkSync(root, at('a/loop'));
  symlinkSync(at('self'), at('self'));
  expect(workspace.projectOf(at('a/main.conf')).filesOfKind('pipeline')).toEqual([at('a/main.conf')]);
});

describe('settings', () => {
  const files = {
    'config/logstash.yml': 'config:\n  support_escapes: true\npipeline.ecs_compatibility: v1',
    'config/pipelines.yml': '- { pipeline.id: old, path.config: ../old.conf, pipeline.ecs_compatibility: disabled }',
    'old.conf': FILTER,
    'new.conf': FILTER,
  };

  test("start from logstash.yml and a pipeline's entry in pipelines.yml", () => {
    const { workspace, at } = workspaceWith(files);
    expect(workspace.settingsFor(at('new.conf'))).toMatchObject({ line: 9, ecs: 'v1', supportEscapes: true });
    expect(workspace.settingsFor(at('old.conf'))).toMatchObject({ ecs: 'disabled', supportEscapes: true });
  });

  test("the project's file beats the editor, and flags beat both", () => {
    const root = folderWith({
      ...files,
      'logstash-workbench.json': '\uFEFF{ // ours\n "version": 1, "logstash": 8, "ecs": "v8", "extraPlugins": ["b"], }',
    });
    const settings = { logstash: 7, timezone: 'Asia/Tokyo', extraPlugins: ['a'] } as const;
    const workspace = new Workspace(host, {
      folders: [{ path: root, settings }],
      isTrusted: true,
      flags: { ecs: 'v1' },
    });
    expect(workspace.settingsFor(join(root, 'old.conf'))).toMatchObject({
      line: 8,
      ecs: 'v1',
      timezone: 'Asia/Tokyo',
      extraPlugins: ['a', 'b'],
    });
  });

  test.each([
    ['{ "ecss": "v8" }', 'did you mean ecs?'],
    ['{ "version": 2 }', 'only version 1'],
    ['{ "ecs" "v8" }', 'colon expected'],
    ['{ "logstashHome": "nowhere" }', 'no Logstash patterns'],
  ])('%s is reported', (text, message) => {
    const { workspace, at } = workspaceWith({ 'logstash-workbench.json': text });
    expect(workspace.projectOf(at('a.conf')).settingsErrors).toMatchObject([
      { message: expect.stringContaining(message) },
    ]);
  });

  test("an installed Logstash's patterns replace ours", async () => {
    const gem = 'ls/vendor/bundle/jruby/3.1.0/gems/logstash-patterns-core-4.3.4/patterns';
    const options = {
      files: { [`${gem}/ecs-v1/all`]: 'WORD [a-z-]+\n', [`${gem}/legacy/all`]: 'WORD x\n' },
      flags: '--logstash-home ls',
    };
    expect(await eventsOf('grok { match => { "message" => "%{WORD:w}" } }', ['a-b'], options)).toMatchObject([
      { w: 'a-b' },
    ]);
    await expect(eventsOf('grok { match => { "message" => "%{INT}" } }', [], options)).rejects.toThrow(
      'INT is not defined',
    );
  });
});

test.each([true, false])(
  'with trust %s, files outside the workspace and the environment are read or not',
  (isTrusted) => {
    const outside = join(folderWith({ 'secret.yml': 'a: b' }), 'secret.yml');
    const root = folderWith({ 'main.conf': FILTER });
    symlinkSync(outside, join(root, 'link.yml'));
    const workspace = new Workspace(
      { ...host, environment: new Map([['TOKEN', 'x']]) },
      { folders: [{ path: root }], isTrusted },
    );
    const config = { path: join(root, 'main.conf'), text: FILTER };
    const settings = workspace.settingsFor(config.path);
    const resources = workspace.resourcesFor(settings);
    const reads = [
      resources.readText(outside, config),
      resources.readText('link.yml', config),
      settings.variables.get('TOKEN'),
    ];
    expect(reads.map((read) => read !== undefined)).toEqual([isTrusted, isTrusted, isTrusted]);
    expect(resources.builtInPatterns(true).get('WORD')).toBeDefined();
  },
);
