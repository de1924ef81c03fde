// Scores how well a column fits a role: 0 for not at all, and higher for a surer sign. Only the order of the scores
// matters, and a tie for the best becomes a question to the user.
import { entriesOf, holdsCounts, holdsNumbers, isSerial } from '../text/column.ts';
import { takeApart } from '../text/numbers.ts';
import { mayBeTimesOfDay, namesTimeOfDay } from '../text/times-of-day.ts';
import { convertByPrefix, stressUnitIn, temperatureUnit, timeUnit } from '../text/units.ts';
import {
  mayNameEntry,
  meaningOf,
  namesBreakdown,
  namesEnd,
  namesEntry,
  namesRate,
  statusWord,
  truthOf,
} from '../text/vocabulary.ts';
import type { Column, Slot, Table, Wanted, WantedStress } from '../types.ts';
import { stressIndex } from './slots.ts';

function cellUnit(column: Column): string {
  return takeApart(entriesOf(column)[0] ?? '')?.unit ?? '';
}

function asStress(column: Column, stress: WantedStress, alone: boolean): number {
  const { label } = column;
  const meaning = meaningOf(label);
  if (meaning === 'time') return 0;
  const ownKind = meaning === (stress.thermal ? 'temperature' : 'stress');
  const ownUnit = stress.thermal
    ? temperatureUnit(cellUnit(column)) || (ownKind && /temp|°|온도/i.test(label))
    : convertByPrefix(1, stressUnitIn(label, stress.unit) ?? cellUnit(column), stress.unit) > 0;
  const otherKind = alone && (stress.thermal ? /stress|스트레스/i.test(label) : meaning === 'temperature');
  const score = ownUnit ? 3 : ownKind ? 2 : otherKind ? 1 : 0;
  // The room's temperature, a part's rating and an oven's number are not the stress applied.
  const aside =
    /ambient|room|rated|rating|nominal|\buse\b/i.test(label) ||
    (stress.thermal && !ownUnit && entriesOf(column).every((cell) => /^\d$/.test(cell)));
  return aside ? score / 10 : score;
}

/** A column that tells failures from survivors beats one that is the same all the way down. */
function asStatus(column: Column): number {
  const meaning = meaningOf(column.label);
  if (meaning === 'mode') return 0;
  const entries = entriesOf(column);
  const varies = entries.length > 1 || column.cells.includes('');
  if (entries.length === 0) return 0;
  const words = entries.every((cell) => statusWord(cell) !== undefined);
  if (meaning === 'status') return 2 + (words ? 1 : 0) + (varies ? 2 : 0);
  if (words) return varies ? (meaning ? 2.5 : 3.5) : 0;
  if (entries.some((cell) => cell.length > 4 && statusWord(cell) === 0)) return 1;
  // Reading an unnamed column of 0 and 1 will ask what 1 means.
  return !meaning && entries.length === 2 && entries.every((cell) => truthOf(cell) !== undefined) ? 0.5 : 0;
}

/** A column headed Entry may also number the rows, and one headed Truncation may only say which are. */
export function holdsEntries(column: Column): boolean {
  const flags = entriesOf(column).every((cell) => truthOf(cell) !== undefined);
  return namesEntry(column.label) && holdsNumbers(column) && !isSerial(column) && !flags;
}

/** Under a header such as "Breakdown", 0 and 1 are a status. */
export function asBreakdown(column: Column, stress?: WantedStress): number {
  if (namesRate(column.label) || !holdsNumbers(column) || entriesOf(column).every((cell) => /^[01]$/.test(cell)))
    return 0;
  return namesBreakdown(column.label) ? 4 : stress ? asStress(column, stress, true) : 0;
}

export function fitness(slot: Slot, column: Column, wanted: Wanted, { columns }: Table): number {
  const meaning = meaningOf(column.label);
  const entries = entriesOf(column);
  if (slot === 'status') return asStatus(column);
  if (slot === 'entry') return Number(holdsEntries(column));
  if (slot === 'breakdown') return asBreakdown(column, wanted.ramped);
  if (slot === 'rate') return Number(namesRate(column.label) && holdsNumbers(column));
  if (slot === 'state')
    return entries.some((cell) => /^(failed|running)\W?(\d|both)/i.test(cell)) ? 3 : Number(meaning === 'status');
  if (slot === 'condition') return meaning === slot ? 2 : Number(meaning === 'temperature' || meaning === 'stress');
  if (slot === 'mode' || slot === 'profile' || slot === 'batch') return Number(meaning === slot && entries.length > 0);
  if (wanted.stresses[stressIndex(slot)]?.category)
    return Number(
      !holdsNumbers(column) &&
        entries.length > 1 &&
        asStatus(column) === 0 &&
        meaning !== 'other' &&
        meaning !== 'mode',
    );
  // A data sheet has no time in it until a unit fails. Any other such table has been refused by now.
  if (slot === 'time' && entries.length === 0)
    return Number(
      meaning === slot && columns.every((each) => meaningOf(each.label) !== slot || entriesOf(each).length === 0),
    );
  if (!holdsNumbers(column)) return 0;
  // What may be a time of day is the time only if no other column is.
  if (mayBeTimesOfDay(column))
    return meaning === slot && (slot === 'time' || (slot === 'lastGood' && !namesTimeOfDay(column.label))) ? 0.5 : 0;
  if (stressIndex(slot) >= 0) return asStress(column, wanted.stresses[stressIndex(slot)], wanted.stresses.length === 1);
  if (slot === 'failures') return Number(meaning === 'status' || /^r$|fail|reject|defect/i.test(column.label));
  if (slot === 'count')
    return meaning === slot
      ? 2 * Number(!isSerial(column))
      : Number(
          holdsCounts(column) &&
            (/^(number|no\.?) of failures$/i.test(column.label) ||
              (/^fail(ure)?s$/i.test(column.label) && entries.some((cell) => Number(cell) > 2))),
        );
  if (slot === 'time' && mayNameEntry(column.label)) return 0;
  if (slot === 'time' && meaning !== 'time' && meaning !== 'lastGood' && timeUnit(cellUnit(column))) return 1;
  // Beside a start, an end is the time, whatever else sounds like one.
  if (
    slot === 'time' &&
    meaning === slot &&
    namesEnd(column.label) &&
    columns.some(({ label }) => meaningOf(label) === 'lastGood')
  )
    return 3;
  return meaning === slot ? 2 : 0;
}
