// Draws the buttons that download a plan's blank data sheet, which data-sheet.ts writes. That loads at the click.
import type { VNode } from 'preact';
import { Form } from '../../../study/typed.ts';
import { download, exporting, fileName } from '../../../ui/download.ts';
import { exact } from '../../../ui/format.ts';
import type { ViewProps } from '../../tool.ts';
import type { Sheet } from './data-sheet.ts';

const MOST_SHEET_ROWS = 100_000;

export function DataSheet({
  view,
  rows,
  make,
}: {
  view: ViewProps<unknown>;
  rows: number;
  make(seed: number): Promise<Sheet>;
}): VNode {
  const save = async (kind: 'xlsx' | 'csv'): Promise<void> => {
    const seed = Math.round(new Form(view.inputs.value).optional('seed') ?? 1);
    const [sheet, { sheetFile }] = await Promise.all([make(seed), import('./data-sheet.ts')]);
    const file = await sheetFile(sheet, view.name, kind);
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
          : 'Units are assigned at random, by the seed under Simulation. Drop the sheet here for its analysis, finished or not.'}
      </span>
    </div>
  );
}
