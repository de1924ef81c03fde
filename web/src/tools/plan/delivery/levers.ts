// Lists the ways to make a test larger, for WhatWouldMeetIt to try.
import type { Inputs } from '../../../study/format.ts';
import { asTyped, type Form } from '../../../study/typed.ts';
import { counted, exact, withUnit } from '../../../ui/format.ts';
import { converted, convertedColumns } from '../../shared/inputs/conversions.ts';
import { asksPrecision } from '../form/aim.ts';
import { anchoredGuess } from '../form/chances.ts';
import { TEST_TIMES } from '../form/convert.ts';
import { chambersKey, hasChambers } from '../form/designs.ts';
import { atBestTimes, readReads } from '../form/reads.ts';
import { pathsOf } from '../form/stresses.ts';
import type { Remedies, Remedy } from './Remedies.tsx';

type Scale = (value: number) => number;

/** These say which of a planner's inputs grow with its units, its ovens' room and its length. */
export interface Levers {
  /** This is for a plan that lists its units. */
  listedUnits(scale: Scale): Inputs;
  room(scale: Scale): Inputs;
  times(scale: Scale): Inputs;
  implied?(changes: Inputs): Inputs;
}

const MORE_UNITS = [1.5, 2, 4, 8];
const MORE_TIME = [1.5, 2, 4];

/** `units` is unknown if the precision that was asked for is out of reach. */
export function largerTests(form: Form, units: number | undefined, levers: Levers): Remedy[][] {
  const given = form.text('design.kind') === 'given';
  const moreUnits = MORE_UNITS.flatMap((times): Remedy[] => {
    const scale = (count: number): number => Math.ceil(count * times);
    if (given) return [{ label: `${times} times the units`, changes: levers.listedUnits(scale) }];
    const room = Object.entries(levers.room(scale)).filter(([key, text]) => text !== levers.room((each) => each)[key]);
    const changes = Object.fromEntries(room);
    const roomier = `${times} times the capacity`;
    if (units === undefined) return room.length > 0 ? [{ label: roomier, changes }] : [];
    const label = counted(scale(units), 'unit') + (room.length > 0 ? `, in ${roomier}` : '');
    return [{ label, changes: { ...changes, size: 'units', units: String(scale(units)) } }];
  });
  const moreTime = MORE_TIME.map((times): Remedy => {
    const changes = levers.times((time) => time * times);
    const label = `a test of ${withUnit(exact(Number(changes.duration)), form.text('timeUnit'))}`;
    return { label, changes, implied: levers.implied?.(changes) };
  });
  return [moreUnits, moreTime];
}

/** A plan that is sized for a precision would answer a better test with fewer units, so it keeps those that it has. */
export function atSameSize(form: Form, units: number | undefined, kinds: Remedy[][]): Remedy[][] {
  const size = asksPrecision(form) && units !== undefined && { size: 'units', units: asTyped(units, 9) };
  return kinds.map((remedies) => remedies.map((each) => ({ ...each, changes: { ...size, ...each.changes } })));
}

export const lifeRemedies: Remedies = (form, units) => {
  const inChambers = (column: number, scale: Scale): Inputs =>
    hasChambers(form) ? convertedColumns(form, chambersKey(form), [pathsOf(form).length + column], scale) : {};
  const { inspections, readAt } = readReads(form);
  const reads = inspections ?? readAt?.length;
  // More read points than a dozen lose next to nothing.
  const counts = reads && reads < 12 ? [...new Set([reads + 1, reads + 2, Math.max(2 * reads, reads + 2)])] : [];
  return atSameSize(form, units, [
    ...largerTests(form, units, {
      listedUnits: (scale) => converted(form, /^design\.levels\.\d+\.units$/, scale),
      room: (scale) => inChambers(0, scale),
      times: (scale) => ({ ...converted(form, TEST_TIMES, scale), ...inChambers(1, scale) }),
      implied: (changes) => anchoredGuess(changes, form),
    }),
    counts.map((count) => ({ label: `${count} read points at the best times`, changes: atBestTimes(count) })),
  ]);
};
