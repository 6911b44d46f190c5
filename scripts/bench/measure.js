import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** Runs a Node program with its output thrown away. Gives its CPU milliseconds and its peak megabytes. */
export function usageOf(args) {
  const { output } = runNode(['--require', join(import.meta.dirname, 'usage.cjs'), ...args]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]));
  return { cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
}

/** The milliseconds from a Node program's start to its end. */
export function wallTimeOf(args) {
  const start = performance.now();
  runNode(args);
  return performance.now() - start;
}

/** Takes turns between the two, so that a busy moment of the machine weighs on both. Gives their medians. */
export function inTurns(rounds, measure, measureBaseline) {
  const pairs = Array.from({ length: rounds }, () => [measure(), measureBaseline()]);
  const medianOf = (side) =>
    percentile(
      pairs.map((pair) => pair[side]),
      50,
    );
  return { value: medianOf(0), baseline: medianOf(1) };
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

function runNode(args) {
  const result = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  if (result.status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${result.stderr}`);
  return result;
}
