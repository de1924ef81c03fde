// Writes a plan's blank data sheet, and recognises it when it comes back filled. Lines above its table name the
// analysis, so that it opens ready.
import { isRecord } from '../../../../../wasm/refusal.ts';
import type { Study } from '../../../study/format.ts';
import type { Source } from '../../../tables/types.ts';
import type { Value } from '../../../tables/write/write.ts';

type Analysis = Pick<Study, 'tool' | 'inputs' | 'columns'>;

export interface Sheet {
  analysis: Analysis;
  instructions: string[];
  header: string[];
  /** The columns that the lab fills in come last, and are left off. */
  rows: Value[][];
}

export const MOST_SHEET_ROWS = 100_000;
const MARK = 'hasten-settings-1=';
const SETTINGS = /hasten-settings-1=([\w-]+)/g;

/** Deals the numbers from 1 at random into groups of these sizes, and sorts each. */
export function shuffledNumbers(sizes: number[], seed: number): number[][] {
  const numbers = Array.from({ length: sizes.reduce((sum, size) => sum + size, 0) }, (_, i) => i + 1);
  // This is the Fisher–Yates shuffle, drawing from a counter through MurmurHash3's finaliser.
  for (let i = numbers.length - 1; i > 0; i--) {
    let bits = Math.imul(seed, 0x632be5ab) + Math.imul(i, 0x9e3779b9);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), factor);
    const j = Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * (i + 1));
    [numbers[i], numbers[j]] = [numbers[j], numbers[i]];
  }
  return sizes.map((size) => numbers.splice(0, size).sort((a, b) => a - b));
}

/** The settings are in URL-safe Base64, which no spreadsheet splits, quotes or takes for a formula. */
export function sheetRows({ analysis, instructions, header, rows }: Sheet, name: string, seed: number): Value[][] {
  const bytes = new TextEncoder().encode(JSON.stringify(analysis));
  const settings = btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  const above = [
    `Data sheet for ${name.replace(/\s+/g, ' ')}`,
    `Number the units first. They are assigned at random, with seed ${seed}.`,
    ...instructions,
    'Drop the filled sheet on Hasten. Keep the lines below, which set up its analysis.',
    // A workbook's cells are read only to 250 characters.
    ...(settings.match(/.{1,200}/g) ?? []).map((part) => MARK + part),
  ];
  const full = (row: Value[]): Value[] => header.map((_, i) => row[i] ?? '');
  return [...above.map((line) => full([line])), header, ...rows.map(full)];
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

function decoded(settings: string): Analysis | undefined {
  try {
    const bytes = Uint8Array.from(atob(settings.replaceAll('-', '+').replaceAll('_', '/')), (char) =>
      char.charCodeAt(0),
    );
    const found: unknown = JSON.parse(new TextDecoder().decode(bytes));
    if (!isRecord(found) || typeof found.tool !== 'string' || !isRecord(found.inputs)) return undefined;
    const { stress, unused } = isRecord(found.columns) ? found.columns : {};
    return {
      tool: found.tool,
      inputs: Object.fromEntries(Object.entries(found.inputs).map(([key, text]) => [key, String(text)])),
      columns: { ...(isTexts(stress) && { stress }), ...(isTexts(unused) && { unused }) },
    };
  } catch {
    return undefined;
  }
}

/**
 * Gives such a sheet's analysis and table. The lines above the table are made blank, so that rows keep their numbers, but
 * for the one that says how long each oven runs, which the reader offers as the time of any survivor left blank.
 */
export function openedSheet(source: Source): (Analysis & { table: Source }) | undefined {
  for (const sheet of source.sheets) {
    const parts = [...sheet.text.slice(0, 50_000).matchAll(SETTINGS)];
    const found = parts.at(-1);
    const analysis = decoded(parts.map(([, part]) => part).join(''));
    if (!found || !analysis) continue;
    const end = found.index + sheet.text.slice(found.index).search(/[\r\n]|$/);
    const text =
      sheet.text.slice(0, end).replace(/[^\r\n]+/g, (line) => (/^"?Run /.test(line) ? line : '')) +
      sheet.text.slice(end);
    return {
      ...analysis,
      table: { ...source, sheets: source.sheets.map((each) => (each === sheet ? { ...sheet, text } : each)) },
    };
  }
  return undefined;
}
