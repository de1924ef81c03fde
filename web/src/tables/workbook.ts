// An xlsx workbook's sheets as text. The ready-made reader, read-excel-file, takes time in the square of the rows, blanks
// error cells, and runs out of memory on a damaged row number; so this streams the parts through its XML parser.
import { unzipSync } from 'fflate';
import { messageOf, Refused } from '../../../wasm/refusal.ts';
import type { Source } from './types.ts';
import { type Format, readWorksheet } from './worksheet.ts';
import { readXml } from './xml.ts';

const MOST_UNPACKED = 500e6;
const MOST_TEXT = 100e6;

function limitUnpackedSize(bytes: Uint8Array): void {
  let unpacked = 0;
  unzipSync(bytes, {
    filter(entry) {
      unpacked += entry.originalSize;
      return false;
    },
  });
  if (unpacked > MOST_UNPACKED)
    throw new Refused(
      'too-large',
      `The limit is 500 MB unpacked, and this workbook has ${Math.ceil(unpacked / 1e6)} MB.`,
      'data',
    );
}

function readStrings(bytes: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const within: string[] = [];
  readXml(bytes, {
    open(tag) {
      within.push(tag);
      if (tag === 'si') strings.push('');
    },
    close: () => within.pop(),
    text(text) {
      // A phonetic guide is not part of the text.
      if (within.at(-1) === 't' && !within.includes('rPh')) strings[strings.length - 1] += text;
    },
  });
  // No table's cell is this long, and one string may be used a million times.
  return strings.map((text) => text.slice(0, 250).replaceAll('_x000D_', ''));
}

function formatOf(id: number, code: string | undefined): Format {
  if (code === undefined)
    return id === 46
      ? 'duration'
      : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49)
        ? 'date'
        : 'number';
  if (/^\[(h+|m+|s+)\]/i.test(code)) return 'duration';
  return /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '')) ? 'date' : 'number';
}

function readFormats(bytes: Uint8Array | undefined): Format[] {
  const codes = new Map<number, string | undefined>();
  const formats: Format[] = [];
  let forCells = false;
  readXml(bytes, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') codes.set(id, attribute('formatCode'));
      else if (tag === 'cellXfs') forCells = true;
      else if (tag === 'xf' && forCells) formats.push(formatOf(id, codes.get(id)));
    },
    close(tag) {
      if (tag === 'cellXfs') forCells = false;
    },
  });
  return formats;
}

function readSheets(bytes: Uint8Array): Source['sheets'] {
  const part = (path: string | undefined): Uint8Array | undefined =>
    Object.values(unzipSync(bytes, { filter: ({ name }) => name === path }))[0];
  const links: { id?: string; type: string; path: string }[] = [];
  readXml(part('xl/_rels/workbook.xml.rels'), {
    open(tag, attribute) {
      const target = attribute('Target') ?? '';
      if (tag === 'Relationship')
        links.push({
          id: attribute('Id'),
          type: attribute('Type') ?? '',
          path: target.startsWith('/') ? target.slice(1) : `xl/${target}`,
        });
    },
  });
  const partOfType = (type: string): Uint8Array | undefined =>
    part(links.find((link) => link.type.endsWith(type))?.path);
  const strings = readStrings(partOfType('/sharedStrings'));
  const formats = readFormats(partOfType('/styles'));

  const sheets: Source['sheets'] = [];
  const unread = new Set(links.map(({ path }) => path));
  let size = 0;
  readXml(part('xl/workbook.xml'), {
    open(tag, attribute) {
      const path = tag === 'sheet' ? links.find(({ id }) => id === attribute('id'))?.path : undefined;
      if (!path || !unread.delete(path)) return;
      sheets.push({ name: attribute('name') ?? '', text: readWorksheet(part(path), strings, formats) });
      size += sheets[sheets.length - 1].text.length;
      if (size > MOST_TEXT)
        throw new Refused(
          'too-large',
          'The limit is 100 MB of cell contents. Copy the table alone to a new workbook.',
          'data',
        );
    },
  });
  if (sheets.length === 0) throw new Error('it has no sheets');
  return sheets;
}

export function readWorkbook(bytes: Uint8Array): Source['sheets'] {
  try {
    limitUnpackedSize(bytes);
    return readSheets(bytes);
  } catch (fault) {
    if (fault instanceof Refused) throw fault;
    throw new Refused(
      'invalid-input',
      `This file is not a readable xlsx workbook (${messageOf(fault).slice(0, 100)}). Save it again as xlsx or CSV.`,
      'data',
    );
  }
}
