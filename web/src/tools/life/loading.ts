// How stress was applied on test: held constant, changed by a profile of steps, or ramped until each unit broke down.
import { Refused } from '../../../../wasm/refusal.ts';
import type { Problem, StepProfile } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { type Field, PROPOSED } from '../../ui/field.ts';
import { labelled } from '../../ui/format.ts';
import { levelColumns, stressPathsOf } from '../shared/inputs/use-conditions.ts';

const LOADS = [
  ['constant', 'Constant stress'],
  ['steps', 'Step stress or cycles'],
  ['ramp', 'Ramp to breakdown'],
] as const;
const JOINS = [
  ['steps', 'Steps'],
  ['ramps', 'Ramps'],
] as const;
const ENDINGS = [
  ['false', 'Runs once'],
  ['true', 'Repeats'],
] as const;
const MOST_STEPS = 200;

export const isExact = (form: Form): boolean => form.text('interval') === 'exact';
export const isStepped = (form: Form): boolean => form.text('load') === 'steps' && !isExact(form);
export const isRamped = (form: Form): boolean => form.text('load') === 'ramp' && !isExact(form);
export const isConstant = (form: Form): boolean => !isStepped(form) && !isRamped(form);
const hasCorners = (form: Form): boolean => form.text('profiles.join') === 'ramps';

export function stressPaths(form: Form): string[] {
  const paths = stressPathsOf(form, 8);
  return isExact(form) || isRamped(form) || (isStepped(form) && paths.length === 0) ? ['stresses.0'] : paths;
}

export const LOAD: Field = {
  key: 'load',
  label: 'Stress loading',
  options: LOADS,
  first: 'proposed',
  help: 'Whether each unit’s stress changed with time.',
};

function stepsField(form: Form, timeUnit: string, account?: Account): Field {
  const names = account?.labels?.profile;
  const help = hasCorners(form)
    ? 'The stress runs straight from each row to the next. Start at time 0, and give a time twice for a jump.'
    : `Times count from the start of the ${form.text('profiles.repeat') === 'true' ? 'cycle' : 'test'}.`;
  return {
    key: 'steps',
    also: ['profiles'],
    label: 'Steps',
    first: 'asked',
    columns: [
      { key: 'until', label: labelled(hasCorners(form) ? 'Time' : 'Until', timeUnit), holds: 'end', unit: timeUnit },
      ...levelColumns(form, stressPaths(form)),
      ...(names ? [{ key: 'name', label: 'Profile', holds: 'name' as const, placeholder: 'as above' }] : []),
    ],
    help: `${help}${names ? ` The table’s profiles are ${names.slice(0, 6).join(', ')}.` : ''}`,
  };
}

export function stepFields(form: Form, timeUnit: string, account?: Account): Field[] {
  return [
    { ...PROPOSED, key: 'profiles.join', label: 'Stress changes in', options: JOINS },
    { ...PROPOSED, key: 'profiles.repeat', label: 'The profile', options: ENDINGS },
    stepsField(form, timeUnit, account),
  ];
}

interface Typed extends StepProfile {
  /** This is the table's row for each step. */
  rows: number[];
  /** These are the levels in the profile's latest row. */
  reached?: number[];
}

/** Adds each row of the table to `profiles`, which so holds all that comes before a faulty one. */
function readRows(form: Form, account: Account | undefined, profiles: Typed[]): void {
  const corners = form.choice('profiles.join', JOINS) === 'ramps';
  const repeat = form.choice('profiles.repeat', ENDINGS) === 'true';
  let name = account?.labels?.profile?.[0];
  let index = -1;
  form.table('steps', stepsField(form, '', account).columns ?? [], (row) => {
    index++;
    name = row.text('name') || name;
    const profile = profiles.find((each) => each.name === name) ?? { name, steps: [], repeat, rows: [] };
    if (!profiles.includes(profile)) profiles.push(profile);
    const until = row.number('until');
    const start = profile.steps.at(-1)?.until ?? 0;
    if (corners ? until < start : !(until > start)) {
      const message = corners
        ? `Must not be earlier than ${start}.`
        : `Must be later than ${start}, where the step begins.`;
      throw new Refused('invalid-input', message, 'until');
    }
    const stress = stressPaths(form).map((_, i) => row.amount(`stress.${i}`));
    if (until > start) {
      const from = corners && String(profile.reached) !== String(stress) ? profile.reached : undefined;
      profile.steps.push({ until, stress, ...(from && { from }) });
      profile.rows.push(index);
    }
    profile.reached = stress;
  });
}

const bare = ({ name, steps, repeat }: Typed): StepProfile => ({ name, steps, ...(repeat && { repeat }) });

export function readSteps(form: Form, account?: Account): StepProfile[] {
  const profiles: Typed[] = [];
  readRows(form, account, profiles);
  if (profiles.some(({ steps }) => steps.length === 0))
    throw new Refused('invalid-input', 'Add a row with a time above 0.', 'steps');
  return profiles.map(bare);
}

/** Gives as much of the profiles as can be read so far. */
export function stepsSoFar(form: Form, account?: Account): StepProfile[] {
  const profiles: Typed[] = [];
  try {
    readRows(form, account, profiles);
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
  }
  return profiles.flatMap(({ steps, ...rest }) =>
    steps.length > 0 ? bare({ ...rest, steps: steps.slice(0, MOST_STEPS) }) : [],
  );
}

/** The engine counts steps within each profile, and the form counts the rows of one table. */
export function atStepsRow(problem: Problem, form: Form, account?: Account): Problem {
  const [, profile, step, part, rest] = /^profiles\.(\d+)\.steps\.(\d+)\.(\w+)(.*)$/.exec(problem.field ?? '') ?? [];
  if (!part || !isStepped(form)) return problem;
  const profiles: Typed[] = [];
  readRows(form, account, profiles);
  const row = profiles[Number(profile)].rows[Number(step)];
  return { ...problem, field: part === 'from' ? `steps.${row - 1}.stress${rest}` : `steps.${row}.${part}${rest}` };
}

/** Gives the corners of a profile's one pass, for the stress with this index. */
export function cornersOf({ steps }: StepProfile, index: number): [time: number, level: number][] {
  return steps.flatMap(({ until, stress, from = stress }, i): [number, number][] => [
    [steps[i - 1]?.until ?? 0, from[index]],
    [until, stress[index]],
  ]);
}
