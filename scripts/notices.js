import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './assets.js';

/** The licence and notice texts of every package that one of these files belongs to. */
export function thirdPartyNotices(paths) {
  const folders = paths.flatMap(
    (path) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(resolve(ROOT, path))?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map(noticeOf);
  return `Logstash Workbench includes the following software of others.\n\n${notices.join('\n\n')}\n`;
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = [folder, join(folder, 'dist')]
    .filter((place) => existsSync(place))
    .flatMap((place) =>
      readdirSync(place, { withFileTypes: true }).map((entry) => ({ entry, path: join(place, entry.name) })),
    )
    .filter(({ entry }) => entry.isFile() && /^(?:licen[cs]e|notices?|thirdpartynotices)/i.test(entry.name))
    .map(({ path }) => readFileSync(path, 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence`);
  return [`${'='.repeat(80)}\n${name} ${version}${license ? ` (${license})` : ''}`, ...new Set(texts)].join('\n\n');
}
