import type { JSX } from 'preact';
import type { BranchStep, FilterStep, StepDetail } from '../../../../server/src/protocol';
import { counted, formatMillis } from '../../format';
import { Changes } from './fields';
import { PlaceLink, Sign, ValueText, visible } from './parts';

export function Trace({ steps, omitted }: { steps: readonly StepDetail[]; omitted: number }): JSX.Element {
  if (steps.length === 0) return <p class="faint">No filter or condition saw this line.</p>;
  return (
    <ol class="trace">
      {steps.map((step) => (
        <li class={step.kind}>
          <div class="step">
            <Sign mark={step.kind === 'filter' ? step.outcome : undefined} />
            <span class="code">
              <PlaceLink place={step.place}>{visible(step.title)}</PlaceLink>
            </span>
            {step.kind === 'branch' && <Truth result={step.result} />}
            <span class="faint aside">
              {step.event !== undefined && `event ${step.event} · `}
              {step.kind === 'filter' && `${formatMillis(step.millis)} · `}
              {step.place.label}
            </span>
          </div>
          <div class="step-body">
            {step.kind === 'filter' ? <FilterBody step={step} /> : <BranchBody step={step} />}
          </div>
        </li>
      ))}
      {omitted > 0 && <li class="faint">And {counted(omitted, 'more step')}.</li>}
    </ol>
  );
}

function FilterBody({ step: { remarks, changes } }: { step: FilterStep }): JSX.Element {
  return (
    <>
      {remarks.map((remark) => (
        <p class="faint">{visible(remark)}</p>
      ))}
      <Changes changes={changes} />
      {remarks.length + changes.length === 0 && <p class="faint">changed nothing</p>}
    </>
  );
}

function BranchBody({ step: { tests } }: { step: BranchStep }): JSX.Element {
  return (
    <>
      {tests.map(({ text, result, values }) => (
        <p class="code">
          {tests.length > 1 && (
            <>
              {visible(text)} <Truth result={result} />{' '}
            </>
          )}
          {values.map(({ field, value }) => (
            <span class="operand">
              <span class="name">{visible(field)}</span> <span class="faint">is</span>{' '}
              {value ? <ValueText value={value} /> : <span class="type">missing</span>}
            </span>
          ))}
        </p>
      ))}
    </>
  );
}

function Truth({ result }: { result: boolean | null }): JSX.Element {
  return <span class={`truth is-${result}`}>{result === null ? 'cannot be evaluated' : String(result)}</span>;
}
