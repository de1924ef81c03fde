// Draws a field of a few rows, typed or pasted into a form. Its text is tab-separated, with a line for each row.
import type { TargetedClipboardEvent, VNode } from 'preact';
import { cellsOf } from '../study/typed.ts';
import type { Field } from './field.ts';

const MOST_ROWS = 200;

interface Props {
  field: Field;
  text: string;
  /** The id of its help or error. */
  note: string;
  invalid: boolean;
  onChange(text: string): void;
}

export function TableField({ field: { key, label, columns = [] }, text, note, invalid, onChange }: Props): VNode {
  const rows = cellsOf(text).slice(0, MOST_ROWS);
  function write(top: number, left: number, block: string[][]): void {
    const next = Array.from({ length: Math.max(rows.length, top + block.length) }, (_, row) =>
      columns.map((_, column) => block[row - top]?.[column - left] ?? rows[row]?.[column] ?? '').join('\t'),
    );
    onChange(next.slice(0, next.findLastIndex((line) => line.trim()) + 1).join('\n'));
  }
  function paste(event: TargetedClipboardEvent<HTMLInputElement>, row: number, column: number): void {
    const copied = (event.clipboardData?.getData('text/plain') ?? '').trim();
    if (!/[\t\n]/.test(copied)) return;
    event.preventDefault();
    const separator = [/\t/, /;/, /, ?(?=\S)/, / +/].find((each) => each.test(copied)) ?? /\t/;
    const lines = copied.split(/\r?\n/).map((line) => line.split(separator).map((cell) => cell.trim()));
    // A header has no cell that starts with a figure.
    write(
      row,
      column,
      lines.filter((cells) => cells.some((cell) => /^[-−+]?[\d.]/.test(cell))),
    );
  }
  return (
    <table class={`small-table${invalid ? ' invalid' : ''}`} aria-label={label} aria-describedby={note} data-name={key}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.key} scope="col">
              {column.label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: Math.max(2, Math.min(rows.length + 1, MOST_ROWS)) }, (_, row) => (
          <tr key={row}>
            {columns.map((column, i) => (
              <td key={column.key}>
                <input
                  aria-label={`${column.label}, row ${row + 1} of ${label}`}
                  autocomplete="off"
                  placeholder={row < rows.length ? column.placeholder : undefined}
                  value={rows[row]?.[i] ?? ''}
                  onInput={(event) => write(row, i, [[event.currentTarget.value]])}
                  onPaste={(event) => paste(event, row, i)}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
