// Levels that the user lists: the lab's chambers, or a plan of their own.
import type { Design, Level } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import { asTyped, type Form } from '../../../study/typed.ts';
import { ASKED, countOptions, type Field, type Options } from '../../../ui/field.ts';
import { labelled } from '../../../ui/format.ts';
import { levelColumn } from '../../shared/inputs/use-conditions.ts';
import { chambersKey, givenRows, MOST_LEVELS } from './designs.ts';
import { degrades } from './guess.ts';
import { ownTimes, spacingOf } from './reads.ts';
import { type At, hasTwo, wordsOf } from './stresses.ts';

export function designField(form: Form, options: Options): Field {
  const label = `Are the ${wordsOf(form).every(({ thermal }) => thermal) ? 'ovens' : 'stress levels'} fixed?`;
  return { key: 'design.kind', label, options, first: 'proposed' };
}

export function chambersField(form: Form, timeUnit: string): Field {
  const settings = wordsOf(form).map((words, i) =>
    levelColumn(hasTwo(form) ? `stress.${i}` : 'stress', i === 0 ? 'Set point' : 'Second set point', words),
  );
  return {
    key: chambersKey(form),
    also: ['design.levels'],
    label: 'Chambers',
    first: 'asked',
    columns: [
      ...settings,
      { key: 'capacity', label: 'Capacity', holds: 'most', placeholder: 'any' },
      { key: 'duration', label: labelled('Available', timeUnit), holds: 'time', unit: timeUnit, placeholder: 'all' },
      { key: 'least', label: 'Min. units', holds: 'least', placeholder: '0' },
    ],
    help: 'Capacity is the units it holds. Available is how long it is free, if that is not the test length.',
  };
}

export function levelFields(form: Form, timeUnit: string): (Field | false)[] {
  const [{ unit, noun }, second] = wordsOf(form);
  const levels = givenRows(form).flatMap((i): (Field | false)[] => [
    { key: `design.levels.${i}.stress`, label: `Level ${i + 1} ${noun}`, unit, ...ASKED },
    hasTwo(form) && {
      key: `design.levels.${i}.second`,
      also: [`design.levels.${i}.stress.1`],
      label: `Level ${i + 1} ${second.noun === noun ? 'second ' : ''}${second.noun}`,
      unit: second.unit,
      ...ASKED,
    },
    { key: `design.levels.${i}.units`, label: `Level ${i + 1} units`, ...ASKED },
    spacingOf(form) !== 'own' && {
      key: `design.levels.${i}.duration`,
      label: `Level ${i + 1} length`,
      unit: timeUnit,
      placeholder: 'as the test',
      half: degrades(form) !== hasTwo(form),
    },
    degrades(form) && {
      key: `design.levels.${i}.threshold`,
      label: `Level ${i + 1} threshold`,
      placeholder: 'as the test',
      half: !hasTwo(form),
    },
  ]);
  return [
    {
      key: 'levels',
      also: ['design.levels'],
      label: 'Number of levels',
      options: countOptions(1, MOST_LEVELS),
      first: 'proposed',
    },
    ...levels,
  ];
}

/** `at` makes a level from the keys of its first and second stress. */
export function readLevels<T extends At>(
  form: Form,
  kind: 'given' | 'chambers' | 'dependable',
  at: (from: Form, first: string, second: string) => T,
): Design<T> {
  const times = ownTimes(form);
  if (kind !== 'given') {
    const { key, columns = [] } = chambersField(form, '');
    const levels = form.table(key, columns, (row) => ({
      stress: at(row, columns[0].key, columns[1].key),
      capacity: row.optional('capacity'),
      duration: row.optional('duration'),
      least: row.optional('least'),
    }));
    return { kind, levels: levels.map((level, i) => ({ ...level, readAt: times[i] })) };
  }
  const levels = givenRows(form).map((i) => ({
    stress: at(form, `design.levels.${i}.stress`, `design.levels.${i}.second`),
    units: form.number(`design.levels.${i}.units`),
    // A level with its own read times ends at the last.
    duration: times[i] ? undefined : form.optional(`design.levels.${i}.duration`),
    readAt: times[i],
    threshold: degrades(form) ? form.optionalAmount(`design.levels.${i}.threshold`) : undefined,
  }));
  return { kind, levels };
}

export const asTypedTimes = (times: number[] = []): string => times.map((time) => asTyped(time, 8)).join(' ');

/** Levels as the inputs of the user's own plan. One keeps its own length if that is not the test's `duration`. */
export function ownLevels(
  levels: (Pick<Level<At>, 'stress' | 'units'> & { duration?: number })[],
  duration?: number,
): Inputs {
  const entries = levels.slice(0, MOST_LEVELS).flatMap((level, i) => {
    const [stress, second = ''] = [level.stress].flat().map((each) => asTyped(each, 5));
    const own = level.duration && duration && level.duration !== duration ? asTyped(level.duration) : '';
    return Object.entries({ stress, second, units: String(level.units), duration: own, threshold: '' }).map(
      ([key, text]) => [`design.levels.${i}.${key}`, text],
    );
  });
  return {
    'design.kind': 'given',
    levels: String(Math.min(levels.length, MOST_LEVELS)),
    ...Object.fromEntries(entries),
  };
}
