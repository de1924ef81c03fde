// Makes a plan's blank data sheet as a file. Each planner lays out its own form, in its sheet.ts.
import { formRows, type PaperForm } from '../../../tables/write/form.ts';
import { toCsv } from '../../../tables/write/write.ts';
import { type Settings, settingsLines } from './sheet-settings.ts';

export interface Sheet extends Omit<PaperForm, 'title' | 'hidden'> {
  analysis: Settings;
}

export const NOTES_COLUMN = { head: 'Notes', width: 14 };
/** This is wide enough for "Wed 28 Sep 2027". */
export const DATE_WIDTH = 17;

export const numberedAtRandom = (seed: number): string =>
  `Number the units first. They are assigned at random, with seed ${seed}.`;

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

export async function sheetFile({ analysis, ...sheet }: Sheet, name: string, kind: 'xlsx' | 'csv'): Promise<Blob> {
  const form: PaperForm = {
    ...sheet,
    title: `Data sheet for ${name.replace(/\s+/g, ' ')}`,
    hidden: settingsLines({ ...analysis, name }),
  };
  if (kind === 'csv') return new Blob([toCsv(formRows(form))], { type: 'text/csv' });
  return (await import('../../../tables/write/form-workbook.ts')).formWorkbook(form);
}
