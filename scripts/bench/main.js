// Usage: npm run bench [-- NAME...]     Prints each figure beside its baseline from the same run.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../assets.js';
import { measureEditing } from './editing.js';
import { inTurns, percentile, usageOf, wallTimeOf } from './measure.js';
import { writeLargePipeline } from './project.js';

const NOW = '2026-12-20T00:00:00Z';
const scratch = mkdtempSync(join(tmpdir(), 'lsw-bench-'));
const lsw = join(scratch, 'dist', 'lsw.js');
const here = (name) => join(import.meta.dirname, name);
const run = (workload, log) => [lsw, 'run', here(`${workload}.conf`), '-i', log, '--now', NOW];

const MEASURES = {
  throughput() {
    for (const [workload, target] of Object.entries({ web: 1.9, firewall: 2 })) {
      const log = writeLines(workload, 200_000);
      const yardstick = [here('yardstick.js'), workload, log];
      report(
        `lsw run, ${workload}, 200,000 lines, CPU`,
        'ms',
        target,
        inTurns(
          5,
          () => usageOf(run(workload, log)).cpu,
          () => usageOf(yardstick).cpu,
        ),
      );
    }
  },
  startup() {
    const log = writeLines('web', 1);
    report(
      'lsw run, one line',
      'ms',
      6,
      inTurns(
        21,
        () => wallTimeOf(run('web', log)),
        () => wallTimeOf(['-e', '0']),
      ),
    );
  },
  async editing() {
    const times = await measureEditing(lsw, join(scratch, 'editing'));
    const at = (name, percent) => ({
      value: percentile(times[name], percent),
      baseline: percentile(times.baseline, percent),
    });
    report('edit to diagnostics, 95th percentile', 'ms', 3, at('diagnostics', 95));
    report('completion, 95th percentile', 'ms', 1, at('completion', 95));
    report('hover, 95th percentile', 'ms', 1, at('hover', 95));
    report('edit to diagnostics, median', 'ms', undefined, at('diagnostics', 50));
  },
  memory() {
    const [many, few] = [2_000_000, 200_000].map((count) => run('web', writeLines('web', count)));
    report(
      'memory at 2,000,000 and 200,000 lines',
      'MB',
      1.2,
      inTurns(
        1,
        () => usageOf(many).megabytes,
        () => usageOf(few).megabytes,
      ),
    );
  },
  check() {
    const [large, usual] = [10, 1].map((pipelines) => {
      const root = join(scratch, `check-${pipelines}`);
      for (let index = 0; index < pipelines; index++) writeLargePipeline(root, `pipeline${index}`);
      return [lsw, 'check', root];
    });
    report(
      'lsw check, 750 and 75 files',
      'ms',
      11,
      inTurns(
        3,
        () => wallTimeOf(large),
        () => wallTimeOf(usual),
      ),
    );
  },
  tests() {
    const [many, one] = [1000, 1].map((count) => [lsw, 'test', writeCases(count)]);
    report(
      'lsw test, 1,000 cases and one',
      'ms',
      5,
      inTurns(
        11,
        () => wallTimeOf(many),
        () => wallTimeOf(one),
      ),
    );
  },
};

try {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
  if (!names.every((name) => Object.hasOwn(MEASURES, name)))
    throw new Error(`The measures are ${Object.keys(MEASURES).join(', ')}.`);
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'build.js'), join(scratch, 'dist')], { stdio: 'inherit' });
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  printRow('Measure', 'Ours', 'Baseline', 'Times', 'Target', '');
  for (const name of names) await MEASURES[name]();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function report(measure, unit, target, { value, baseline }) {
  const show = (figure) => `${figure.toFixed(figure < 100 ? 1 : 0)} ${unit}`;
  const times = value / baseline;
  const verdict = target === undefined ? [] : [String(target), times <= target ? 'met' : 'MISSED'];
  printRow(measure, show(value), show(baseline), times.toFixed(2), ...verdict);
}

function printRow(measure, ...figures) {
  console.log(measure.padEnd(42) + figures.map((figure) => figure.padStart(10)).join(''));
}

function writeLines(workload, count) {
  const path = join(scratch, `${workload}-${count}.log`);
  const file = openSync(path, 'w');
  execFileSync(process.execPath, [here('lines.js'), workload, String(count)], { stdio: ['ignore', file, 'inherit'] });
  closeSync(file);
  return path;
}

/** A test file for the firewall pipeline, whose expectations are recorded by `--update`. */
function writeCases(count) {
  const folder = join(scratch, `tests-${count}`);
  mkdirSync(folder);
  const lines = execFileSync(process.execPath, [here('lines.js'), 'firewall', String(count)], { encoding: 'utf8' })
    .trimEnd()
    .split('\n');
  const cases = lines.map((line) => `  - input: [${JSON.stringify(line)}]\n    expected: []\n`);
  const head = `version: 1\npipeline: ${JSON.stringify(here('firewall.conf'))}\nnow: ${NOW}\ntestcases:\n`;
  writeFileSync(join(folder, 'firewall.logstash-test.yaml'), head + cases.join(''));
  wallTimeOf([lsw, 'test', folder, '--update']);
  return folder;
}
