// Matches the columns of a small table to those that a form asks for, by what their headers mean and by their units.
import { Refused } from '../../../../wasm/refusal.ts';
import { entriesOf, holdsNumbers, listed, quoted } from '../text/column.ts';
import { takeApart } from '../text/numbers.ts';
import { convertByPrefix, stressUnitIn, temperatureUnit, timeUnit, wordsIn } from '../text/units.ts';
import { type Meaning, meaningOf } from '../text/vocabulary.ts';
import type { Column, ListedColumn, Quantity } from '../types.ts';

// These words settle which of several columns of one meaning is which. They match a header's words, as in vocabulary.ts.
const OWN_WORDS: Record<Quantity, RegExp | undefined> = {
  share: /\b(share|fraction|proportion|percent\w*|duty|weight\w*|\w*anteil)\b|비율/,
  time: /\b(free|available|pull\w*|age)\b/,
  end: /\b(until|end\w*|stop|finish|cumulative|elapsed|bis)\b|^to\b|종료/,
  temperature: /\btemp|^t ?(j|a|c|amb|case)\b|온도/,
  stress: undefined,
  count: /\b(units|specimens|samples|count|qty|quantity)\b/,
  least: /\b(least|min|minimum|fewest)\b/,
  most: /\b(most|max|maximum|capacity|holds|slots|positions|places)\b/,
  name: /\b(profile|pattern|schedule)\b/,
};

const MEANINGS: Record<Quantity, Meaning[]> = {
  share: ['time', 'totalTime'],
  time: ['time'],
  end: ['time', 'totalTime'],
  temperature: ['temperature'],
  stress: ['stress'],
  count: ['count'],
  least: [],
  most: ['count'],
  name: ['condition'],
};

// Only the order of these scores matters.
const [SAME_LABEL, SAME_NAME, OWN_WORD, OWN_UNIT, SAME_MEANING, HINT] = [6, 5, 4, 3, 2, 1];

const phraseOf = (text: string): string => wordsIn(text).join(' ');
export const cellUnit = (column: Column): string => takeApart(entriesOf(column)[0] ?? '')?.unit ?? '';

/** Whether a header gives how long each step lasts, rather than when it ends. */
export const namesLength = ({ label }: Column): boolean =>
  /\b(duration|dwell|hold|soak|length|step time|time (at|in|per)|\w*dauer|duree)\b|유지/.test(phraseOf(label));

/** "Chamber" over 1, 2 and 3 numbers the rows, whatever else the word may mean. */
const numbersRows = (column: Column): boolean =>
  /^(chamber|oven|step|phase|level|unit)?( ?(no|nr|number|id))?$/.test(phraseOf(column.label)) &&
  column.label.trim() !== '' &&
  !/[%°]/.test(column.label) &&
  column.cells.every((cell, row) => cell === String(row + 1));

function asStress({ unit = '', name = '' }: ListedColumn, column: Column, meaning: Meaning | undefined): number {
  const { label } = column;
  if (name && ` ${phraseOf(label)} `.includes(` ${phraseOf(name)} `)) return SAME_NAME;
  if (meaning === 'time' || OWN_WORDS.share?.test(phraseOf(label))) return 0;
  const own = stressUnitIn(label, unit) ?? cellUnit(column);
  if (convertByPrefix(1, own, unit) > 0) return meaning === 'stress' ? OWN_WORD : OWN_UNIT;
  // A stress such as a temperature swing has a temperature's header.
  return meaning === 'stress' ? SAME_MEANING : meaning === 'temperature' ? HINT : 0;
}

/** Scores how well a column fits one that is asked for: 0 for not at all. */
export function fitnessFor(wanted: ListedColumn, column: Column): number {
  const { holds } = wanted;
  const { label } = column;
  if (label !== '' && label === wanted.label) return SAME_LABEL;
  if (holds !== 'name' && (!holdsNumbers(column) || numbersRows(column))) return 0;
  // "Hours at temperature" is whatever comes before "at".
  const subject = /^(.+) at\b/i.exec(label)?.[1] ?? '';
  const meaning = meaningOf(subject) ?? meaningOf(label);
  const unit = cellUnit(column);
  if (holds === 'stress') return asStress(wanted, column, meaning);
  // "Max temp" is no capacity, "Time (min)" is no minimum, and "Humidity (percent)" is no share.
  const measures = meaning === 'stress' || (meaning === 'temperature' && /temp|°/i.test(label));
  const counts = ['count', 'least', 'most'].includes(holds);
  if ((measures && holds !== 'temperature' && holds !== 'name') || (counts && meaning === 'time')) return 0;
  if (OWN_WORDS[holds]?.test(phraseOf(label)) && (holds !== 'temperature' || meaning !== 'time')) return OWN_WORD;
  if (holds === 'share' && label === '%') return OWN_UNIT;
  if (holds === 'share' && (label.includes('%') || unit === '%')) return meaning === 'time' ? OWN_WORD : SAME_MEANING;
  if (holds === 'temperature' && meaning !== 'time' && (temperatureUnit(unit) || label.includes('°'))) return OWN_UNIT;
  if (meaning && MEANINGS[holds].includes(meaning)) return SAME_MEANING;
  return MEANINGS[holds].includes('time') && meaning !== 'lastGood' && timeUnit(unit) ? HINT : 0;
}

type Matched = (Column | undefined)[];

/** Takes the surest pairs first. Where columns fit equally well, there must be a place for each, and they keep their order. */
export function matchByHeader(wanted: ListedColumn[], columns: Column[]): Matched {
  const matched: Matched = wanted.map(() => undefined);
  for (let score = SAME_LABEL; score > 0; score--) {
    for (const [i, each] of wanted.entries()) {
      const rivals = columns.filter((column) => !matched.includes(column) && fitnessFor(each, column) === score);
      if (matched[i] || rivals.length === 0) continue;
      const places = wanted.filter(
        (other, j) => !matched[j] && rivals.some((rival) => fitnessFor(other, rival) === score),
      );
      if (rivals.length > places.length)
        throw new Refused(
          'ambiguous-input',
          `${listed(rivals)} could each be ${quoted(each.label)}. Copy only the one that is.`,
          'data',
        );
      matched[i] = rivals[0];
    }
  }
  // Columns that say nothing fill the places that are left, if there are just as many.
  const spare = columns.filter(
    (column) => !matched.includes(column) && holdsNumbers(column) && !numbersRows(column) && !meaningOf(column.label),
  );
  const open = wanted.filter((each, i) => !matched[i] && !each.optional);
  if (spare.length !== open.length) return matched;
  return matched.map((column, i) => column ?? spare[open.indexOf(wanted[i])]);
}

/** With no header, columns keep their order, from the place `first`. Names beside the figures are passed over. */
export function matchByPlace(wanted: ListedColumn[], columns: Column[], first: number): Matched {
  const matched: Matched = wanted.map(() => undefined);
  let shift = first;
  for (const [i, column] of columns.entries()) {
    const place = (column.index ?? i) + shift;
    const isWords = entriesOf(column).every((cell) => /^\p{L}/u.test(cell));
    if (isWords && wanted[place]?.holds !== 'name' && !wanted[place]?.optional) shift--;
    else if (place < wanted.length) matched[place] = column;
    else
      throw new Refused(
        'ambiguous-input',
        'There are more columns than fit here. Copy their headers too, so that they can be told apart.',
        'data',
      );
  }
  return matched;
}
