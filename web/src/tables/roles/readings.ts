// Finds the reading and the unit in a table of readings, by weighing its structure against its headers.
import { warn } from '../account.ts';
import { entriesOf, headOf, holdsNumbers, quoted } from '../text/column.ts';
import { meaningOf, namesGroup, namesReplicate } from '../text/vocabulary.ts';
import type { Account, Column } from '../types.ts';
import { type Design, hasOneOven, motionOf, persistence, recurs, sortAlike, spansOvens } from './structure.ts';

/** No more columns than this are measured, which keeps the widest table quick. */
export const MOST_MEASURED = 40;

/** "Unit" over a column of MPa names no specimen. */
const namesUnit = (column: Column): boolean => meaningOf(column.label) === 'unit' && entriesOf(column).length > 1;
const holdsFractions = (column: Column): boolean => entriesOf(column).some((entry) => /^-?\d*[.,]\d*[1-9]/.test(entry));
const recurring = (columns: Column[], design: Design): Column[] =>
  columns.slice(0, MOST_MEASURED).filter((column) => recurs(column, design));

function best(columns: Column[], score: (column: Column) => number): Column[] {
  const most = Math.max(...columns.map(score));
  return columns.filter((column) => score(column) === most);
}

/** A header may name a reading, say nothing against it, or name something else that can drift, such as the room. */
function soundsLikeReading({ label }: Column): number {
  const meaning = meaningOf(label) ?? '';
  return meaning === 'value' ? 2 : ['time', 'temperature', 'other', 'totalTime', 'lastGood'].includes(meaning) ? 0 : 1;
}

/** Gives the columns that could be the reading: one if that is clear, and none if nothing moves with time. */
export function findReadings(free: Column[], design: Design): Column[] {
  if (free.length > MOST_MEASURED) return [];
  const labels = recurring(free, design);
  const [unit] = best(labels, (column) => Number(namesUnit(column)) - Number(holdsFractions(column)));
  const motions = new Map(free.map((column) => [column, motionOf(column, design, unit)]));
  const moving = best(
    free.filter((column) => motions.get(column) === 'moves'),
    soundsLikeReading,
  );
  if (moving.length === 0) return [];
  // A reading may hardly have changed yet, so one with a better header is still a rival.
  const rivals = free.filter(
    (column) => motions.get(column) === 'varies' && soundsLikeReading(column) > soundsLikeReading(moving[0]),
  );
  return [...moving, ...rivals];
}

/** Gives the columns that could name the units. Labels that recur come before a header that only sounds right. */
export function findUnits(free: Column[], design: Design): Column[] {
  const named = free.filter(namesUnit);
  const labels = recurring(free, design).filter(
    // A second stress, with a reading at each of its levels, recurs too.
    (column) => !(['stress', 'temperature'].includes(meaningOf(column.label) ?? '') && holdsLevels(column)),
  );
  const likeliest = best(
    labels,
    (column) =>
      8 * Number(!namesGroup(column.label) && (namesUnit(column) || !holdsFractions(column))) +
      4 * Number(!spansOvens(column, design)) +
      2 * Number(namesUnit(column)) +
      Number(!namesReplicate(column.label)),
  );
  if (likeliest.length === 0 || (named.length > 0 && likeliest.every(({ label }) => namesGroup(label)))) return named;
  return likeliest.filter((column, i) => i === 0 || !sortAlike(column, likeliest[0], design));
}

/** Levels are set some way apart, whereas positions in an oven count up by one. */
export function holdsLevels(column: Column): boolean {
  const values = new Set(entriesOf(column).map((entry) => Number.parseFloat(entry)));
  return holdsNumbers(column) && [...values].filter((value) => values.has(value + 1)).length < values.size / 2;
}

/**
 * Says whether a column is taken to name units, and warns of any doubt. Names such as 1, 2, 3 at every level and time
 * may only number the specimens taken out together (a pull), each of which is read once.
 */
export function acceptUnit(unit: Column, reading: Column, others: Column[], design: Design, account: Account): boolean {
  const named = namesUnit(unit);
  const shared = spansOvens(unit, design);
  if (named && account.layout !== 'rows') return true;
  const { r, error } = persistence(unit, reading, design);
  // Units that differ show a correlation of well over a half. Two standard errors rule chance in or out.
  const persists = r > Math.max(2 * error, 0.3);
  const scatters = r + 2 * error < 0.5;
  const numbered = entriesOf(unit).every((entry) => /^(\d\d?|\p{L})$/u.test(entry));
  const doubtful = shared || (hasOneOven(design) && numbered && (scatters || !named));
  if (named && !doubtful) return true;

  const ownNames = others.some(
    (column) =>
      !holdsNumbers(column) &&
      meaningOf(column.label) !== 'other' &&
      new Set(headOf(column)).size === design.times.length,
  );
  const device = named && !ownNames && (!shared || /unit|device|dut|serial|led|resistor/i.test(unit.label));
  const unlikely = namesReplicate(unit.label) || (!named && holdsFractions(unit));
  const taken = !namesGroup(unit.label) && (persists || device || (!doubtful && !unlikely));
  const seen = `The names in ${quoted(unit.header)} come again at each ${shared ? 'stress' : 'time'}`;
  if (taken)
    warn(
      account,
      'unit-assumed',
      `${seen}, and were taken as units read repeatedly${persists ? ', since each stays high or low among its fellows.' : '. They may only number the specimens of each pull.'}`,
      ['Each reading is a new specimen', { unit: null }],
    );
  else {
    unit.explained = true;
    warn(
      account,
      'unit-ignored',
      `${seen}, ${namesGroup(unit.label) ? 'but its header names a group, so each reading was taken as a new specimen' : 'so they were taken to number the specimens of each pull, each read once'}.`,
      ['They are units read repeatedly', { unit: unit.header }],
    );
  }
  return taken;
}
