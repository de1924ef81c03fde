// Reads an xlsx workbook's sheets as text. A workbook is a zip of XML parts (ECMA-376). The ready-made reader,
// read-excel-file, takes time in the square of the rows, blanks error cells, and runs out of memory on a damaged row
// number; so this streams the parts through its XML parser.
import { limitText, tooLarge } from '../../limits.ts';
import type { Sheet } from '../../types.ts';
import { type Formatter, formatterOf } from './number-format.ts';
import { asCell, LONGEST_CELL, limitUnpacked, MOST_SHEETS } from './sheet-text.ts';
import { isTrue, readWorksheet } from './xlsx-sheet.ts';
import { readXml } from './xml.ts';
import type { Part, Parts } from './zip.ts';

// This limits the string table, and any other part but a sheet.
const MOST_PART = 100e6;
const MOST_STRINGS = 3e6;
const MOST_REPEATED = 20e6;

// These kinds of sheet hold no table.
const NO_TABLE = /(chart|dialog|macro)sheet$/i;

interface Link {
  type: string;
  path: string;
}

function limited(part: Part | undefined): Part | undefined {
  if (part && part.size > MOST_PART)
    tooLarge('The limit is 100 MB of text or styles, unpacked. Copy the table alone to a new workbook.');
  return part;
}

/** Reads the relationships of a part, or with no path those of the package, by their ids. */
function linksOf(parts: Parts, path: string): Map<string, Link> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const links = new Map<string, Link>();
  readXml(limited(parts.get(`${folder}_rels/${path.slice(folder.length)}.rels`)), {
    open(tag, attribute) {
      if (tag !== 'Relationship' || attribute('TargetMode') === 'External') return;
      if (links.size > 20 * MOST_SHEETS) tooLarge('The limit is 500 sheets.');
      const target = new URL(attribute('Target') ?? '', `file:///${folder}`).pathname.slice(1).toLowerCase();
      links.set(attribute('Id') ?? '', {
        type: attribute('Type') ?? '',
        path: parts.has(target) ? target : decodeURIComponent(target).toLowerCase(),
      });
    },
  });
  return links;
}

const pathOf = (links: Map<string, Link>, type: string): string | undefined =>
  [...links.values()].find((link) => link.type.endsWith(type))?.path;

function readStrings(part: Part | undefined): string[] {
  const strings: string[] = [];
  let text = '';
  let listening = false;
  // A phonetic guide is not part of the text.
  let phonetic = false;
  readXml(part, {
    open(tag) {
      phonetic ||= tag === 'rPh';
      listening = tag === 't' && !phonetic;
    },
    close(tag) {
      listening = false;
      phonetic &&= tag !== 'rPh';
      if (tag !== 'si') return;
      if (strings.push(asCell(text)) > MOST_STRINGS) tooLarge('The limit is 3,000,000 different texts in a workbook.');
      text = '';
    },
    text(more) {
      if (listening && text.length < LONGEST_CELL) text += more;
    },
  });
  return strings;
}

function readFormatters(part: Part | undefined): Formatter[] {
  const codes = new Map<number, string | undefined>();
  const known = new Map<number, Formatter>();
  const formatters: Formatter[] = [];
  let list = '';
  readXml(part, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId') ?? 0);
      if (tag === 'numFmts' || tag === 'cellXfs') list = tag;
      else if (tag === 'numFmt' && list === 'numFmts') codes.set(id, attribute('formatCode'));
      else if (tag === 'xf' && list === 'cellXfs') {
        const formatter = known.get(id) ?? formatterOf(id, codes.get(id));
        known.set(id, formatter);
        if (formatters.push(formatter) > 100_000) tooLarge('The limit is 100,000 cell styles.');
      }
    },
    close(tag) {
      if (tag === list) list = '';
    },
  });
  return formatters;
}

/** Checks the sizes that the zip states, before any sheet is unpacked. A sheet counts each time that it is named. */
function limitSheets(sheets: Part[]): void {
  const total = (parts: Iterable<Part>): number => [...parts].reduce((sum, { size }) => sum + size, 0);
  limitUnpacked(total(sheets));
  const distinct = new Map(sheets.map((part) => [`${part.size} ${part.checksum}`, part]));
  if (total(sheets) - total(distinct.values()) > MOST_REPEATED)
    tooLarge('This workbook holds over 20 MB of copies of one sheet. Keep one.');
  if (new Set(sheets).size < sheets.length) throw new Error('it names one sheet twice');
}

export function readXlsx(parts: Parts): Sheet[] {
  const main = pathOf(linksOf(parts, ''), '/officeDocument') ?? 'xl/workbook.xml';
  const links = linksOf(parts, main);
  const named: { name: string; hidden: boolean; part: Part }[] = [];
  let uncalculated = false;
  readXml(limited(parts.get(main)), {
    open(tag, attribute) {
      if (tag === 'calcPr') uncalculated = isTrue(attribute('fullCalcOnLoad'));
      if (tag !== 'sheet') return;
      const name = asCell(attribute('name') || `Sheet ${named.length + 1}`);
      const id = attribute('id');
      const link = links.get(id ?? '');
      // A module of macros is listed as a sheet, but has no part.
      if (!id || NO_TABLE.test(link?.type ?? '')) return;
      const part = parts.get(link?.path ?? '');
      if (!part) throw new Error(`the sheet ${name} is missing`);
      if (named.push({ name, hidden: /hidden/i.test(attribute('state') ?? ''), part }) > MOST_SHEETS)
        tooLarge('The limit is 500 sheets.');
    },
  });
  if (named.length === 0) throw new Error('it has no worksheet');
  limitSheets(named.map(({ part }) => part));

  const partOfType = (type: string): Part | undefined => limited(parts.get(pathOf(links, type) ?? ''));
  const shared = {
    strings: readStrings(partOfType('/sharedStrings')),
    formatters: readFormatters(partOfType('/styles')),
    uncalculated,
  };
  let size = 0;
  return named.map(({ name, hidden, part }) => {
    const sheet = readWorksheet(part, shared);
    size += sheet.text.length;
    limitText(size);
    return { name, ...sheet, ...(hidden && { hidden }) };
  });
}
