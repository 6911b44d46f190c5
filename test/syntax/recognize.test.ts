import { expect, test } from 'vitest';
import { kindByContent } from '../../server/src/syntax/recognize';

test.each([
  ['pipeline', '10-web.conf', '# web\nfilter {\n  drop { }\n}\n'],
  ['pipeline', 'in.cfg', 'input { stdin { } }'],
  ['pipeline', 'part.conf', 'grok {\n  match => { "message" => "%{WORD}" }\n}'],
  ['pipeline', 'main.conf.erb', '<% if @tls %>\ninput {\n  tcp { port => 1 }\n}\n<% end %>'],
  ['patterns', 'extra', 'QUEUE_ID [0-9A-F]+\nLINE %{QUEUE_ID:id}: .*\n'],
  ['patterns', 'patterns/mail', '# mail\nQUEUE_ID [0-9A-F]+\n'],
  [undefined, 'nginx.conf', 'events { worker_connections 512; }\nhttp {\n  server { listen 80; }\n}\n'],
  [undefined, 'syslog-ng.conf', 'filter {\n  level(err);\n};\n'],
  [undefined, 'httpd.conf', 'LogFormat "%h %{Referer}i" combined\n'],
  [undefined, 'Dockerfile', 'FROM node\nRUN npm ci\nCMD ["node", "main.js"]\n'],
  [undefined, 'NOTES', ''],
])('%s: %s', (kind, path, text) => {
  expect(kindByContent(path, text)).toBe(kind);
});
