// Opens a user's file, whether it is text or an xlsx workbook, as a Source: the text of each of its sheets.
import { Refused } from '../../../../wasm/refusal.ts';
import type { Source } from '../types.ts';
import { decodeText } from './decode.ts';

// This allows a million rows of a hundred bytes each.
const MOST_BYTES = 100e6;
// An xlsx workbook starts with the first of these signatures. An xls or encrypted one starts with the second.
const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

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
    const { readWorkbook } = await import('./xlsx/workbook.ts');
    return { name, sheets: readWorkbook(bytes) };
  }
  if (startsWith(bytes, COMPOUND_FILE)) {
    throw new Refused(
      'invalid-input',
      'This is an old xls workbook, or one with a password. Save it as xlsx without a password, or as CSV.',
      'data',
    );
  }
  return { name, sheets: [{ name: '', text: decodeText(bytes) }] };
}
