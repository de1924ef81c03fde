// Draws the buttons that download a plan's blank data sheet, and open it once filled. data-sheet.ts writes it, and
// loads at the click.
import type { VNode } from 'preact';
import { Form } from '../../../study/typed.ts';
import { TABLE_FILES } from '../../../ui/data/DataSource.tsx';
import { download, exporting, fileName } from '../../../ui/download.ts';
import { FileButton } from '../../../ui/FileButton.tsx';
import { exact } from '../../../ui/format.ts';
import type { ViewProps } from '../../tool.ts';
import type { Sheet } from './data-sheet.ts';
import { bringData } from './new-data.ts';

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
      <FileButton label="Open a filled sheet" accept={TABLE_FILES} onFile={bringData} />
      <span class="help">
        {tooLong
          ? `A data sheet holds up to ${exact(MOST_SHEET_ROWS)} rows.`
          : 'The sheet assigns the units at random. Finished or not, it opens its analysis.'}
      </span>
    </div>
  );
}
