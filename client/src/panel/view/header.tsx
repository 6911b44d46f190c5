import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { RunSetup, RunSpec, RunStatus } from '../../../../server/src/protocol';
import { ECS_CHOICES, LINE_CHOICES } from '../../dialects';
import { formatCount } from '../../format';
import { act } from './extension-link';
import { describeSamples } from './samples';
import { readStartingFields, writeStartingFields } from './starting-fields';

function change(change: Partial<RunSpec>): void {
  act({ kind: 'change', change });
}

export function Header({ spec, status }: { spec: RunSpec; status: RunStatus | undefined }): JSX.Element {
  const setup = status?.setup;
  return (
    <header>
      <div class="bar">
        <h1>{setup?.title ?? 'Logstash results'}</h1>
        <Progress status={status} />
      </div>
      {spec.target.kind !== 'test' && <RunOptions spec={spec} setup={setup} />}
    </header>
  );
}

function Progress({ status }: { status: RunStatus | undefined }): JSX.Element {
  const phase = status?.phase ?? 'starting';
  if (phase === 'done' || phase === 'failed' || phase === 'cancelled') {
    return <button onClick={() => act({ kind: 'rerun' })}>Run again</button>;
  }
  const results = phase === 'running' ? status?.results : undefined;
  return (
    <span class="bar progress">
      <span>
        {results
          ? `${formatCount(results.rowCount)} of ${formatCount(results.sampleCount)}`
          : phase === 'starting'
            ? 'Starting'
            : 'Explaining misses'}
      </span>
      {results && <progress aria-label="Lines run" value={results.rowCount} max={results.sampleCount} />}
      <button onClick={() => act({ kind: 'cancel' })}>Cancel</button>
    </span>
  );
}

function RunOptions({ spec, setup }: { spec: RunSpec; setup: RunSetup | undefined }): JSX.Element {
  const inputs = setup?.inputs.map(({ key, label }) => ({ value: key, label: `Through ${label}` })) ?? [];
  return (
    <div class="bar options">
      <button title="Choose other samples" onClick={() => act({ kind: 'chooseSamples' })}>
        Samples: {describeSamples(spec.samples)}
      </button>
      {setup && (
        <Select
          label="Logstash line"
          choices={LINE_CHOICES}
          value={spec.line ?? setup.line}
          onChange={(line) => change({ line })}
        />
      )}
      {setup && (
        <Select
          label="ECS mode"
          choices={ECS_CHOICES}
          value={spec.ecs ?? setup.ecs}
          onChange={(ecs) => change({ ecs })}
        />
      )}
      {setup && inputs.length > 0 && (
        <Select
          label="Input"
          choices={[{ value: '', label: 'No input' }, ...inputs]}
          value={setup.input}
          onChange={(input) => change({ input })}
        />
      )}
      <StartingFields fields={spec.startingFields ?? {}} />
      <Check
        label="JSON events"
        title="Each sample is a JSON object with an event's fields"
        isOn={spec.areEvents}
        onChange={(areEvents) => change({ areEvents })}
      />
      {setup?.isSelection && (
        <Check
          label="Run alone"
          title="Leave out the filters that come before the selection"
          isOn={spec.isAlone}
          onChange={(isAlone) => change({ isAlone })}
        />
      )}
    </div>
  );
}

interface SelectProps<T> {
  label: string;
  choices: readonly { value: T; label: string }[];
  value: T;
  onChange: (value: T) => void;
}

function Select<T extends string | number>({ label, choices, value, onChange }: SelectProps<T>): JSX.Element {
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={({ currentTarget }) => onChange(choices[currentTarget.selectedIndex]?.value ?? value)}
    >
      {choices.map((choice) => (
        <option value={choice.value}>{choice.label}</option>
      ))}
    </select>
  );
}

function Check(props: {
  label: string;
  title: string;
  isOn: boolean | undefined;
  onChange: (isOn: boolean) => void;
}): JSX.Element {
  return (
    <label title={props.title}>
      <input
        type="checkbox"
        checked={props.isOn ?? false}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

function StartingFields({ fields }: { fields: Record<string, string> }): JSX.Element {
  const [text, setText] = useState(() => writeStartingFields(fields));
  const onInput = (typed: string): void => {
    setText(typed);
    const startingFields = readStartingFields(typed);
    if (startingFields) change({ startingFields });
  };
  return (
    <input
      class="starting-fields"
      aria-label="Starting fields"
      aria-invalid={!readStartingFields(text)}
      title={'Fields that every event starts with: type=nginx [host][name]="web 1"'}
      placeholder="Starting fields: type=nginx"
      spellcheck={false}
      value={text}
      onInput={({ currentTarget }) => onInput(currentTarget.value)}
    />
  );
}
