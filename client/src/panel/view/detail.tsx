import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { EventDetail, MissDetail, RowDetail, RunResults } from '../../../../server/src/protocol';
import { counted } from '../../format';
import { act, useAnswer } from './extension-link';
import { Changes, FieldTree } from './fields';
import { CapturedLine, PlaceLink, Sign, Switch, visible } from './parts';
import { Trace } from './trace';

const TABS = ['Events', 'Trace'] as const;

/** The current row in full. */
export function Detail({
  index,
  results: { runId, sampleCount },
}: {
  index: number;
  results: RunResults;
}): JSX.Element {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Events');
  const { result: detail, error } = useAnswer('logstash/rowDetail', { index }, String(runId));
  const shown = detail?.index ?? index;
  const isBehind = detail?.index !== index || detail.runId !== runId;
  return (
    <section class="detail" aria-label="The current line" aria-busy={isBehind && error === undefined}>
      <div class="bar">
        <Switch label="Show" choices={TABS} value={tab} onChange={setTab} />
        <h2>{shown < sampleCount ? `Line ${shown + 1}` : 'At the end'}</h2>
        <button disabled={!detail} onClick={() => detail && act({ kind: 'copy', text: detail.json })}>
          Copy as JSON
        </button>
      </div>
      <div class="detail-body" tabIndex={0}>
        {error !== undefined && <p class="notice error">{error}</p>}
        {detail &&
          (tab === 'Events' ? (
            <Events detail={detail} />
          ) : (
            <Trace steps={detail.steps} omitted={detail.omitted.steps} />
          ))}
      </div>
    </section>
  );
}

function Events({ detail: { pieces, notes, misses, effect, events, omitted } }: { detail: RowDetail }): JSX.Element {
  return (
    <>
      {misses.length === 0 && pieces.length > 0 && (
        <p class="sample">
          <CapturedLine pieces={pieces} />
        </p>
      )}
      {misses.map((miss) => (
        <Miss miss={miss} />
      ))}
      {notes.map(({ outcome, message, place }) => (
        <p class="note">
          <Sign mark={outcome} /> {outcome === 'notSimulated' && 'Not simulated: '}
          {visible(message)} {place && <PlaceLink place={place} />}
        </p>
      ))}
      {effect && (
        <details open>
          <summary>What the selection did</summary>
          {effect.length > 0 ? <Changes changes={effect} /> : <p class="faint">It changed no field.</p>}
        </details>
      )}
      {events.map((event, index) => (
        <details open class="event">
          <summary>{events.length > 1 ? `Event ${index + 1}` : 'Event'}</summary>
          <Event event={event} />
        </details>
      ))}
      {omitted.events > 0 && (
        <p class="faint">And {counted(omitted.events, 'more event')}: Copy as JSON has them all.</p>
      )}
    </>
  );
}

function Miss({ miss: { before, matched, met, after, cause, route, place } }: { miss: MissDetail }): JSX.Element {
  return (
    <div class="miss">
      <p class="sample">
        {visible(before)}
        <span class="got-through" title="The pattern got this far">
          {visible(matched)}
        </span>
        <mark title="Here it failed">{met === '' ? '∎' : visible(met)}</mark>
        {visible(after)}
      </p>
      <p class="note">
        <Sign mark="failed" /> {visible(cause)} <PlaceLink place={place} />
        {route.length > 1 && <span class="faint route">{route.join(' › ')}</span>}
      </p>
    </div>
  );
}

function Event({ event: { fields, metadata, outputs } }: { event: EventDetail }): JSX.Element {
  return (
    <>
      <FieldTree nodes={fields} />
      {metadata.length > 0 && (
        <div class="apart">
          <h3>@metadata</h3>
          <FieldTree nodes={metadata} />
        </div>
      )}
      {outputs.length > 0 && (
        <div class="apart">
          <h3>Would reach</h3>
          {outputs.map(({ name, place, options }) => (
            <p class="code">
              <PlaceLink place={place}>{name}</PlaceLink>{' '}
              {options.map(([option, value]) => visible(`${option} => ${value}`)).join(', ')}
            </p>
          ))}
        </div>
      )}
    </>
  );
}
