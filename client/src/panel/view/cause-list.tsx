import type { JSX } from 'preact';
import type { RunResults } from '../../../../server/src/protocol';
import { counted } from '../../format';
import { act } from './extension-link';
import { PlaceLink, visible } from './parts';

interface Props {
  results: RunResults;
  chosen: number | undefined;
  onChoose: (cause: number | undefined) => void;
}

/** Why lines did not match, or never reached the selection. A count shows only those lines. */
export function CauseList({
  results: { causes, counts, rowCount, unexplained },
  chosen,
  onChoose,
}: Props): JSX.Element | null {
  const isNeverReached = rowCount > 0 && counts.unreached === rowCount;
  const shown = causes.filter(({ kind }) => kind === 'miss' || isNeverReached);
  if (shown.length === 0) return null;
  return (
    <details class="causes" open>
      <summary>{isNeverReached ? 'No line reaches the selection' : 'Why lines did not match'}</summary>
      <ul>
        {shown.map(({ id, text, count, place, repair }) => (
          <li>
            <button
              aria-pressed={id === chosen}
              title="Show only these lines"
              onClick={() => onChoose(id === chosen ? undefined : id)}
            >
              {counted(count, 'line')}
            </button>
            <span>
              {visible(text)} <PlaceLink place={place} />
            </span>
            {repair && (
              <button
                class="primary"
                title={`Write ${repair.newText} in ${repair.place.label}`}
                onClick={() => act({ kind: 'repair', repair })}
              >
                {visible(repair.title)}
              </button>
            )}
          </li>
        ))}
        {unexplained > 0 && <li class="faint">{counted(unexplained, 'more failing line')}, not examined</li>}
        {counts.failed === rowCount && (
          <li>
            <button onClick={() => act({ kind: 'suggest' })}>Suggest a pattern from these samples</button>
          </li>
        )}
      </ul>
    </details>
  );
}
