// Traces the engine's complaint about the data back to the file: to its row, column and text, or to a doubt of the
// reader's that would explain it.
import type { Allowed, Problem } from '../../../../wasm/types/index.ts';
import { inWords, placeOf, withRows } from '../account.ts';
import { stressIndex } from '../roles/slots.ts';
import { quoted } from '../text/column.ts';
import type { Data, Slot } from '../types.ts';
import type { CellReader } from './cell-reader.ts';

function isOutside(value: number, { above, atLeast, below, atMost, whole }: Allowed): boolean {
  const beyond = [value <= (above ?? Number.NaN), value < (atLeast ?? Number.NaN), value >= (below ?? Number.NaN)];
  return beyond.includes(true) || value > (atMost ?? Number.NaN) || (whole && value % 1 > 0);
}

export function traceProblem(problem: Problem, { table, assigned, doubt }: CellReader, data: Data): Problem {
  if (doubt && problem.code === 'not-estimable') {
    const [first, second] = doubt.code === 'ambiguous-input' ? [doubt, problem] : [problem, doubt];
    const other = second.fix && { fix: second.fix, fixLabel: second.fixLabel };
    return {
      ...first,
      ...(other && { other }),
      message: first === doubt ? doubt.message : `${problem.message} ${doubt.message}`,
    };
  }
  const [, slot, index] = /^data\.(.+)\.(\d+)$/.exec(problem.field ?? '') ?? [];
  const column = assigned.get(slot as Slot);
  if (!column) return problem;
  const row = Number(index);
  const place = placeOf(table, column, row);
  const stress = stressIndex(slot as Slot);
  const values = stress < 0 ? data[slot] : data.stress[stress];
  // A range that has a reason depends on the row's other cells, and so says nothing of other rows.
  const { allowed, reason } = problem;
  const alike =
    allowed && !reason && values instanceof Float64Array
      ? table.rows.flatMap((_, other) => (other > row && isOutside(values[other], allowed) ? [other] : []))
      : [];
  const message = `${inWords(place)} (${quoted(column.cells[row])}): ${problem.message}`;
  return withRows({ ...problem, ...place, message }, table, [row, ...alike]);
}
