// A switch of unit converts every value that was typed in it.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { Inputs } from '../../../study/format.ts';
import { asTyped, cellsOf, Form } from '../../../study/typed.ts';
import { convertTemperature, convertTime } from '../../../tables/text/units.ts';

/** Converts the inputs whose keys match. One that is not a number is left for the user to mend. */
export function converted(form: Form, keys: RegExp, convert: (value: number) => number): Inputs {
  const entries = Object.keys(form.inputs).flatMap((key) => {
    try {
      return keys.test(key)
        ? [
            [
              key,
              form
                .list(key, true)
                .map((value) => asTyped(convert(value), 8))
                .join(' '),
            ],
          ]
        : [];
    } catch (fault) {
      if (fault instanceof Refused) return [];
      throw fault;
    }
  });
  return Object.fromEntries(entries);
}

/** Does the same for some columns of a small table. */
export function convertedColumns(
  form: Form,
  key: string,
  columns: number[],
  convert: (value: number) => number,
): Inputs {
  const inCell = (cell: string, column: number): string =>
    (columns.includes(column) && converted(new Form({ cell }), /cell/, convert).cell) || cell;
  return form.text(key)
    ? {
        [key]: cellsOf(form.inputs[key])
          .map((cells) => cells.map(inCell).join('\t'))
          .join('\n'),
      }
    : {};
}

/** `tables` gives the column of each small table that holds this stress. */
export function inNewScale(
  changes: Inputs,
  form: Form,
  path: string,
  keys: RegExp,
  tables: Record<string, number> = {},
): Inputs {
  const to = changes[`${path}.unit`];
  if (!to) return {};
  const convert = (value: number): number => convertTemperature(value, form.text(`${path}.unit`) || 'C', to);
  return Object.assign(
    converted(form, keys, convert),
    ...Object.entries(tables).map(([key, column]) => convertedColumns(form, key, [column], convert)),
  );
}

/** Gives the new units in one old one, or 1 if there is no change, or the two measure different things. */
export function timeRatio(changes: Inputs, form: Form): number {
  return (changes.timeUnit && convertTime(1, form.text('timeUnit'), changes.timeUnit)) || 1;
}

export function inNewTimeUnit(changes: Inputs, form: Form, times: RegExp, rates = /^$/): Inputs {
  const ratio = timeRatio(changes, form);
  return ratio === 1
    ? {}
    : { ...converted(form, times, (time) => time * ratio), ...converted(form, rates, (rate) => rate / ratio) };
}
