// Saves the report on the page as a Word file. This module, with the library that it needs, loads only when asked for.
import { download, fileName } from '../../../../ui/download.ts';
import { PAPER } from '../paper.ts';
import type { Setup } from './blocks.ts';
import { readSheet } from './read-sheet.ts';
import { writeWord } from './write.ts';

export async function saveAsWord(sheet: HTMLElement, setup: Omit<Setup, 'points' | 'paper'>): Promise<void> {
  // A point is 4/3 of a pixel, and Word counts type in half points.
  const points = Math.round(1.5 * Number.parseFloat(getComputedStyle(sheet).fontSize)) / 2;
  download(fileName(setup.title, 'docx'), await writeWord(await readSheet(sheet), { ...setup, points, paper: PAPER }));
}
