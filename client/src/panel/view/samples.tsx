import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { RunSpec, Samples } from '../../../../server/src/protocol';
import type { SampleOrigin } from '../messages';
import { act } from './extension-link';

/** A text box with more than this in it makes typing slow. */
const MAX_EDITABLE = 200_000;

export function describeSamples(samples: Samples | undefined): string {
  if (!samples) return 'none';
  return samples.kind === 'text' ? 'typed or pasted' : decodeURIComponent(samples.uri.replace(/^.*\//, ''));
}

export function TypedSamples(props: { text: string }): JSX.Element | null {
  const [text, setText] = useState(props.text);
  const [startsOpen] = useState(props.text === '');
  if (text.length > MAX_EDITABLE) return null;
  const onInput = (typed: string): void => {
    setText(typed);
    act({ kind: 'change', change: { samples: { kind: 'text', text: typed } } });
  };
  return (
    <details class="typed" open={startsOpen}>
      <summary>Edit the sample lines</summary>
      <textarea
        aria-label="Sample lines"
        placeholder="One sample on each line"
        rows={4}
        wrap="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
    </details>
  );
}

export function NoSamples({ spec: { samples, uri } }: { spec: RunSpec }): JSX.Element {
  const offer = (origin: SampleOrigin, label: string): JSX.Element => (
    <button onClick={() => act({ kind: 'chooseSamples', origin })}>{label}</button>
  );
  return (
    <section class="empty">
      <h2>{samples?.kind === 'file' ? `${describeSamples(samples)} is empty` : 'No samples yet'}</h2>
      <p>
        {samples
          ? 'Add a few log lines, and they run as you type.'
          : 'Give this file a few log lines. They run again each time you edit it.'}
      </p>
      <div class="bar">
        {samples?.kind === 'file' && <button onClick={() => act({ kind: 'reveal', uri: samples.uri })}>Open it</button>}
        {offer('clipboard', 'Use the clipboard')}
        {samples?.kind !== 'text' && offer('typed', 'Type lines')}
        {offer('file', 'Choose a file…')}
        {!samples && uri.startsWith('file:') && offer('beside', 'Create a samples file')}
      </div>
    </section>
  );
}
