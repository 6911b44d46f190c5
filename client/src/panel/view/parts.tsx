/** Small pieces that several views use. */
import type { ComponentChildren, JSX } from 'preact';
import type { LinePiece, Place, RowMark, Scalar } from '../../../../server/src/protocol';
import { act } from './extension-link';

/** Each has a sign of its own, so that colour is never the only cue. */
export const MARKS: Record<RowMark, { label: string; sign: string }> = {
  parsed: { label: 'parsed', sign: '✓' },
  failed: { label: 'tagged as failed', sign: '✗' },
  dropped: { label: 'dropped', sign: '⊘' },
  crashed: { label: 'crashed', sign: '‼' },
  notSimulated: { label: 'not simulated', sign: '?' },
  unreached: { label: 'not reached', sign: '↷' },
  changed: { label: 'changed', sign: '●' },
};

export function Sign({ mark }: { mark: RowMark | undefined }): JSX.Element {
  if (!mark) return <span class="sign" />;
  const { label, sign } = MARKS[mark];
  return (
    <span class={`sign ${mark}`} role="img" aria-label={label} title={label}>
      {sign}
    </span>
  );
}

export function PlaceLink({ place, children }: { place: Place; children?: ComponentChildren }): JSX.Element {
  return (
    <button
      class="link"
      title={`Show ${place.label}`}
      onClick={() => act({ kind: 'reveal', uri: place.uri, range: place.range })}
    >
      {children ?? place.label}
    </button>
  );
}

export function ValueText({ value }: { value: Scalar }): JSX.Element {
  return (
    <span class={`value ${value.type}`} title={value.type}>
      {visible(value.text)}
    </span>
  );
}

export function CapturedLine({ pieces }: { pieces: readonly LinePiece[] }): JSX.Element {
  return (
    <>
      {pieces.map(({ text, field }) =>
        field === undefined ? (
          visible(text)
        ) : (
          <span class={`capture tint-${tintOf(field)}`} title={field}>
            {visible(text)}
          </span>
        ),
      )}
    </>
  );
}

/** A group of buttons of which one is pressed. */
export function Switch<T extends string>(props: {
  label: string;
  choices: readonly T[];
  value: T;
  onChange: (value: T) => void;
}): JSX.Element {
  return (
    <span class="switch" role="group" aria-label={props.label}>
      {props.choices.map((choice) => (
        <button aria-pressed={choice === props.value} onClick={() => props.onChange(choice)}>
          {choice}
        </button>
      ))}
    </span>
  );
}

/** Control characters and direction overrides are shown, not obeyed. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\u${code.toString(16).padStart(4, '0')}`;
  });
}

const TINT_COUNT = 6;
const tints = new Map<string, number>();

/** A field keeps its colour from row to row, and neighbours differ. */
function tintOf(field: string): number {
  const tint = tints.get(field) ?? tints.size % TINT_COUNT;
  tints.set(field, tint);
  return tint;
}
