import { DISTRIBUTIONS } from '../../../../../wasm/labels.ts';
import type { AnyPlanRequest, Design, PlanRequest } from '../../../../../wasm/types/index.ts';
import type { Form } from '../../../study/typed.ts';
import { ASKED, type Field, PROPOSED, type Section, type Slider } from '../../../ui/field.ts';
import { confidenceOf, timeUnitField } from '../../shared/inputs/common-inputs.ts';
import { aimFields, readAim, sizeField } from './aim.ts';
import { calendarSection } from './calendar.ts';
import { DESIGNS, designsFor, hasChambers, isDependable } from './designs.ts';
import { doubtFields } from './doubt.ts';
import { degrades, guessFields, guessFormFields, readGuess, readGuessOfTwo } from './guess.ts';
import { chambersField, designField, levelFields, readLevels } from './levels.ts';
import { isCounted, readFields, readReads } from './reads.ts';
import { type At, hasTwo, pathsOf, plannedStressFields, readPlannedStress } from './stresses.ts';

const KINDS = [
  ['life', 'Life test: units run until they fail'],
  ['degradation', 'Degradation test: units cross a threshold'],
] as const;
const COUNTS = [
  ['1', 'One stress'],
  ['2', 'Two stresses'],
] as const;
const SIZE_SLIDERS: Record<string, Slider> = {
  units: { min: 10, max: 1000, step: 'log' },
  precision: { min: 1.1, max: 5, step: 0.05 },
};

/** These come first, since they decide what else is asked. */
function labFields(form: Form, timeUnit: string): (Field | false)[] {
  const design = form.text('design.kind');
  return [
    designField(form, designsFor(form)),
    design === 'compromise' && {
      key: 'design.middleShare',
      label: 'Allocation to the middle level',
      placeholder: '20%',
      share: true,
      first: 'proposed',
      slider: { min: 0.05, max: 0.5, step: 0.01, percent: true },
    },
    design === 'ratio' && {
      key: 'design.shares',
      label: 'Allocation ratio, low to high',
      placeholder: '4:2:1',
      first: 'proposed',
    },
    hasChambers(form) && chambersField(form, timeUnit),
    ...(design === 'given' ? levelFields(form, timeUnit) : []),
    ...readFields(form, timeUnit),
  ];
}

function degradationFields(form: Form): Field[] {
  const threshold = Number(form.text('degradation.threshold'));
  const origin = Number(form.text('degradation.origin'));
  const unit = form.text('degradation.unit');
  const means = form.text('degradation.means');
  return [
    {
      ...ASKED,
      key: 'degradation.threshold',
      label: 'Failure threshold',
      unit,
      help: means ? `That is ${means}.` : 'Amount of degradation.',
    },
    { ...ASKED, key: 'degradation.exponent', label: 'Path exponent', help: '1 is a straight line in time.' },
    {
      key: 'degradation.lowThreshold',
      label: 'Tightened threshold',
      unit,
      placeholder: 'none',
      help: 'Counts a crossing sooner at every level below the highest.',
      slider:
        threshold > origin
          ? { min: origin + (threshold - origin) / 5, max: threshold, step: (threshold - origin) / 50, rest: 'max' }
          : undefined,
    },
    { key: 'degradation.origin', label: 'Initial degradation', placeholder: '0', half: true },
    {
      key: 'degradation.errorSigma',
      label: 'Measurement error',
      placeholder: '0',
      half: true,
      help: 'Sigma of the log reading.',
    },
  ];
}

function rangeFields(): Field[] {
  const range = { placeholder: 'automatic', share: true, half: true };
  return [
    { ...range, key: 'design.pUse.0', label: 'Failing at use, from', help: 'Probability in the test.' },
    { ...range, key: 'design.pUse.1', label: 'Failing at use, to' },
    { ...range, key: 'design.pHigh.0', label: 'Failing at highest, from' },
    {
      ...range,
      key: 'design.pHigh.1',
      label: 'Failing at highest, to',
      help: 'For “Wrong guesses” and the robust plan.',
    },
  ];
}

