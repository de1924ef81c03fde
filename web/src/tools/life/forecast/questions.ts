// Describes the fields of the two forecasts, and reads them into requests. A question with a blank is not yet asked.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { LifeFitRequest } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import type { Form } from '../../../study/typed.ts';
import { namesUnit, type Span, sizeOf, spanWithUnit } from '../../../study/typed-time.ts';
import { timeUnit as knownUnit } from '../../../tables/text/units.ts';
import type { Account } from '../../../tables/types.ts';
import type { Field, FieldColumn } from '../../../ui/field.ts';
import { exact, labelled, withUnit } from '../../../ui/format.ts';
import { converted, convertedColumns } from '../../shared/inputs/conversions.ts';
import type { ViewProps } from '../../tool.ts';
import type { LifeAnswer } from '../solve.ts';

/** These inputs bear on the forecasts alone, and not on the fit. */
export const FORECAST_INPUTS = /^forecast\./;

const UNITS = ['min', 'h', 'days', 'weeks', 'months', 'years', 'cycles', 'kilocycles', 'megacycles'];
const FLEETS = [
  ['new', 'All new'],
  ['aged', 'Of several ages'],
] as const;
const MOST_GROUPS = 2000;

export interface Question {
  request: NonNullable<LifeFitRequest['forecast']>;
  /** Without this, only the goal was asked about. */
  further?: Span;
  goal?: Span;
  /** These are the fleet's least and greatest ages, unless it is new. */
  ages?: [Span, Span];
}

const unitAt = (form: Form, key: string, timeUnit: string): string => form.text(`${key}Unit`) || timeUnit;

/** Gives the list of units for the time at `key`, if the data's unit converts to any. A blank stands for the data's. */
function unitFields(form: Form, key: string, label: string, timeUnit: string): Field[] {
  const others = UNITS.filter((unit) => unit !== knownUnit(timeUnit) && sizeOf(unit, timeUnit) > 0);
  // A unit that was chosen for other data stays in the list, so that it can be seen and changed.
  const options = [...new Set(['', ...others, form.text(`${key}Unit`)])].map(
    (unit) => [unit, unit || timeUnit || 'None'] as const,
  );
  return options.length > 1 ? [{ key: `${key}Unit`, label, options, half: true }] : [];
}

function timeFields(form: Form, field: Field, unitLabel: string, timeUnit: string): Field[] {
  // A unit that is typed after the number overrules the list, which would then contradict it.
  if (namesUnit(form, field.key)) return [{ ...field, half: true }];
  return [
    { ...field, half: true, unit: unitAt(form, field.key, timeUnit) },
    ...unitFields(form, field.key, unitLabel, timeUnit),
  ];
}

function readUnit(form: Form, key: string, timeUnit: string): Omit<Span, 'value'> {
  const unit = unitAt(form, key, timeUnit);
  const size = sizeOf(unit, timeUnit);
  if (size > 0) return { unit, size };
  throw new Refused('invalid-input', `The data’s times cannot be converted to ${unit.slice(0, 20)}.`, `${key}Unit`);
}

function readSpan(form: Form, key: string, timeUnit: string): Span | undefined {
  const named = spanWithUnit(form, key, timeUnit);
  if (named) return named;
  const value = form.optional(key);
  if (value === undefined) return undefined;
  if (!(value > 0)) throw new Refused('invalid-input', 'Must be a time above 0.', key);
  return { value, ...readUnit(form, key, timeUnit) };
}

export const inDataUnit = ({ value, size }: Span): number => value * size;

/** A data sheet that is part filled says how much of its plan is left. That stands in for a blank further time. */
export const timeLeft = ({ unfinished }: Partial<Account> = {}): number | undefined =>
  unfinished && unfinished.planned - unfinished.soFar;

/** A ramp ends at its top, so its survivors have nowhere to run on. */
export const canRunOn = (answer: LifeAnswer): boolean =>
  answer.kind !== 'exact' && !answer.ramps && answer.result.units > answer.result.failures;

export const runsOn = ({ answer, account, inputs }: ViewProps<LifeAnswer>): boolean =>
  canRunOn(answer) && Boolean(timeLeft(account) || inputs.peek()['forecast.further']?.trim());

export function furtherFields(form: Form, timeUnit: string, left?: number): Field[] {
  const hints = left
    ? { placeholder: 'the rest', help: `The plan has ${withUnit(exact(left), timeUnit)} left.` }
    : { help: 'Beyond the time so far.' };
  return timeFields(form, { key: 'forecast.further', label: 'Run on for', ...hints }, 'Unit of the run', timeUnit);
}

