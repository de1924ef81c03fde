// Tells times of day, such as 14:30:00, from durations that are written in the same way.
import type { Column } from '../types.ts';
import { entriesOf, isMissing } from './column.ts';
import { patternIn } from './durations.ts';
import { takeApart } from './numbers.ts';
import { timeUnitIn, wordsIn } from './units.ts';

const ELAPSED =
  /\b(elapsed|duration|life\w*|age|ttf|time (to|on|in|until|since)|(run|test|exposure|dwell) ?time|dwell|\w*dauer|laufzeit|duree)\b|경과|수명/;
const OF_DAY = /\b(of day|clock|(time ?)?stamp|date|start(ed)?|stop(ped)?|end(ed)?|uhrzeit|utc|gmt|local)\b|시각/;

export const namesTimeOfDay = (label: string): boolean => OF_DAY.test(wordsIn(label).join(' '));

/** Whether every entry could be read off a clock, under a header that does not say that it is a duration. */
export function mayBeTimesOfDay(column: Column): boolean {
  const entries = entriesOf(column).filter((cell) => !isMissing(cell));
  const onClock = (cell: string): boolean => {
    const { duration, mark } = (cell.includes(':') && takeApart(cell)) || {};
    return duration !== undefined && duration.bareParts > 0 && duration.hours < 24 && !mark;
  };
  if (entries.length === 0 || !entries.every(onClock)) return false;
  const { label } = column;
  // "hh:mm" is written over times of day too, so it names no unit of duration.
  const hasUnit = timeUnitIn(label) !== undefined && patternIn(label)?.unit !== 'h';
  return !hasUnit && !ELAPSED.test(wordsIn(label).join(' '));
}
