import { unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { messageOf, Refused } from '../../../wasm/refusal.ts';
import { joinCells } from './join.ts';
import { readsTwoWays } from './numbers.ts';
import type { Source } from './types.ts';

const MOST_UNPACKED = 500e6;
const MOST_CELLS = 50e6;

/** The reader pads every row to the widest, so one stray cell far away could exhaust memory. */
function limitExtent(sheet: Uint8Array): void {
  const corner = /<(?:\w+:)?dimension ref="\w+:([A-Z]{1,3})(\d+)"/.exec(
    new TextDecoder().decode(sheet.subarray(0, 4000)),
  );
  if (!corner) return;
  const width = [...corner[1]].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);
  if (width * Number(corner[2]) > MOST_CELLS) {
    throw new Refused(
      'too-large',
      `A sheet reaches cell ${corner[1]}${corner[2]}, and the limit is 50,000,000 cells. Copy the table alone to a new workbook.`,
      'data',
    );
  }
}

function limitSize(bytes: Uint8Array): void {
  let unpacked = 0;
  unzipSync(bytes, {
    filter(entry) {
      unpacked += entry.originalSize;
      return false;
    },
  });
  if (unpacked > MOST_UNPACKED) {
    throw new Refused(
      'too-large',
      `The limit is 500 MB unpacked, and this workbook has ${Math.ceil(unpacked / 1e6)} MB.`,
      'data',
    );
  }
  for (const sheet of Object.values(
    unzipSync(bytes, { filter: (entry) => /worksheets\/[^/]+\.xml$/.test(entry.name) }),
  ))
    limitExtent(sheet);
}

function cellText(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? 'a date' : cell.toISOString().replace(/T00:00:00.000Z|\.\d+Z/, '');
  // A further zero keeps the number 1.234 from looking like text with a thousands mark.
  return typeof cell === 'number' && readsTwoWays(String(cell)) ? `${cell}0` : String(cell ?? '');
}

export async function readWorkbook(bytes: Uint8Array<ArrayBuffer>): Promise<Source['sheets']> {
  try {
    limitSize(bytes);
    const sheets = await readExcelFile(new Blob([bytes]));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      text: data.map((row) => joinCells(row.map(cellText), '\t')).join('\n'),
    }));
  } catch (fault) {
    if (fault instanceof Refused) throw fault;
    throw new Refused(
      'invalid-input',
      `This file is not a readable xlsx workbook (${messageOf(fault).slice(0, 100)}). Save it again as xlsx or CSV.`,
      'data',
    );
  }
}
