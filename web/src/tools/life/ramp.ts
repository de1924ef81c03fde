// A ramp test is given as its rates and the level that each unit reached. The engine takes it as times on profiles.
import { Refused, refused } from '../../../../wasm/refusal.ts';
import type { Problem, StepProfile } from '../../../../wasm/types/index.ts';
import type { Inputs } from '../../study/format.ts';
import type { Form } from '../../study/typed.ts';
import type { Reading } from '../../tables/read.ts';
import type { Account } from '../../tables/types.ts';
import { ASKED, type Field, PROPOSED } from '../../ui/field.ts';
import { exact, figure, withUnit } from '../../ui/format.ts';
import { stressWords, tableTimeUnitField } from '../shared/inputs/common-inputs.ts';

// The engine takes this many profiles.
const MOST_RATES = 50;

export interface Ramps {
  start: number;
  /** These are in the order of the profiles. */
  rates: number[];
}

export const rateUnit = (unit: string, timeUnit: string): string =>
  timeUnit ? `${unit}${unit ? '/' : 'per '}${timeUnit}` : '';

/** Most ramps are of voltage or load, so a stress of which nothing has been said yet stops being a temperature. */
export function rampedStress({ load }: Inputs, form: Form): Inputs {
  const described = ['relation', 'unit', 'use'].some((key) => form.text(`stresses.0.${key}`));
  return load === 'ramp' && !described ? { 'stresses.0.relation': 'inverse-power' } : {};
}

/** A ramp's table has no times, so life comes out in the rate's unit of time. */
export function rampTimeUnitField(account?: Account): Field {
  const field = tableTimeUnitField(account);
  return account?.timeUnit ? field : { ...field, help: 'As in the rate: s for V/s.' };
}

/** The answer repeats the rates with their unit, since seconds taken for hours would show nowhere else. */
export function ratesInWords({ rates }: Ramps, unit: string, timeUnit: string): string {
  const ends = [...new Set([rates[0], rates[rates.length - 1]])].map((rate) => figure(rate, 4));
  const span = withUnit(ends.join(rates.length > 2 ? ' to ' : ' and '), rateUnit(unit, timeUnit));
  return `The ${rates.length > 1 ? 'ramps' : 'ramp'} rose at ${span}. `;
}

export function rampFields(form: Form, timeUnit: string, account?: Account): Field[] {
  const { thermal, unit } = stressWords(form, 'stresses.0');
  const start = { key: 'ramp.start', label: 'Ramp starts at', unit };
  const rate = {
    key: 'ramp.rate',
    label: 'Ramp rate',
    unit: rateUnit(unit, timeUnit),
    help: 'Or add a column of rates.',
  };
  return [
    thermal ? { ...ASKED, ...start } : { ...PROPOSED, ...start, placeholder: '0' },
    ...(account?.columns.rate ? [] : [{ ...ASKED, ...rate }]),
  ];
}

function typedRate(form: Form): number {
  const rate = form.amount('ramp.rate');
  if (rate > 0) return rate;
  throw new Refused('invalid-input', 'Must be a rate above 0.', 'ramp.rate');
}

export function readRamps(form: Form, table: Reading): { reading: Reading; profiles: StepProfile[]; ramps: Ramps } {
  if ('error' in table) throw refused(table.error);
  const { thermal, unit } = stressWords(form, 'stresses.0');
  const { breakdown, rate, ...rest } = table.data;
  const levels = breakdown as Float64Array;
  const start = thermal ? form.amount('ramp.start') : (form.optionalAmount('ramp.start') ?? 0);
  const byRow = (rate as Float64Array | undefined) ?? new Float64Array(levels.length).fill(typedRate(form));
  const rates = [...new Set(byRow)].sort((a, b) => a - b);
  if (rates.length > MOST_RATES)
    throw new Refused(
      'too-large',
      `The table has ${exact(rates.length)} different rates, and the limit is ${MOST_RATES}. Give each ramp’s set rate.`,
      'columns.rate',
    );
  const low = levels.findIndex((level) => !(level > start));
  if (low >= 0) {
    const message = `Must be above ${withUnit(exact(start), unit)}, where the ramp starts.`;
    throw refused(table.locate({ code: 'invalid-input', field: `data.breakdown.${low}`, message }));
  }

  const names = new Map(
    rates.map((each) => [
      each,
      withUnit(figure(each, 12), rateUnit(unit, table.account.timeUnit ?? form.text('timeUnit'))),
    ]),
  );
  const time = levels.map((level, row) => (level - start) / byRow[row]);
  const profiles = rates.map((each): StepProfile => {
    const top = levels.reduce((most, level, row) => (byRow[row] === each ? Math.max(most, level) : most), start);
    return { name: names.get(each), steps: [{ until: (top - start) / each, from: [start], stress: [top] }] };
  });
  const locate = (problem: Problem): Problem =>
    /^profiles\..*\.from/.test(problem.field ?? '')
      ? { ...problem, field: 'ramp.start' }
      : table.locate({ ...problem, field: problem.field?.replace(/^data\.time/, 'data.breakdown') });
  const data = { ...rest, time, profile: Array.from(byRow, (each) => names.get(each) ?? '') };
  return { reading: { ...table, data, locate }, profiles, ramps: { start, rates } };
}
