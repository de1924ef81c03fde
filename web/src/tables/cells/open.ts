// Opens a user's file, whether it is text or a workbook, as a Source: the text of each of its sheets.
import { Refused } from '../../../../wasm/refusal.ts';
import type { Source } from '../types.ts';
import { decodeText } from './decode.ts';
import { refuseCompoundFile, refuseKind, refuseMarkup } from './kinds.ts';

// This allows a million rows of a hundred bytes each.
const MOST_BYTES = 100e6;
// An xlsx or ods workbook starts with the first of these signatures. An xls or encrypted one starts with the second.
const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const PDF = [0x25, 0x50, 0x44, 0x46, 0x2d];
// Some instruments still write the xls of Excel 2 to 4, which has no container.
const BARE_XLS = [
  [9, 0, 4, 0],
  [9, 2, 6, 0],
  [9, 4, 6, 0],
];

export function limitFileSize(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new Refused('too-large', `The limit is 100 MB, and this file has ${Math.ceil(bytes / 1e6)} MB.`, 'data');
}

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** The kind of file is told from its bytes, since extensions often lie. */
export async function openFile(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<Source> {
  limitFileSize(bytes.length);
  if (startsWith(bytes, ZIP)) {
    const { readWorkbook } = await import('./workbook/workbook.ts');
    return { name, sheets: readWorkbook(bytes) };
  }
  if (startsWith(bytes, COMPOUND_FILE)) refuseCompoundFile(bytes);
  if (BARE_XLS.some((signature) => startsWith(bytes, signature))) refuseKind('xls');
  if (startsWith(bytes, PDF)) refuseKind('pdf');
  const text = decodeText(bytes);
  refuseMarkup(text);
  return { name, sheets: [{ name: '', text }] };
}