export function goalFields(form: Form, timeUnit: string, life: string): Field[] {
  const goal = { key: 'forecast.goal', label: `Goal for ${life}`, placeholder: 'none', help: 'In use.' };
  return timeFields(form, goal, 'Unit of the goal', timeUnit);
}

export const readGoal = (form: Form, timeUnit: string): Span | undefined => readSpan(form, 'forecast.goal', timeUnit);

/** A request needs a further time. With a goal alone it takes the `longest` so far, and nothing that depends on that is shown. */
export function readStop(form: Form, timeUnit: string, longest: number, account?: Account): Question | undefined {
  const left = timeLeft(account);
  const rest = left ? { value: left, unit: timeUnit, size: 1 } : undefined;
  const further = readSpan(form, 'forecast.further', timeUnit) ?? rest;
  const goal = readGoal(form, timeUnit);
  if (!further && !goal) return undefined;
  const soFar = account?.unfinished?.readInTurn && account.unfinished.soFar;
  return {
    further,
    goal,
    request: { further: further ? inDataUnit(further) : longest, goal: goal && inDataUnit(goal), soFar },
  };
}

const groupColumns = (unit: string): FieldColumn[] => [
  { key: 'units', label: 'Units', holds: 'count' },
  { key: 'age', label: labelled('Age', unit), holds: 'time', unit },
];

export function fleetFields(form: Form, timeUnit: string): Field[] {
  const period = { key: 'forecast.period', also: ['forecast.further'], label: 'Period', help: 'Of use, from now.' };
  const shared = [
    ...timeFields(form, period, 'Unit of the period', timeUnit),
    { key: 'forecast.fleetKind', label: 'The units are', options: FLEETS, half: true },
  ];
  if (form.text('forecast.fleetKind') !== 'aged')
    return [...shared, { key: 'forecast.units', also: ['forecast.fleet'], label: 'Units in use', half: true }];
  return [
    ...shared,
    ...unitFields(form, 'forecast.age', 'Unit of the ages', timeUnit),
    {
      key: 'forecast.fleet',
      label: 'Fleet',
      columns: groupColumns(unitAt(form, 'forecast.age', timeUnit)),
      mostRows: MOST_GROUPS,
      help: 'Units that still work, with their time in use so far. Type them, or paste a table.',
    },
  ];
}

function readGroups(form: Form, timeUnit: string): Pick<Question, 'ages'> & Pick<Question['request'], 'fleet'> {
  if (form.choice('forecast.fleetKind', FLEETS) === 'new') {
    const units = form.optional('forecast.units');
    if (units === undefined) return {};
    if (Number.isInteger(units) && units > 0) return { fleet: [{ units }] };
    throw new Refused('invalid-input', 'Must be a whole number above 0.', 'forecast.units');
  }
  if (!form.text('forecast.fleet')) return {};
  const unit = readUnit(form, 'forecast.age', timeUnit);
  const groups = form.table('forecast.fleet', groupColumns(''), (row) => {
    const group = { units: row.number('units'), age: row.number('age') };
    if (group.age < 0) throw new Refused('invalid-input', 'Must be 0 or more.', 'age');
    return group;
  });
  const ages = groups.flatMap(({ units, age }) => (units > 0 ? age : []));
  return {
    fleet: groups.map(({ units, age }) => ({ units, age: age * unit.size })),
    ages: [
      { ...unit, value: Math.min(...ages) },
      { ...unit, value: Math.max(...ages) },
    ],
  };
}

export function readFleet(form: Form, timeUnit: string): Question | undefined {
  const further = readSpan(form, 'forecast.period', timeUnit);
  const { fleet, ages } = readGroups(form, timeUnit);
  return further && fleet && { further, ages, request: { further: inDataUnit(further), fleet } };
}

/** Converts the times whose unit is switched. One that names its own unit is no number, and is left as it is. */
function inNewUnits(changes: Inputs, form: Form, timeUnit: string): Inputs {
  const each = ['further', 'goal', 'period', 'age'].map((name) => {
    const key = `forecast.${name}`;
    const to = changes[`${key}Unit`];
    const ratio = to === undefined ? Number.NaN : sizeOf(unitAt(form, key, timeUnit), to || timeUnit);
    if (!(ratio > 0)) return {};
    const convert = (time: number): number => time * ratio;
    return name === 'age'
      ? convertedColumns(form, 'forecast.fleet', [1], convert)
      : converted(form, new RegExp(`^${key}$`), convert);
  });
  return Object.assign({}, ...each);
}

export const FORECAST_FORM = {
  fields: (form: Form, timeUnit: string): Field[] => [
    ...furtherFields(form, timeUnit),
    ...goalFields(form, timeUnit, 'life'),
    ...fleetFields(form, timeUnit),
  ],
  convert: inNewUnits,
};
