import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { RowMark, RunResults } from '../../../../server/src/protocol';
import { formatCount } from '../../format';
import { CauseList } from './cause-list';
import { Detail } from './detail';
import { act } from './extension-link';
import { MARKS, Sign, Switch } from './parts';
import { type RowFilter, RowList } from './row-list';
import { Timings } from './timings';

const VIEWS = ['Lines', 'Table', 'Filters'] as const;
const ALWAYS_COUNTED: readonly RowMark[] = ['parsed', 'failed', 'dropped', 'crashed', 'notSimulated'];
const COUNTED_IF_ANY: readonly RowMark[] = ['unreached', 'changed'];

export function Results({
  results,
  isStale,
  canSave,
}: {
  results: RunResults;
  isStale: boolean;
  canSave: boolean;
}): JSX.Element {
  const [filter, setFilter] = useState<RowFilter>({ search: '' });
  const [view, setView] = useState<(typeof VIEWS)[number]>('Lines');
  const [current, setCurrent] = useState<number>();
  const [chosen, setChosen] = useState<readonly number[]>([]);
  const { search, mark } = filter;
  // Causes are numbered anew in each run.
  const [causeRun, setCauseRun] = useState(0);
  const cause = causeRun === results.runId ? filter.cause : undefined;
  const marks = [...ALWAYS_COUNTED, ...COUNTED_IF_ANY.filter((other) => results.counts[other] > 0 || other === mark)];
  const toSave = chosen.length > 0 ? [...chosen] : current === undefined ? [] : [current];
  const chooseCause = (id: number | undefined): void => {
    setCauseRun(results.runId);
    setFilter({ search, cause: id });
  };
  return (
    <div class={`results ${isStale ? 'stale' : ''}`}>
      <div class="bar counts" role="group" aria-label="Show only">
        {marks.map((other) => (
          <button
            class={results.counts[other] === 0 ? 'zero' : ''}
            aria-pressed={other === mark}
            onClick={() => setFilter({ search, mark: other === mark ? undefined : other })}
          >
            <span aria-hidden="true">
              <Sign mark={other} />
            </span>
            {formatCount(results.counts[other])} {MARKS[other].label}
          </button>
        ))}
      </div>
      <CauseList results={results} chosen={cause} onChoose={chooseCause} />
      <div class="bar tools">
        <Switch label="View" choices={VIEWS} value={view} onChange={setView} />
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          title="Search the lines and their events"
          value={search}
          onInput={({ currentTarget }) => setFilter({ ...filter, search: currentTarget.value })}
        />
        <button title="Open all events as a document" onClick={() => act({ kind: 'openAll' })}>
          Open all
        </button>
        {canSave && (
          <button
            title="Write the chosen rows as test cases. Shift, Ctrl or Space choose several."
            disabled={toSave.length === 0 || isStale}
            onClick={() => act({ kind: 'saveAsTest', indexes: toSave })}
          >
            Save as Test{toSave.length > 1 && ` (${toSave.length})`}
          </button>
        )}
      </div>
      {view === 'Filters' ? (
        <Timings filters={results.filters} />
      ) : (
        <>
          <RowList
            key={JSON.stringify([search, mark, cause])}
            results={results}
            filter={{ search, mark, cause }}
            isTable={view === 'Table'}
            chosen={chosen}
            onChoose={setChosen}
            onCurrent={setCurrent}
          />
          {current !== undefined && <Detail index={current} results={results} />}
        </>
      )}
    </div>
  );
}
