import type { JSX } from 'preact';
import type { FilterStatistics } from '../../../../server/src/protocol';
import { formatMillis } from '../../format';
import { PlaceLink, visible } from './parts';

/** How each filter fared over all the samples. */
export function Timings({ filters }: { filters: readonly FilterStatistics[] }): JSX.Element {
  const longest = Math.max(...filters.map(({ millis }) => millis));
  return (
    <div class="timings">
      <table>
        <thead>
          <tr>
            <th>Filter</th>
            <th>Result</th>
            <th colSpan={2} title="Time spent here, which shows where a pipeline is slow. Logstash's own times differ.">
              Time
            </th>
          </tr>
        </thead>
        <tbody>
          {filters.map(({ name, place, note, millis, hasFailures, isSlowest }) => (
            <tr>
              <td>
                <PlaceLink place={place}>{visible(name)}</PlaceLink> <span class="faint">{place.label}</span>
              </td>
              <td class={hasFailures ? 'failed' : ''}>{note}</td>
              <td class="millis">{formatMillis(millis)}</td>
              <td>
                <progress aria-hidden="true" value={millis} max={longest} /> {isSlowest && <strong>slowest</strong>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
