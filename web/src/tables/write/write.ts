// Writes a table for a spreadsheet: to the clipboard, as CSV or as xlsx. A user's text never becomes a formula.
import { joinRows } from './join.ts';

export type Value = string | number;

/** A spreadsheet would run text that starts like a formula. The apostrophe marks it as text. */
function asText(value: Value): string {
  if (typeof value === 'number') return String(value);
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
}

export function toClipboardText(rows: Value[][]): string {
  return joinRows(
    rows.map((row) => row.map(asText)),
    '\t',
  );
}

/** All text is quoted, so that a spreadsheet which splits on semicolons cannot find a formula inside a cell. */
export function toCsv(rows: Value[][]): string {
  const cell = (value: Value): string =>
    typeof value === 'number'
      ? String(value)
      : `"${asText(value)
          .replaceAll('"', '""')
          .replace(/([;\t\r\n])(?=\s*[=+\-@])/g, "$1'")}"`;
  // Excel needs the byte-order mark to read UTF-8.
  return `\ufeff${rows.map((row) => row.map(cell).join(',')).join('\r\n')}\r\n`;
}

/** Cells are typed, so text needs no guard. */
export async function toWorkbook(rows: Value[][]): Promise<Blob> {
  const { default: writeExcelFile } = await import('write-excel-file/universal');
  const cells = rows.map((row, i) =>
    row.map((value) =>
      typeof value === 'number'
        ? { type: Number, value }
        : { type: String, value, ...(i === 0 && { fontWeight: 'bold' as const }) },
    ),
  );
  const columns = rows[0].map((_, i) => ({
    width: Math.min(40, 2 + Math.max(...rows.slice(0, 50).map((row) => String(row[i] ?? '').length))),
  }));
  return writeExcelFile(cells, { columns }).toBlob();
}
