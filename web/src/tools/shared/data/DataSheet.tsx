// Draws the buttons that download a plan's blank data sheet, which data-sheet.ts writes.
import type { VNode } from 'preact';
import { Form } from '../../../study/typed.ts';
import { toCsv, toWorkbook } from '../../../tables/write/write.ts';
import { download, exporting, fileName } from '../../../ui/download.ts';
import { exact } from '../../../ui/format.ts';
import type { ViewProps } from '../../tool.ts';
import { MOST_SHEET_ROWS, type Sheet, sheetRows } from './data-sheet.ts';

export function DataSheet({
  view,
  rows,
  make,
}: {
  view: ViewProps<unknown>;
  rows: number;
  make(seed: number): Sheet;
}): VNode {
  const save = async (kind: 'xlsx' | 'csv'): Promise<void> => {
    const seed = Math.round(new Form(view.inputs.value).optional('seed') ?? 1);
    const cells = sheetRows(make(seed), view.name, seed);
    const file = kind === 'csv' ? new Blob([toCsv(cells)], { type: 'text/csv' }) : await toWorkbook(cells);
    download(fileName(`${view.name.slice(0, 45)} data sheet`, kind), file);
  };
  const tooLong = rows > MOST_SHEET_ROWS;
  return (
    <div class="buttons unprinted">
      <button type="button" class="primary" disabled={tooLong} onClick={exporting(() => save('xlsx'))}>
        Blank data sheet
      </button>
      <button
        type="button"
        disabled={tooLong}
        aria-label="Blank data sheet as CSV"
        onClick={exporting(() => save('csv'))}
      >
        As CSV
      </button>
      <span class="help">
        {tooLong
          ? `A data sheet holds up to ${exact(MOST_SHEET_ROWS)} rows.`
          : 'Units are assigned at random, by the seed under Simulation. Drop the filled sheet here for its analysis.'}
      </span>
    </div>
  );
}
