// Copes with text whose header and rows are set off differently, one by tabs and the other by spaces. That happens
// when a header is typed over pasted rows.
import { commonest, looksNumeric } from '../text/numbers.ts';
import { temperatureUnit } from '../text/units.ts';
import { meaningOf } from '../text/vocabulary.ts';

// The header is sought within this many lines, and none is longer than that many characters.
const HEAD = 200;
const LONGEST_HEADER = 2000;
const LINK = /^(to|of|at|in|on|per|until|bis|zum|de)$/i;
const QUALIFIER = /^(test|last|first|oven|chamber|applied|elapsed|total|failure|serial|sample|unit)$/i;

const wordsOf = (line: string): string[] => line.match(/"[^"]*"|[([][^)\]]*[)\]]|\S+/g) ?? [];
const phrasesOf = (line: string): string[] => line.trim().split(/\s{2,}|\t/);
const holdsData = (line: string): boolean => wordsOf(line).filter(looksNumeric).length > 0;

/** Joins words into names. A unit always goes with the word before it. */
function namesOf(line: string, continues: (word: string, before: string) => boolean): string[] {
  const names: string[] = [];
  const words = wordsOf(line);
  for (const [i, word] of words.entries()) {
    const isUnit = /^[([°%]/.test(word) || (word.length === 1 && temperatureUnit(word) !== undefined);
    if (i > 0 && (isUnit || continues(word, words[i - 1]))) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  }
  return names;
}

const isLinked = (word: string, before: string): boolean => LINK.test(word) || LINK.test(before);

/** Gives the ways to split a header, surest first. One that has tabs means its single spaces as parts of names. */
function splitsOf(line: string): string[][] {
  if (line.trim().includes('\t')) return [phrasesOf(line)];
  return [
    phrasesOf(line),
    namesOf(line, isLinked),
    namesOf(line, (word, before) => isLinked(word, before) || /^\p{Ll}/u.test(word)),
    namesOf(line, (word, before) => isLinked(word, before) || QUALIFIER.test(before)),
    wordsOf(line),
  ];
}

/** Puts tabs into a header that is set off by spaces, if the rows under it are set off by tabs. */
export function withTabbedHeader(text: string): string {
  const lines = text.split('\n', HEAD);
  const isRow = (line: string): boolean =>
    line.trim().includes('\t') && line.split('\t').some((cell) => looksNumeric(cell.trim()));
  const first = lines.findIndex(isRow);
  if (first < 1) return text;
  const rows = lines.filter(isRow).map((line) => line.split('\t'));
  const widths = [commonest(rows.map((row) => row.length)), Math.max(...rows.map((row) => row.filter(Boolean).length))];
  const above = lines.slice(0, first);
  if (above.some((line) => line.length > LONGEST_HEADER || line.split('\t').filter(Boolean).length >= widths[1]))
    return text;
  let underHeader = false;
  const mended = above.map((line) => {
    // A title may have as many words as there are columns, but few of them name one.
    const isHeader = (names: string[], way: number): boolean =>
      way === 0 || underHeader || names.filter(meaningOf).length > names.length / 2;
    const names = splitsOf(line.replace(/^# ?/, '')).find(
      (split, way) => widths.includes(split.length) && isHeader(split, way),
    );
    underHeader = names !== undefined;
    return names?.join('\t') ?? line;
  });
  return mended.join('\n') + text.slice(above.join('\n').length);
}

/** Whether only the header has tabs, over rows with as many cells set off by spaces. */
export function hasSpacedRows(sample: string): boolean {
  const lines = sample.split('\n', HEAD).map((line) => line.trim());
  const header = lines.findLastIndex((line) => line.includes('\t'));
  const rows = lines.slice(header + 1).filter(holdsData);
  if (header < 0 || rows.length <= header || rows.some((row) => /[;|]/.test(row))) return false;
  const width = lines[header].split(/\t+/).length;
  return [phrasesOf, wordsOf].some((split) => rows.some((row) => split(row).length === width));
}
