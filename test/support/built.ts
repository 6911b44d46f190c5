import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/assets.js';

const CACHE = join(ROOT, 'node_modules', '.cache', 'built-for-tests');

let folder: string | undefined;

/** The path of a built file, such as lsw.js or server.js. The first call of a test run builds them all. */
export function built(name: string) {
  // The workers of one run share their parent. Its number may come again, and so the sources' age counts too.
  folder ??= buildInto(join(CACHE, `${process.ppid}-${lastChange()}`));
  return join(folder, 'dist', name);
}

function buildInto(target: string) {
  if (existsSync(target)) return target;
  mkdirSync(CACHE, { recursive: true });
  for (const old of readdirSync(CACHE).filter((name) => !isRunning(parseInt(name)))) {
    rmSync(join(CACHE, old), { recursive: true, force: true });
  }
  const draft = mkdtempSync(`${target}-`);
  writeFileSync(join(draft, 'package.json'), '{ "type": "module" }');
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'build.js'), join(draft, 'dist')]);
  try {
    renameSync(draft, target);
  } catch (error) {
    // Another worker was quicker.
    if (!existsSync(target)) throw error;
  }
  return target;
}

function lastChange() {
  const paths = ['server', 'patterns', 'scripts'].flatMap((name) =>
    readdirSync(join(ROOT, name), { recursive: true, encoding: 'utf8' }).map((path) => join(ROOT, name, path)),
  );
  return Math.max(...paths.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0));
}

function isRunning(pid: number) {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
