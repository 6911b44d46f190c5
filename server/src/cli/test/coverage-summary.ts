import { positionAt } from '../../syntax/source';
import type { CoveragePoint, FileCoverage } from '../../testing';
import { shownPath } from '../excerpt';
import { printable } from '../terminal';

/** A line for each config, with the lines that no test reaches, and one for all of them. */
export function describeCoverage(files: readonly FileCoverage[], cwd: string): string {
  const lines = files.map(({ source, points }) => {
    const unreached = points
      .filter(({ hits }) => hits === 0)
      .map(({ location }) => positionAt(source, location.start).line);
    const numbers = [...new Set(unreached)];
    const gaps = numbers.length > 0 ? `; not reached: line${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}` : '';
    return `  ${printable(shownPath(source.path, cwd))}: ${describeShares(points)}${gaps}\n`;
  });
  return `\nCoverage: ${describeShares(files.flatMap(({ points }) => points))}\n${lines.join('')}`;
}

function describeShares(points: readonly CoveragePoint[]): string {
  const share = (kind: CoveragePoint['kind'], noun: string): string => {
    const all = points.filter((point) => point.kind === kind);
    const reached = all.filter(({ hits }) => hits > 0).length;
    // Rounded down, so that 100% means all.
    const percent = all.length > 0 ? ` (${Math.floor((100 * reached) / all.length)}%)` : '';
    return `${reached}/${all.length} ${noun}${percent}`;
  };
  return `${share('filter', 'filters')}, ${share('branch', 'branches')}`;
}
