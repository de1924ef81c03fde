// Reads a zipped workbook, xlsx or ods, as the text of its sheets. Any other zip is refused by name.
import { messageOf, Refused } from '../../../../../wasm/refusal.ts';
import type { Sheet } from '../../types.ts';
import { refuseKind } from '../kinds.ts';
import { isLocked, readOds } from './ods.ts';
import { readXlsx } from './xlsx.ts';
import { type Parts, partsOf } from './zip.ts';

function readParts(parts: Parts): Sheet[] {
  const has = (pattern: RegExp): boolean => [...parts.keys()].some((path) => pattern.test(path));
  if (parts.has('xl/workbook.bin')) refuseKind('xlsb');
  if (has(/\.iwa$|(^|\/)index\.zip$/)) refuseKind('numbers');
  if (has(/^(word|ppt)\//)) refuseKind('document');
  if (isLocked(parts)) refuseKind('locked');
  const content = parts.get('content.xml');
  if (content) return readOds(content);
  return has(/\.rels$|^xl\//) ? readXlsx(parts) : refuseKind('archive');
}

export function readWorkbook(bytes: Uint8Array): Sheet[] {
  try {
    return readParts(partsOf(bytes));
  } catch (fault) {
    if (fault instanceof Refused) throw fault;
    const reason = fault instanceof RangeError ? 'its directory is broken' : messageOf(fault).slice(0, 100);
    throw new Refused(
      'invalid-input',
      `This workbook is damaged (${reason}). Get a fresh copy, or open it in a spreadsheet and save it again as xlsx or CSV.`,
      'data',
    );
  }
}
