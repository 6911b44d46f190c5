import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { RowQuery, RowSummary, RunResults } from '../../../../server/src/protocol';
import { ask, useAnswer } from './extension-link';
import { CapturedLine, Sign, ValueText, visible } from './parts';

export type RowFilter = Pick<RowQuery, 'mark' | 'cause' | 'search'>;

interface Props {
  results: RunResults;
  filter: RowFilter;
  isTable: boolean;
  /** The rows picked out to be saved, by index. */
  chosen: readonly number[];
  onChoose: (indexes: readonly number[]) => void;
  /** Told the index of the row whose details are to be shown. */
  onCurrent: (index: number | undefined) => void;
}

/** As in rows.css. */
const ROW_HEIGHT = 22;
/** Rows are fetched in steps of this many, with one step to spare on each side. */
const STEP = 40;
const MAX_CHOSEN = 1000;

/** Only the rows in sight exist in the page. */
export function RowList({ results, filter, isTable, chosen, onChoose, onCurrent }: Props): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const [firstStep, setFirstStep] = useState(0);
  const [position, setPosition] = useState(0);
  const anchor = useRef(0);
  const count = STEP * (3 + Math.ceil(window.innerHeight / ROW_HEIGHT / STEP));
  const query = { ...filter, start: Math.max(0, firstStep - 1) * STEP, count, withCells: isTable };
  const { result: page } = useAnswer('logstash/rows', query, `${results.runId} ${results.revision}`);
  const total = page?.total ?? 0;
  const cursor = Math.min(position, total - 1);
  const current = page?.rows[cursor - page.start];

  useEffect(() => {
    if (current || page?.total === 0) onCurrent(current?.index);
  }, [current?.index, page?.total === 0]);
  useEffect(() => onChoose([]), []);
  useLayoutEffect(() => scrollTo(scroller.current, position, isTable), [position]);

  function moveTo(wanted: number, extend: boolean): void {
    const next = Math.max(0, Math.min(wanted, total - 1));
    setPosition(next);
    if (!extend) {
      anchor.current = next;
      return;
    }
    const range = {
      start: Math.min(anchor.current, next),
      count: Math.min(Math.abs(next - anchor.current) + 1, MAX_CHOSEN),
    };
    void ask('logstash/rows', { ...filter, ...range, withCells: false }).then(({ rows }) =>
      onChoose(rows.map(({ index }) => index)),
    );
  }

  function toggle(index: number, base: readonly number[]): void {
    onChoose(base.includes(index) ? base.filter((other) => other !== index) : [...base, index].sort((a, b) => a - b));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const pageSize = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 1;
    const target = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      PageDown: cursor + pageSize,
      PageUp: cursor - pageSize,
      Home: 0,
      End: total,
    }[event.key];
    if (target !== undefined) moveTo(target, event.shiftKey);
    else if (event.key === ' ' && current) toggle(current.index, chosen);
    else if (event.key === 'Escape') onChoose([]);
    else return;
    event.preventDefault();
  }

  function onClick({ shiftKey, ctrlKey, metaKey }: MouseEvent, { index }: RowSummary, at: number): void {
    if (ctrlKey || metaKey) toggle(index, chosen.length === 0 && current ? [current.index] : chosen);
    else if (!shiftKey) onChoose([]);
    moveTo(at, shiftKey);
  }

  return (
    <div
      ref={scroller}
      class={`rows ${isTable ? 'table' : 'lines'}`}
      style={{ '--digits': String(results.rowCount).length }}
      role="grid"
      aria-label="Samples"
      aria-rowcount={total}
      aria-multiselectable
      aria-activedescendant={current && `row-${current.index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setFirstStep(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / STEP))}
    >
      {isTable && <ColumnHeads columns={results.columns} />}
      {page?.total === 0 && results.rowCount > 0 && <p class="faint">No line fits this filter.</p>}
      <div
        role="rowgroup"
        style={{ height: `${total * ROW_HEIGHT}px`, paddingTop: `${(page?.start ?? 0) * ROW_HEIGHT}px` }}
      >
        {page?.rows.map((row, offset) => (
          <div
            key={row.index}
            id={`row-${row.index}`}
            class={`row ${row === current ? 'current' : ''} ${chosen.includes(row.index) ? 'chosen' : ''}`}
            role="row"
            aria-rowindex={page.start + offset + 1}
            aria-selected={row === current || chosen.includes(row.index)}
            onClick={(event) => onClick(event, row, page.start + offset)}
          >
            <RowCells row={row} columns={isTable ? results.columns : undefined} />
          </div>
        ))}
      </div>
    </div>
  );
}

function scrollTo(scroller: HTMLElement | null, position: number, hasHeads: boolean): void {
  if (!scroller) return;
  const top = position * ROW_HEIGHT;
  const lowest = top + ROW_HEIGHT * (hasHeads ? 2 : 1) - scroller.clientHeight;
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, lowest));
}

/** Values differ from page to page, so a column is sized by its name alone. */
function widthOf(column: string): { width: string } {
  return { width: `${Math.min(Math.max(column.length + 3, 18), 48)}ch` };
}

function ColumnHeads({ columns }: { columns: readonly string[] }): JSX.Element {
  return (
    <div class="row heads" role="row">
      <span class="gutter" role="columnheader" aria-label="Line" />
      {columns.map((column) => (
        <span class="cell" role="columnheader" title={column} style={widthOf(column)}>
          {visible(column)}
        </span>
      ))}
    </div>
  );
}

function RowCells({ row, columns }: { row: RowSummary; columns: readonly string[] | undefined }): JSX.Element {
  const { line, marks, pieces, remark, cells } = row;
  return (
    <>
      <span class="gutter" role="rowheader">
        <Sign mark={marks.includes('changed') ? 'changed' : undefined} />
        <span class="number">{line ?? 'end'}</span>
        <Sign mark={marks[0]} />
      </span>
      {columns ? (
        cells?.map((cell, column) => (
          <span class="cell" role="gridcell" title={cell?.text} style={widthOf(columns[column] ?? '')}>
            {cell && <ValueText value={cell} />}
          </span>
        ))
      ) : (
        <>
          <span class="text" role="gridcell">
            {line === undefined ? (
              <span class="faint">events held back until the end</span>
            ) : (
              <CapturedLine pieces={pieces} />
            )}
          </span>
          <span class={`remark ${marks[0] ?? ''}`} role="gridcell" title={remark}>
            {visible(remark)}
          </span>
        </>
      )}
    </>
  );
}