export function planSections(form: Form, timeUnit: string): (Section | false)[] {
  const stresses = pathsOf(form).map((path) => plannedStressFields(form, path));
  const size = sizeField(form);
  return [
    { title: 'The lab', fields: labFields(form, timeUnit) },
    {
      title: 'Kind of test, stress and units',
      folded: true,
      fields: [
        { key: 'kind', label: 'Kind of test', options: KINDS, first: 'proposed' },
        { ...PROPOSED, key: 'stresses', label: 'Stresses', options: COUNTS },
        timeUnitField(form),
        ...stresses.flatMap(({ kind }) => kind),
      ],
    },
    {
      title: 'The test',
      fields: [
        ...stresses.flatMap(({ range }) => range),
        { key: 'duration', label: 'Test length', unit: timeUnit, first: 'asked', help: 'Survivors are censored then.' },
        size && { ...size, half: false, slider: SIZE_SLIDERS[size.key] },
      ],
    },
    { title: 'Planning values: your best guesses', fields: guessFields(form, timeUnit) },
    { title: 'Distribution and form of values', folded: true, fields: guessFormFields(form) },
    degrades(form) && { title: 'Degradation', fields: degradationFields(form) },
    {
      title: 'Uncertainty of planning values',
      folded: form.text('design.kind') !== 'robust',
      fields: [...doubtFields(form), ...rangeFields()],
    },
    calendarSection(form, timeUnit, isCounted(form)),
    {
      title: 'Aim of the test',
      folded: true,
      fields: [
        ...aimFields(form, timeUnit),
        !isDependable(form) && {
          key: 'minFailures',
          label: 'Minimum expected failures',
          placeholder: 'none',
          help: 'At each level.',
        },
      ],
    },
  ];
}

/** A robust design is left as the optimal one, since its ranges may depend on the settled guess. */
function readDesign<T extends At>(form: Form, at: (from: Form, first: string, second: string) => T): Design<T> {
  const kind = form.choice('design.kind', DESIGNS);
  if (kind === 'compromise') return { kind, middleShare: form.optionalShare('design.middleShare') ?? 0.2 };
  if (kind === 'ratio') return { kind, shares: form.text('design.shares') ? form.list('design.shares') : [4, 2, 1] };
  if (kind === 'dependable-chambers') return readLevels(form, 'dependable', at);
  if (kind === 'given' || kind === 'chambers') return readLevels(form, kind, at);
  return { kind: kind === 'robust' ? 'optimal' : kind };
}

/** The doubt and the calendar are added by the solver. */
export function planRequest(form: Form): AnyPlanRequest {
  if (!hasTwo(form)) {
    const design = readDesign(form, (from, first) => from.amount(first));
    return { stress: readPlannedStress(form, 'stress'), ...readTest(form), guess: readGuess(form), design };
  }
  return {
    stresses: pathsOf(form).map((path) => readPlannedStress(form, path)),
    ...readTest(form),
    guess: readGuessOfTwo(form),
    design: readDesign(form, (from, first, second) => [from.amount(first), from.amount(second)]),
  };
}

function readTest(form: Form): Omit<PlanRequest, 'stress' | 'guess' | 'design'> {
  const distribution = form.choice('distribution', DISTRIBUTIONS);
  return {
    tool: 'plan',
    distribution,
    duration: form.number('duration'),
    quantile: form.share('quantile'),
    ...readAim(form),
    confidence: confidenceOf(form),
    degradation:
      form.choice('kind', KINDS) === 'life'
        ? undefined
        : {
            exponent: form.number('degradation.exponent'),
            threshold: form.amount('degradation.threshold'),
            lowThreshold: form.optionalAmount('degradation.lowThreshold'),
            origin: form.optionalAmount('degradation.origin'),
            errorSigma: form.optional('degradation.errorSigma'),
          },
    ...readReads(form),
    minFailures: isDependable(form) ? undefined : form.optional('minFailures'),
  };
}
