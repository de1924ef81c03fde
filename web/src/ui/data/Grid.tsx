// Shows a file's cells as they stand, numbered as a spreadsheet would, and lets the user edit them.
import type { TargetedClipboardEvent, TargetedKeyboardEvent, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { splitCells, splitCopied } from '../../tables/cells/split.ts';
import { columnLetter, joinRows } from '../../tables/write/join.ts';
import { exact } from '../format.ts';

// Each cell is an input, so only this many rows and columns are drawn at once.
const PAGE = 50;
const MOST_COLUMNS = 30;
// Splitting and joining more than this at a keystroke would hold up the page.
const MOST_EDITED = 100_000;

interface Props {
  text: string;
  name: string;
  /** What each column was taken for, by its place. Blank if it is not used. */
  roles: Record<number, string>;
  /** Rows are numbered from 1. */
  headerRow: number;
  leftOut: number[];
  badRows: number[];
  onToggle(row: number): void;
  /** `cell` names the one that was typed in. A paste has none. */
  onEdit(text: string, cell?: string): void;
  onReplace(text: string): void;
}

interface Cells {
  rows: string[][];
  delimiter: string;
}

function split(text: string): Cells {
  const grid = splitCells(text.length > MOST_EDITED ? text.slice(0, 10_000).replace(/[^\r\n]*$/, '') : text);
  return { rows: grid.rows(), delimiter: grid.delimiter };
}

/** Whether text has several lines, of which the first splits. A column that starts "1,764" or "Time, h" does not. */
function isWholeTable(text: string): boolean {
  return /^.*([\t;|]|,[^\s\d]|,.*,| {2}).*\r?\n/.test(text);
}

export function Grid(props: Props): VNode {
  const { text, name, roles, headerRow, leftOut, badRows, onToggle, onEdit, onReplace } = props;
  const [badRow] = badRows;
  const bad = new Set(badRows);
  // The cells are kept while they are edited, so that a space just typed is not trimmed away.
  const held = useRef<{ text: string; cells: Cells } | undefined>(undefined);
  if (held.current?.text !== text) held.current = { text, cells: split(text) };
  const { rows, delimiter } = held.current.cells;
  const editable = text.length <= MOST_EDITED;
  const height = editable ? Math.max(rows.length + 1, 8) : rows.length;
  const width = Math.min(
    MOST_COLUMNS,
    rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 1) + (editable ? 1 : 0),
  );
  const [wantedPage, setPage] = useState(0);
  const page = Math.min(wantedPage, Math.max(0, Math.ceil(height / PAGE) - 1));
  const frame = useRef<HTMLElement>(null);
  const tabbed = useRef<{ row: number; from: number } | undefined>(undefined);
  const wantedCell = useRef('');

  function focusWantedCell(): void {
    const cell = frame.current?.querySelector<HTMLInputElement>(`[data-cell="${wantedCell.current}"]`);
    if (!cell) return;
    wantedCell.current = '';
    cell.focus();
    cell.select();
  }
  useLayoutEffect(focusWantedCell, [page]);

  useEffect(() => {
    if (badRow && badRow <= height && !frame.current?.contains(document.activeElement))
      setPage(Math.floor((badRow - 1) / PAGE));
  }, [badRow]);
  useEffect(() => {
    const row = frame.current?.querySelector<HTMLElement>('.bad');
    if (row && frame.current && !frame.current.contains(document.activeElement))
      frame.current.scrollTop = row.offsetTop - 80;
  }, [badRow, page]);

  function write(top: number, left: number, block: string[][], cell?: string): void {
    const next = Array.from({ length: Math.max(rows.length, top + block.length) }, (_, i) => [...(rows[i] ?? [])]);
    for (const [i, cells] of block.entries()) {
      const row = next[top + i];
      while (row.length < left) row.push('');
      row.splice(left, cells.length, ...cells);
    }
    const widest = next.reduce((most, row) => Math.max(most, row.length), 0);
    for (const row of next) while (row.length < widest) row.push('');
    const separator = delimiter === ' ' ? '\t' : delimiter;
    held.current = { text: joinRows(next, separator), cells: { rows: next, delimiter: separator } };
    onEdit(held.current.text, cell);
  }

  function paste(event: TargetedClipboardEvent<HTMLInputElement>, row: number, column: number): void {
    const pasted = (event.clipboardData?.getData('text/plain') ?? '').replace(/[\r\n]+$/, '');
    if (!/[\t\n]/.test(pasted)) return;
    event.preventDefault();
    if (pasted.length > MOST_EDITED || (row === 0 && column === 0 && isWholeTable(pasted))) onReplace(pasted);
    else write(row, column, splitCopied(pasted));
  }

  function step(event: TargetedKeyboardEvent<HTMLInputElement>, row: number, column: number): void {
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    const leftmost = event.key === 'Tab' ? 0 : -1;
    // As in a spreadsheet, Enter after a run of Tabs returns to where the run began. Tab leaves at a row's end.
    const moves: Record<string, false | [number, number]> = {
      ArrowDown: [row + 1, column],
      ArrowUp: [row - 1, column],
      ArrowRight: (column < 0 || selectionEnd === value.length) && [row, column + 1],
      ArrowLeft: selectionStart === 0 && [row, column - 1],
      Enter: [row + 1, tabbed.current?.row === row ? tabbed.current.from : column],
      Tab: [row, column + (event.shiftKey ? -1 : 1)],
    };
    const [toRow, toColumn] = moves[event.key] || [-1, -1];
    if (toRow < 0 || toRow >= height || toColumn < leftmost || toColumn >= width) return;
    event.preventDefault();
    if (event.key !== 'Tab') tabbed.current = undefined;
    else if (tabbed.current?.row !== row) tabbed.current = { row, from: column };
    wantedCell.current = `${toRow},${toColumn}`;
    setPage(Math.floor(toRow / PAGE));
    focusWantedCell();
  }

  // A title or a note, alone in its row, must not widen its column. That would push the data off a phone's screen.
  const cellStyle = (row: number, column: number): Record<string, number> => {
    const cells = rows[row] ?? [];
    const aside = row < headerRow - 1 || (width > 2 && cells.filter(Boolean).length < 2);
    return { '--length': aside ? 0 : (cells[column]?.length ?? 0) };
  };
  const numbers = Array.from({ length: Math.min(PAGE, height - page * PAGE) }, (_, i) => page * PAGE + i);
  const columns = Array.from({ length: width }, (_, i) => i);
  return (
    <div class="grid">
      <section class="scroll" ref={frame} aria-label={`Cells of ${name}. Arrow keys move between them.`}>
        <table>
          <thead>
            <tr>
              <th scope="col">Row</th>
              <th scope="col">Use</th>
              {columns.map((column) => (
                <th key={column} scope="col" class={roles[column] ? 'role' : undefined}>
                  {roles[column] === undefined ? columnLetter(column) : roles[column] || 'Not used'}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {numbers.map((row) => (
              <tr
                key={row}
                class={
                  bad.has(row + 1)
                    ? 'bad'
                    : leftOut.includes(row + 1)
                      ? 'left-out'
                      : row < headerRow
                        ? 'heading'
                        : undefined
                }
              >
                <th scope="row">{row + 1}</th>
                <td class="use">
                  {row >= headerRow && rows[row]?.some(Boolean) && (
                    <input
                      type="checkbox"
                      aria-label={`Use row ${row + 1}`}
                      data-cell={`${row},-1`}
                      tabIndex={-1}
                      checked={!leftOut.includes(row + 1)}
                      onChange={() => onToggle(row + 1)}
                      onKeyDown={(event) => step(event, row, -1)}
                    />
                  )}
                </td>
                {columns.map((column) => (
                  <td key={column}>
                    <input
                      aria-label={`Cell ${columnLetter(column)}${row + 1}`}
                      data-cell={`${row},${column}`}
                      // The Tab key crosses one row, not hundreds of cells.
                      tabIndex={row === numbers[0] && column === 0 ? 0 : -1}
                      style={cellStyle(row, column)}
                      value={rows[row]?.[column] ?? ''}
                      readOnly={!editable}
                      onInput={(event) => write(row, column, [[event.currentTarget.value]], `${row},${column}`)}
                      onPaste={(event) => editable && paste(event, row, column)}
                      onKeyDown={(event) => step(event, row, column)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="pager">
        <span>{editable ? name : `${name}: too large to edit here, so only its start is shown`}</span>
        {height > PAGE && (
          <>
            <button
              type="button"
              class="quiet"
              aria-label="Earlier rows"
              disabled={page === 0}
              onClick={() => setPage(page - 1)}
            >
              ‹
            </button>
            <span>
              {exact(numbers[0] + 1)}–{exact(numbers[0] + numbers.length)}
            </span>
            <button
              type="button"
              class="quiet"
              aria-label="Later rows"
              disabled={(page + 1) * PAGE >= height}
              onClick={() => setPage(page + 1)}
            >
              ›
            </button>
          </>
        )}
      </div>
    </div>
  );
}
