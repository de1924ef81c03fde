// Draws a table of results, with the buttons that export it.
import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Estimate, Significance } from '../../../wasm/types/index.ts';
import { toClipboardText, toCsv, toWorkbook, type Value } from '../tables/write/write.ts';
import { copyText, download, exporting, fileName } from './download.ts';
import { aligned, exact, fixed, percent, pValue } from './format.ts';
import { notify } from './notices.tsx';

/** A figure shows rounded, and exports whole. */
export type Cell = string | { text: string; value: number | null | undefined; bound?: boolean };

export function cell(value: number | null | undefined, format: (value: number) => string = aligned): Cell {
  return { text: typeof value === 'number' ? format(value) : '–', value };
}

export function estimateHeads(confidence: number): string[] {
  return ['Estimate', `Lower ${percent(confidence, 6)}`, `Upper ${percent(confidence, 6)}`];
}

export function estimateCells(estimate: Estimate, format: (value: number) => string = aligned): Cell[] {
  return [
    cell(estimate.estimate, format),
    ...[estimate.lower, estimate.upper].map((value, side) => ({
      text: value === null ? (estimate.oneSided && side === 1 ? '–' : 'none') : format(value),
      value,
      bound: true,
    })),
  ];
}

export interface TableProps {
  title: string;
  note?: ComponentChildren;
  heads: string[];
  rows: Cell[][];
  /** The answer uses this row. */
  marked?: number;
  /** On a phone, each row becomes a block with its own labels. This suits a few rows of many columns. */
  stacked?: boolean;
}

function Exports({ title, heads, rows }: TableProps): VNode {
  const values = (): Value[][] => [
    heads,
    ...rows.map((row) => row.map((each) => (typeof each === 'string' ? each : (each.value ?? '')))),
  ];
  const copy = async (): Promise<void> => {
    const copied = await copyText(toClipboardText(values()));
    notify({
      topic: 'copy',
      text: copied
        ? 'Copied. Paste it into a spreadsheet.'
        : 'The browser would not copy. Save the table as CSV instead.',
    });
  };
  const saveButton = (kind: string, make: () => Blob | Promise<Blob>): VNode => (
    <button
      type="button"
      aria-label={`Save ${title} as ${kind}`}
      onClick={exporting(async () => download(fileName(title, kind.toLowerCase()), await make()))}
    >
      {kind}
    </button>
  );
  return (
    <div class="exports">
      <button type="button" aria-label={`Copy ${title}`} onClick={exporting(copy)}>
        Copy
      </button>
      {saveButton('CSV', () => new Blob([toCsv(values())], { type: 'text/csv' }))}
      {saveButton('xlsx', () => toWorkbook(values()))}
    </div>
  );
}

export function Table(props: TableProps): VNode {
  const { title, note, marked } = props;
  const text = (each: Cell): string => (typeof each === 'string' ? each : each.text);
  // A column of dashes, such as the upper end of one-sided bounds, says nothing.
  const filled = props.heads.map((_, i) => i === 0 || props.rows.some((row) => text(row[i] ?? '') !== '–'));
  const heads = props.heads.filter((_, i) => filled[i]);
  const rows = props.rows.map((row) => row.filter((_, i) => filled[i]));
  const id = useId();
  const align = heads.map((_, i) => (i > 0 && rows.some((row) => typeof row[i] === 'object') ? 'number' : undefined));
  return (
    <div class="card table">
      <div class="card-head">
        <h3 id={id}>{title}</h3>
        <Exports {...props} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard too */}
      <section class="scroll" aria-labelledby={id} tabIndex={0}>
        <table aria-labelledby={id} class={props.stacked ? 'stacked' : undefined}>
          <thead>
            <tr>
              {heads.map((head, i) => (
                <th key={i} scope="col" class={align[i]}>
                  {head}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([first, ...rest], row) => (
              <tr key={row} class={row === marked ? 'marked' : undefined}>
                <th scope="row" data-head={heads[0]}>
                  {text(first)}
                  {row === marked && <span class="tag">used</span>}
                </th>
                {rest.map((each, i) => (
                  <td
                    key={i}
                    data-head={heads[i + 1]}
                    class={typeof each === 'object' && each.bound ? 'number bound' : align[i + 1]}
                  >
                    {text(each)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {note && <p class="note">{note}</p>}
    </div>
  );
}

/** A check is an assumption with its test, which is null if the data cannot make it. */
export type Check = readonly [assumption: string, test: Significance | null];

export const isDoubtful = (test: Significance): boolean => test.pValue < 0.05;

interface ChecksProps {
  tests: Check[];
  note: string;
  of?: string;
  untested?: string;
}

/** Shows tests of a model's assumptions. */
export function ChecksTable({ tests, note, of = '', untested = 'Too few levels to test' }: ChecksProps): VNode {
  const rows = tests.map(([name, test]): Cell[] =>
    test
      ? [
          name,
          cell(test.statistic, (value) => fixed(value, 2)),
          cell(test.degrees, (value) => exact(Number(value.toFixed(1)))),
          { text: pValue(test), value: test.pValue },
          isDoubtful(test) ? 'Doubtful' : 'No evidence against',
        ]
      : [name, cell(null), cell(null), cell(null), untested],
  );
  return (
    <Table
      title={`Checks of the assumptions${of}`}
      heads={['Assumption', 'Statistic', 'df', 'p', 'Verdict']}
      rows={rows}
      note={note}
    />
  );
}
