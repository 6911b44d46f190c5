// Installs the packed tarball and the git repository outside the checkout, and tries each lsw. Also weighs the .vsix.
import { equal, ok } from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './assets.js';

const MAX_VSIX_BYTES = 15_000_000;
const CONFIG = `filter {
  grok { match => { "message" => "%{INT:count:int}" } }
  ruby { code => 'event.set("double", event.get("count") * 2)' }
}`;

const scratch = mkdtempSync(join(tmpdir(), 'lsw-packages-'));
const shell = (command, cwd, input = '') => execSync(command, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

function tryInstall(name, specifier) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'main.conf'), CONFIG);
  shell(`npm install --no-audit --no-fund "${specifier}"`, folder);
  equal(JSON.parse(shell('npx --no-install lsw run main.conf', folder, '21\n')).double, 42);
  console.log(`ok: lsw runs grok and Ruby when installed from the ${name}`);
}

try {
  shell('npm run package', ROOT);
  const { size } = statSync(join(ROOT, 'logstash-workbench.vsix'));
  ok(size < MAX_VSIX_BYTES, `the .vsix has ${size} bytes`);
  console.log(`ok: the .vsix has ${(size / 1e6).toFixed(1)} MB`);

  shell(`npm pack --pack-destination "${scratch}"`, ROOT);
  tryInstall('tarball', join(scratch, readdirSync(scratch)[0]));
  // This installs the last commit, not the working tree.
  tryInstall('git URL', `git+${pathToFileURL(ROOT).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
