// One sheet of an xlsx workbook (ECMA-376), streamed into tab-separated text.
import { Refused } from '../../../wasm/refusal.ts';
import { joinCells } from './join.ts';
import { readsTwoWays } from './numbers.ts';
import { readXml } from './xml.ts';

/** What a number's format makes of it. Dates and durations are both stored in days. */
export type Format = 'number' | 'date' | 'duration';

// A spreadsheet's own limits; anything past them is damage.
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const MOST_CELLS = 50e6;
const UNIX_EPOCH_IN_DAYS = 25_569;

function numberText(value: number, format: Format | undefined): string {
  if (format === 'duration') return `${numberText(Number((24 * value).toPrecision(12)), 'number')} h`;
  if (format === 'date') return new Date((value - UNIX_EPOCH_IN_DAYS) * 864e5).toJSON()?.slice(0, 10) ?? 'a date';
  // A further zero keeps the number 1.234 from looking like text with a thousands mark.
  return readsTwoWays(String(value)) ? `${value}0` : String(value);
}

function columnIndex(address: string): number {
  let number = 0;
  for (let i = 0; address[i] >= 'A'; i++) number = 26 * number + address.charCodeAt(i) - 64;
  return number - 1;
}

export function readWorksheet(bytes: Uint8Array | undefined, strings: string[], formats: Format[]): string {
  const lines: string[] = [];
  let row: string[] = [];
  let cell = { column: -1, type: '', style: 0, text: '' };
  let listening = false;
  let phonetic = false;
  let cells = 0;

  function cellText({ type, style, text }: typeof cell): string {
    if (type === 's') return strings[Number(text)] ?? '';
    if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
    // Text, and an error such as #DIV/0!, stand as they are.
    return type === 'n' && Number.isFinite(Number(text)) ? numberText(Number(text), formats[style]) : text;
  }

  readXml(bytes, {
    open(tag, attribute) {
      listening = tag === 'v' || (tag === 't' && !phonetic);
      if (tag === 'rPh') phonetic = true;
      else if (tag === 'c') {
        const address = attribute('r');
        cell = {
          column: address ? columnIndex(address) : cell.column + 1,
          type: attribute('t') ?? 'n',
          style: Number(attribute('s') ?? 0),
          text: '',
        };
      } else if (tag === 'row') {
        const number = Number(attribute('r') ?? lines.length + 1);
        if (!(number > lines.length && number <= MOST_ROWS)) throw new Error('a row is out of place');
        while (lines.length < number - 1) lines.push('');
        row = [];
        cell.column = -1;
      }
    },
    text(text) {
      if (listening) cell.text += text;
    },
    close(tag) {
      listening = false;
      if (tag === 'rPh') phonetic = false;
      else if (tag === 'c' && cell.text !== '') {
        if (!(cell.column >= row.length && cell.column < MOST_COLUMNS)) throw new Error('a cell is out of place');
        while (row.length < cell.column) row.push('');
        row.push(cellText(cell));
      } else if (tag === 'row') {
        cells += row.length;
        if (cells > MOST_CELLS)
          throw new Refused(
            'too-large',
            'The limit is 50,000,000 cells on a sheet. Copy the table alone to a new workbook.',
            'data',
          );
        lines.push(joinCells(row, '\t'));
      }
    },
  });
  return lines.join('\n').trimEnd();
}
