// Reads an ods workbook's sheets as text (OpenDocument 1.3, part 3, section 9). All of them are in one XML part, which
// writes a run of like rows or cells once, with a count.
import { limitCells, limitText, MOST_COLUMNS, tooLarge } from '../../limits.ts';
import type { Sheet } from '../../types.ts';
import { refuseKind } from '../kinds.ts';
import { type OdsCell, textOf } from './ods-cell.ts';
import {
  asCell,
  hideColumns,
  LONGEST_CELL,
  limitUnpacked,
  MOST_MERGES,
  MOST_ROWS,
  MOST_SHEETS,
  noMarks,
  SheetText,
} from './sheet-text.ts';
import { type Attribute, readXml } from './xml.ts';
import type { Part, Parts } from './zip.ts';

const VALUE_ATTRIBUTES = new Map(['string', 'boolean', 'date', 'time'].map((type) => [type, `office:${type}-value`]));
// Comments, drawings and the caches of links have paragraphs and tables of their own, which are no part of a sheet.
const ASIDES = new Set(['annotation', 'shapes', 'frame', 'custom-shape', 'dde-links', 'tracked-changes']);

function countIn(attribute: Attribute, name: string): number {
  const count = Number(attribute(`table:number-${name}`) ?? 1);
  if (!(Number.isInteger(count) && count > 0)) throw new Error('a count of rows or columns is no number');
  return count;
}

const isHidden = (attribute: Attribute): boolean => (attribute('table:visibility') ?? 'visible') !== 'visible';

/** Follows the elements of one sheet. */
class SheetReader {
  /** How many cells its rows came to, once repeated. */
  cells = 0;
  private readonly text = new SheetText();
  private readonly marks = noMarks();
  private declaredColumns = 0;
  private row = { number: 1, repeats: 1, hidden: false, width: 0, filled: [] as [column: number, text: string][] };
  private cell?: OdsCell & { repeats: number };
  private inParagraph = false;

  open(tag: string, attribute: Attribute): void {
    const { row, cell } = this;
    if (tag === 'table-cell') this.openCell(attribute);
    // What a merged cell covers is not seen.
    else if (tag === 'covered-table-cell') row.width += countIn(attribute, 'columns-repeated');
    else if (tag === 'table-row')
      this.row = {
        ...row,
        repeats: countIn(attribute, 'rows-repeated'),
        hidden: isHidden(attribute),
        width: 0,
        filled: [],
      };
    else if (tag === 'table-column') {
      const first = this.declaredColumns;
      this.declaredColumns += countIn(attribute, 'columns-repeated');
      if (isHidden(attribute)) hideColumns(this.marks, first, this.declaredColumns - 1);
    } else if (tag === 'p' && cell) {
      this.inParagraph = true;
      cell.shown = cell.shown === undefined ? '' : `${cell.shown} `;
    } else if (tag === 's' || tag === 'tab' || tag === 'line-break') this.hear(' ');
  }

  hear(text: string): void {
    if (this.inParagraph && this.cell?.shown !== undefined && this.cell.shown.length < LONGEST_CELL)
      this.cell.shown += text;
  }

  close(tag: string): void {
    if (tag === 'p') this.inParagraph = false;
    else if (tag === 'table-cell') this.closeCell();
    else if (tag === 'table-row') this.closeRow();
  }

  finish(): Omit<Sheet, 'name'> {
    return this.text.finish(this.marks);
  }

  private openCell(attribute: Attribute): void {
    const type = attribute('office:value-type');
    this.cell = {
      type,
      value: type && attribute(VALUE_ATTRIBUTES.get(type) ?? 'office:value'),
      hasFormula: attribute('table:formula') !== undefined,
      repeats: countIn(attribute, 'columns-repeated'),
    };
    const [down, across] = [countIn(attribute, 'rows-spanned'), countIn(attribute, 'columns-spanned')];
    const { number, width } = this.row;
    if (down * across > 1 && this.marks.merges.length < MOST_MERGES)
      this.marks.merges.push([
        number,
        width,
        Math.min(number + down - 1, MOST_ROWS),
        Math.min(width + across, MOST_COLUMNS) - 1,
      ]);
  }

  private closeCell(): void {
    const { row, cell } = this;
    if (!cell) return;
    const text = asCell(textOf(cell));
    if (text !== '') {
      limitCells(0, row.width + cell.repeats);
      for (let i = 0; i < cell.repeats; i++) row.filled.push([row.width + i, text]);
    }
    row.width += cell.repeats;
    this.cell = undefined;
  }

  private closeRow(): void {
    const { number, repeats, hidden, filled } = this.row;
    this.row.number += repeats;
    if (filled.length === 0) return;
    if (number + repeats - 1 > MOST_ROWS) tooLarge('The limit is 1,000,000 rows, and this workbook has more.');
    const width = filled[filled.length - 1][0] + 1;
    this.cells += repeats * width;
    limitCells(this.cells, width);
    for (let row = number; row < number + repeats; row++) {
      for (const [column, text] of filled) this.text.add(row, column, text);
      if (hidden) this.marks.hiddenRows.push(row);
    }
  }
}

/** An ods file with a password is still a plain zip, whose manifest says how each part is encrypted. */
export function isLocked(parts: Parts): boolean {
  const manifest = parts.get('meta-inf/manifest.xml');
  limitUnpacked(manifest?.size ?? 0);
  let locked = false;
  readXml(manifest, {
    open(tag) {
      locked ||= tag === 'encryption-data';
    },
  });
  return locked;
}

export function readOds(content: Part): Sheet[] {
  limitUnpacked(content.size);
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let isSpreadsheet = false;
  let current: { name: string; hidden: boolean; reader: SheetReader } | undefined;
  let [cells, size] = [0, 0];
  readXml(content, {
    passOver: ASIDES,
    open(tag, attribute) {
      if (current) current.reader.open(tag, attribute);
      else if (tag === 'style') style = attribute('style:name');
      else if (tag === 'table-properties' && attribute('table:display') === 'false') hiddenStyles.add(style);
      else if (tag === 'spreadsheet') isSpreadsheet = true;
      else if (tag === 'table' && isSpreadsheet) {
        if (sheets.length >= MOST_SHEETS) tooLarge('The limit is 500 sheets.');
        const name = asCell(attribute('table:name') || `Sheet ${sheets.length + 1}`);
        current = { name, hidden: hiddenStyles.has(attribute('table:style-name')), reader: new SheetReader() };
      }
    },
    text: (text) => current?.reader.hear(text),
    close(tag) {
      if (!current || tag !== 'table') return current?.reader.close(tag);
      const { name, hidden, reader } = current;
      const sheet = reader.finish();
      // A few bytes can stand for millions of cells, so the limits hold for all the sheets together.
      cells += reader.cells;
      size += sheet.text.length;
      limitCells(cells, 0);
      limitText(size);
      sheets.push({ name, ...sheet, ...(hidden && { hidden }) });
      current = undefined;
    },
  });
  if (!isSpreadsheet) refuseKind('document');
  if (sheets.length === 0) throw new Error('it has no sheets');
  return sheets;
}
