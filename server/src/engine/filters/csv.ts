import type { Options } from '../../catalog/options';
import { EventError, expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { FilterDefinition } from '../filter';
import { areEqual, describeType } from '../values/value';
import { type ConvertCell, readCellConversions } from './csv-convert';
import { type Cell, compileRowReader } from './csv-row';

export const csv: FilterDefinition = {
  check: readCellConversions,
  create(options, { succeed, fail }) {
    const source = field(options.requiredString('source'));
    const quote = options.requiredString('quote_char');
    const readRow = compileRowReader(options.requiredString('separator'), quote === '\\x00' ? '\0' : quote);
    const skipsHeader = options.boolean('skip_header');
    const skipsEmptyRows = options.boolean('skip_empty_rows');
    const given = compileColumns(options.strings('columns'), options);
    const detectsNames = options.boolean('autodetect_column_names') && given.names.length === 0;
    /** Absent once an empty text has been taken for the header. */
    let columns: Columns | undefined = given;

    function take(event: LogEvent, row: Cell[] | undefined): void {
      if (!columns) throw new EventError('the first text was empty, so no column names were detected');
      if (detectsNames && columns.names.length === 0) {
        columns = row && compileColumns(row, options);
        event.dropped = 'its values became the column names';
      } else if (skipsHeader && columns.names.length > 0 && areEqual(row, columns.names)) {
        event.dropped = 'it is the header row';
      } else if (row) {
        columns.store(event, row);
        succeed(event);
      } else {
        fail(event, [skipsEmptyRows ? '_csvskippedemptyfield' : FAILURE_TAG], `${source.text} is empty`);
      }
    }

    return {
      apply(event) {
        const text = event.get(source);
        if (text == null || text === false) return;
        try {
          if (typeof text !== 'string') throw new EventError(`${source.text} is ${describeType(text)}, not a string`);
          take(event, readRow(text));
        } catch (error) {
          fail(event, [FAILURE_TAG], expectEventError(error).message);
        }
      },
      reset: detectsNames ? () => (columns = given) : undefined,
    };
  },
};

const FAILURE_TAG = '_csvparsefailure';

interface Columns {
  readonly names: Cell[];
  readonly store: (event: LogEvent, row: readonly Cell[]) => void;
}

interface Column {
  readonly target: Field;
  readonly convert: ConvertCell | undefined;
}

function compileColumns(names: Cell[], options: Options): Columns {
  const conversions = readCellConversions(options);
  const [prefix = ''] = options.strings('target').map(wrap);
  const generatesNames = options.boolean('autogenerate_column_names');
  const skipsEmpty = options.boolean('skip_empty_columns');
  const columnOf = (name: string): Column => ({ target: field(prefix + wrap(name)), convert: conversions.get(name) });
  const named = names.map((name) => (name === null ? undefined : columnOf(name)));
  return {
    names,
    store(event, row) {
      row.forEach((cell, index) => {
        if (skipsEmpty && !cell) return;
        const column = named[index] ?? (generatesNames ? columnOf(`column${index + 1}`) : undefined);
        if (column) event.set(column.target, column.convert ? column.convert(cell, event.world) : cell);
      });
    },
  };
}

/** Logstash looks only at the first character, so that `[a] b` stays as it is and is illegal. */
function wrap(name: string): string {
  return name.startsWith('[') ? name : `[${name}]`;
}
