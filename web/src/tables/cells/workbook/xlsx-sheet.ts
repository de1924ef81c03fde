// Streams one sheet of an xlsx workbook (ECMA-376) into tab-separated text, and notes what it hides and merges.

import { MOST_COLUMNS } from '../../limits.ts';
import { NO_VALUE, type Sheet } from '../../types.ts';
import { columnLetter } from '../../write/join.ts';
import { evaluate, type Value } from './formula.ts';
import { digitsOf, type Formatter } from './number-format.ts';
import { asCell, hideColumns, type Marks, MOST_MERGES, MOST_ROWS, noMarks, SheetText } from './sheet-text.ts';
import { type Attribute, readXml } from './xml.ts';
import type { Part } from './zip.ts';

export interface Shared {
  strings: string[];
  formatters: Formatter[];
  /** The writer asked for every formula to be worked out on opening, so it may have stored 0 for each. */
  uncalculated: boolean;
}

// A sheet's cells are all held while its formulas are worked out.
const MOST_CALCULATED = 20e6;

export const isTrue = (text: string | undefined): boolean => /^(1|true)$/i.test(text?.trim() ?? '');

function columnIndex(address: string): number {
  let number = 0;
  for (let i = 0; address[i] >= 'A'; i++) number = 26 * number + address.charCodeAt(i) - 64;
  return number - 1;
}

interface StoredCell {
  row: number;
  column: number;
  type: string;
  style: number;
  text: string;
  /** This is undefined if the cell has no formula. */
  formula?: string;
  stored: boolean;
}

function noteMark(marks: Marks, tag: string, attribute: Attribute): void {
  if (tag === 'col' && isTrue(attribute('hidden'))) {
    hideColumns(marks, Number(attribute('min')) - 1, Number(attribute('max')) - 1);
  } else if (tag === 'mergeCell' && marks.merges.length < MOST_MERGES) {
    const [, from, top, to, bottom] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(attribute('ref') ?? '') ?? [];
    if (from) marks.merges.push([Number(top), columnIndex(from), Number(bottom), columnIndex(to)]);
  }
}

/** Hands over each cell that holds anything, in order. */
function scanCells(part: Part, take: (cell: StoredCell) => void): Marks {
  const marks = noMarks();
  let cell: StoredCell = { row: 0, column: -1, type: '', style: 0, text: '', stored: false };
  let hidden = false;
  let listening: 'text' | 'formula' | undefined;
  let phonetic = false;
  // Rules and the anchors of controls have formulas and rows too, but only those within sheetData are cells.
  let inData = false;
  readXml(part, {
    open(tag, attribute) {
      inData ||= tag === 'sheetData';
      if (!inData) return noteMark(marks, tag, attribute);
      listening = tag === 'v' || (tag === 't' && !phonetic) ? 'text' : tag === 'f' ? 'formula' : undefined;
      if (listening === 'text') cell.stored = true;
      else if (listening) cell.formula = '';
      else if (tag === 'c') {
        const address = attribute('r');
        const column = address ? columnIndex(address) : cell.column + 1;
        if (!(column > cell.column && column < MOST_COLUMNS && cell.row > 0)) throw new Error('a cell is out of place');
        cell = {
          row: cell.row,
          column,
          type: attribute('t') ?? 'n',
          style: Number(attribute('s') ?? 0),
          text: '',
          formula: undefined,
          stored: false,
        };
      } else if (tag === 'row') {
        const row = Number(attribute('r') ?? cell.row + 1);
        if (!(row > cell.row && row <= MOST_ROWS && Number.isInteger(row))) throw new Error('a row is out of place');
        cell = { ...cell, row, column: -1 };
        hidden = isTrue(attribute('hidden')) || attribute('ht') === '0';
      } else if (tag === 'rPh') phonetic = true;
    },
    text(text) {
      if (listening && (cell[listening] ?? '').length < 1000) cell[listening] += text;
    },
    close(tag) {
      listening = undefined;
      if (tag === 'sheetData') inData = false;
      else if (tag === 'rPh') phonetic = false;
      else if (tag === 'c' && inData && (cell.text !== '' || cell.formula !== undefined)) {
        if (hidden && marks.hiddenRows.at(-1) !== cell.row) marks.hiddenRows.push(cell.row);
        take(cell);
      }
    },
  });
  return marks;
}

/** Text, and an error such as #DIV/0!, stand as they are. */
function storedValue({ type, text }: StoredCell, strings: string[]): Value {
  if (type === 's') return strings[Number(text)] ?? '#REF!';
  if (type === 'b') return isTrue(text);
  return type === 'n' && text.trim() && Number.isFinite(Number(text)) ? Number(text) : asCell(text);
}

/** Makes a function that gives the value of any cell, or NO_VALUE for a formula that cannot be worked out. */
function calculator(
  part: Part,
  strings: string[],
  lacksResult: (cell: StoredCell) => boolean,
): (cell: StoredCell) => Value {
  const cells = new Map<string, StoredCell>();
  scanCells(part, (cell) => cells.set(columnLetter(cell.column) + cell.row, cell));
  const known = new Map<string, Value>();
  const valueAt = (address: string): Value => {
    const cell = cells.get(address);
    if (!cell || !lacksResult(cell)) return cell && storedValue(cell, strings);
    if (!known.has(address)) {
      // This is set first, so that a formula which leads back to itself has no value.
      known.set(address, NO_VALUE);
      known.set(address, evaluate(cell.formula ?? '', valueAt));
    }
    if (known.get(address) === NO_VALUE) throw new RangeError('no value');
    return known.get(address);
  };
  return ({ row, column }) => {
    try {
      return valueAt(columnLetter(column) + row);
    } catch {
      return NO_VALUE;
    }
  };
}

function asText(part: Part, formatters: Formatter[], valueIn: (cell: StoredCell) => Value): Omit<Sheet, 'name'> {
  const text = new SheetText();
  const marks = scanCells(part, (cell) => {
    const value = valueIn(cell) ?? '';
    const shown = typeof value === 'number' ? asCell((formatters[cell.style] ?? digitsOf)(value)) : value;
    text.add(cell.row, cell.column, typeof shown === 'string' ? shown : String(shown).toUpperCase());
  });
  return text.finish(marks);
}

export function readWorksheet(part: Part, { strings, formatters, uncalculated }: Shared): Omit<Sheet, 'name'> {
  const isEmpty = ({ formula, text, stored, type }: StoredCell): boolean =>
    formula !== undefined && text === '' && !(stored && type === 'str');
  const found = { empty: false, zero: false, other: false };
  const sheet = asText(part, formatters, (cell) => {
    if (cell.formula !== undefined) found[isEmpty(cell) ? 'empty' : cell.text === '0' ? 'zero' : 'other'] = true;
    return isEmpty(cell) ? NO_VALUE : storedValue(cell, strings);
  });
  const zerosStandIn = uncalculated && found.zero && !found.other;
  if (!found.empty && !zerosStandIn) return sheet;

  const lacksResult = (cell: StoredCell): boolean => (zerosStandIn ? cell.formula !== undefined : isEmpty(cell));
  const workOut = part.size < MOST_CALCULATED ? calculator(part, strings, lacksResult) : () => NO_VALUE;
  const worked = asText(part, formatters, (cell) => (lacksResult(cell) ? workOut(cell) : storedValue(cell, strings)));
  return worked.text.includes(NO_VALUE) ? worked : { ...worked, calculated: true };
}
