// Lists the ways to make a test of readings larger, for WhatWouldMeetIt to try.
import type { Inputs } from '../../study/format.ts';
import { atSameSize, largerTests } from '../plan/delivery/levers.ts';
import type { Remedies } from '../plan/delivery/Remedies.tsx';
import { converted, convertedColumns } from '../shared/inputs/conversions.ts';
import { cellsField, isRepeated, listsTimes, readCount } from './inputs.ts';

export const readingsRemedies: Remedies = (form, units) => {
  const { key, columns = [] } = cellsField(form, '');
  const inCells = (name: string, scale: (value: number) => number): Inputs =>
    convertedColumns(form, key, [columns.findIndex((column) => column.key === name)], scale);
  const reads = isRepeated(form) && !listsTimes(form) ? readCount(form) : undefined;
  const counts = reads && reads < 30 ? [reads + 1, 2 * reads, 4 * reads] : [];
  return atSameSize(form, units, [
    ...largerTests(form, units, {
      listedUnits: (scale) => inCells('units', scale),
      room: (scale) => inCells('capacity', scale),
      times: (scale) => ({
        ...converted(form, listsTimes(form) ? /^(duration|readings)$/ : /^duration$/, scale),
        ...inCells('time', scale),
      }),
    }),
    counts.map((count) => ({ label: `${count} read points`, changes: { readings: String(count) } })),
  ]);
};
