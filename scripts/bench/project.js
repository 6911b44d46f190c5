import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes a pipeline of 75 files and 15,000 lines, of which one file has 3,000. Gives the path of that one. */
export function writeLargePipeline(root, name = 'conf.d') {
  const folder = join(root, name);
  mkdirSync(folder, { recursive: true });
  mkdirSync(join(root, 'patterns'), { recursive: true });
  const definitions = Array.from(
    { length: 100 },
    (_, index) => `APP_${index} %{WORD:[app][verb]} #${index} %{NOTSPACE:[app][object]}\n`,
  );
  writeFileSync(join(root, 'patterns', 'apps'), definitions.join(''));

  let blocks = 0;
  for (let file = 0; file < 75; file++) {
    const count = file === 40 ? 150 : 8 + Number(file < 8);
    const text = Array.from({ length: count }, () => block(`${name}_${blocks}`, blocks++)).join('');
    writeFileSync(join(folder, `${String(file).padStart(2, '0')}.conf`), `filter {\n${text}}\n`);
  }
  return join(folder, '40.conf');
}

/** Twenty lines, whose patterns and fields no other block shares. */
function block(label, number) {
  const app = label.replace(/\W/g, '_');
  return `  # Lines of application ${number}
  if [service][name] == "${app}" and "raw" not in [tags] {
    grok {
      patterns_dir => ["/etc/logstash/patterns"]
      match => { "message" => "^%{TIMESTAMP_ISO8601:[${app}][time]} %{IPORHOST:[${app}][host]} %{APP_${number % 100}} %{INT:[${app}][took]:int} %{GREEDYDATA:[${app}][rest]}" }
      tag_on_failure => ["_${app}_unparsed"]
    }
    date {
      match => ["[${app}][time]", "ISO8601", "yyyy-MM-dd HH:mm:ss"]
    }
    kv { source => "[${app}][rest]" target => "[${app}][details]" }
    mutate {
      rename => { "[${app}][host]" => "[${app}][peer]" }
      add_field => { "[${app}][summary]" => "%{[app][verb]} took %{[${app}][took]} ms" }
      remove_field => ["[${app}][time]", "[${app}][rest]"]
    }
    if [${app}][summary] =~ /^(GET|HEAD) / {
      mutate { add_tag => ["read"] }
    }
  }
`;
}
