// Makes the planners' data sheets as the page does, and fills them in as a technician would.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { vi } from 'vitest';
import { load } from '../../lib/index.js';
import { Form } from '../../web/src/study/typed.ts';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { splitCells } from '../../web/src/tables/cells/split.ts';
import { columnLetter, joinRows } from '../../web/src/tables/write/join.ts';
import { EXAMPLES as PLANS } from '../../web/src/tools/plan/examples.ts';
import { lifeSheet } from '../../web/src/tools/plan/sheet.ts';
import { EXAMPLES as READINGS } from '../../web/src/tools/readings/examples.ts';
import { readingsSheet } from '../../web/src/tools/readings/sheet.ts';
import { sheetFile } from '../../web/src/tools/shared/data/data-sheet.ts';
import { openedSheet } from '../../web/src/tools/shared/data/sheet-settings.ts';
import { solveStudy } from '../../web/src/tools/solve.ts';

vi.hoisted(() => {
  vi.stubGlobal('window', { addEventListener() {} });
  vi.stubGlobal('location', { hash: '' });
});
vi.mock('../../web/src/workers/engine.ts', () => ({}));

const engine = await load();
const QUICK = { drawn: false, bounds: 'none' };

export async function blankSheet(tool, id, changes = {}, kind = 'xlsx', name = undefined) {
  const { study } = (tool === 'plan' ? PLANS : READINGS).find((each) => each.id === id);
  const inputs = { ...study.inputs, ...changes };
  const { answer, error } = solveStudy(engine, { ...study, inputs }, QUICK);
  if (error) throw new Error(error.message);
  const view = { answer, form: new Form(inputs), timeUnit: inputs.timeUnit };
  const sheet = (tool === 'plan' ? lifeSheet : readingsSheet)(view, 1);
  return new Uint8Array(await (await sheetFile(sheet, name ?? study.name, kind)).arrayBuffer());
}

export async function cellsOf(bytes) {
  const [sheet] = (await openFile('sheet', bytes)).sheets;
  return splitCells(sheet.text, sheet.name !== '').rows();
}

/** `fill` is given each row's cells and its number from 0, and gives the entries to write, by their columns. */
export async function filledIn(bytes, fill) {
  const rows = await cellsOf(bytes);
  const entries = rows.flatMap((cells, row) =>
    Object.entries(fill(cells, row) || {}).map(([column, entry]) => [row, Number(column), entry]),
  );
  if (bytes[0] !== 0x50) {
    for (const [row, column, entry] of entries) rows[row][column] = String(entry);
    return strToU8(
      joinRows(
        rows.map((row) => Array.from(row, (cell) => cell ?? '')),
        ',',
      ),
    );
  }
  const parts = unzipSync(bytes);
  const path = 'xl/worksheets/sheet1.xml';
  const xml = entries.reduce((all, [row, column, entry]) => {
    const cell = new RegExp(`<c r="${columnLetter(column)}${row + 1}" (s="\\d+")[^>]*?(/>|>.*?</c>)`);
    if (!cell.test(all)) throw new Error(`There is no ruled cell in row ${row + 1}, column ${column}.`);
    const content = typeof entry === 'number' ? `><v>${entry}</v>` : ` t="inlineStr"><is><t>${entry}</t></is>`;
    return all.replace(cell, `<c r="${columnLetter(column)}${row + 1}" $1${content}</c>`);
  }, strFromU8(parts[path]));
  return zipSync({ ...parts, [path]: strToU8(xml) });
}

/** Opens a sheet as a drop on the page does, and solves its study. */
export async function analysed(bytes, choices = {}) {
  const study = openedSheet(await openFile('sheet', new Uint8Array(bytes)));
  return { study, ...solveStudy(engine, { ...study, columns: { ...study.columns, ...choices } }, QUICK) };
}
