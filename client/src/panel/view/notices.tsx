import type { JSX } from 'preact';
import type { Problem, RunStatus } from '../../../../server/src/protocol';
import { counted, formatCount } from '../../format';
import { PlaceLink, visible } from './parts';

export function Notices({ status: { error, results, phase } }: { status: RunStatus }): JSX.Element {
  const cut =
    results?.isCut &&
    `These are the first ${formatCount(results.sampleCount)} lines. To run them all, use lsw run in a terminal.`;
  const cancelled = phase === 'cancelled' && `Cancelled after ${counted(results?.rowCount ?? 0, 'line')}.`;
  return (
    <div class="notices" aria-live="polite">
      {error && <Notice level="error" problem={error} />}
      {error && results && results.rowCount > 0 && (
        <Notice level="stale" problem={{ message: 'Stale: the results below are from the last run that worked.' }} />
      )}
      {[cut, cancelled].map((message) => message && <Notice level="info" problem={{ message }} />)}
      {!error && results?.warnings.map((warning) => <Notice level="warning" problem={warning} />)}
    </div>
  );
}

function Notice({
  level,
  problem: { message, place },
}: {
  level: 'error' | 'warning' | 'info' | 'stale';
  problem: Problem;
}): JSX.Element {
  return (
    <p class={`notice ${level}`}>
      {place && <PlaceLink place={place} />} {visible(message)}
    </p>
  );
}
