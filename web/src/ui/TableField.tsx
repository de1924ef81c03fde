// Draws a field of a few rows, typed or pasted into a form. Its text is tab-separated, with a line for each row.
import type { TargetedClipboardEvent, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { cellsOf } from '../study/typed.ts';
import type { Choices } from '../tables/types.ts';
import type { Field } from './field.ts';
import type { Pasted } from './pasted-table.ts';

const MOST_ROWS = 200;

interface Props {
  field: Field;
  text: string;
  /** The id of its help or error. */
  note: string;
  invalid: boolean;
  onChange(text: string, place?: string): void;
}

/** The last paste, which is spoken of for as long as the field's text is as it left it. */
interface LastPaste extends Pasted {
  text: string;
  again(choices: Choices): void;
}

const NOT_LOADED: Pasted = {
  remark: 'Nothing was pasted, since a part of the page did not load. Reload it.',
  offers: [],
};

function PasteRemark({ block, remark, doubt, offers, again }: LastPaste): VNode {
  return (
    <div class="pasted">
      <p class={block ? 'note' : 'error'}>{remark}</p>
      {doubt && <p class="note doubt">{doubt}</p>}
      {offers.length > 0 && (
        <div class="buttons">
          {offers.map(([label, choices]) => (
            <button key={label} type="button" onClick={() => again(choices)}>
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

export function TableField({ field, text, note, invalid, onChange }: Props): VNode {
  const { key, label, columns = [], mostRows = MOST_ROWS } = field;
  const [last, setLast] = useState<LastPaste>();
  const rows = cellsOf(text);
  function write(top: number, block: (string | undefined)[][], whole = false, place?: string): string {
    const lines = Array.from({ length: Math.max(whole ? 0 : rows.length, top + block.length) }, (_, row) =>
      columns.map((_, column) => block[row - top]?.[column] ?? rows[row]?.[column] ?? '').join('\t'),
    );
    const next = lines.slice(0, lines.findLastIndex((line) => line.trim()) + 1).join('\n');
    onChange(next, place);
    return next;
  }
  async function take(copied: string, row: number, column: number, choices: Choices): Promise<void> {
    const reader = await import('./pasted-table.ts').catch(() => undefined);
    const listed = columns.map((each) => ({ ...each, optional: each.placeholder !== undefined }));
    let pasted = reader?.readPasted(copied, listed, column, choices) ?? NOT_LOADED;
    if (row + (pasted.block?.length ?? 0) > mostRows)
      pasted = { remark: `Nothing was pasted. The limit here is ${mostRows} rows.`, offers: [] };
    setLast({
      ...pasted,
      text: pasted.block ? write(row, pasted.block, pasted.whole) : text,
      again: (chosen) => void take(copied, row, column, chosen),
    });
  }
  function paste(event: TargetedClipboardEvent<HTMLInputElement>, row: number, column: number): void {
    const copied = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\r\n]/.test(copied.trim())) return;
    event.preventDefault();
    void take(copied, row, column, {});
  }
  return (
    <>
      <table
        class={`small-table${invalid ? ' invalid' : ''}`}
        aria-label={label}
        aria-describedby={note}
        data-name={key}
      >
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
          {Array.from({ length: Math.max(2, Math.min(rows.length + 1, mostRows)) }, (_, row) => (
            <tr key={row}>
              {columns.map((column, i) => (
                <td key={column.key}>
                  <input
                    aria-label={`${column.label}, row ${row + 1} of ${label}`}
                    autocomplete="off"
                    placeholder={row < rows.length ? column.placeholder : undefined}
                    value={rows[row]?.[i] ?? ''}
                    onInput={(event) =>
                      write(
                        row,
                        [columns.map((_, j) => (j === i ? event.currentTarget.value : undefined))],
                        false,
                        `${key}.${row}.${i}`,
                      )
                    }
                    onPaste={(event) => paste(event, row, i)}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div aria-live="polite">{last?.text === text && (last.remark || last.doubt) && <PasteRemark {...last} />}</div>
    </>
  );
}
