import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import type { AnyPlanRequest, Design, PlanRequest } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { ASKED, type Options, type Section } from '../../ui/field.ts';
import { CONFIDENCE, confidenceOf, timeUnitField } from '../shared/inputs/common-inputs.ts';
import { degrades, guessFields, readGuess, readGuessOfTwo } from './guess.ts';
import { chambersField, levelFields, readLevels } from './levels.ts';
import { type At, hasTwo, pathsOf, plannedStressFields, readPlannedStress } from './stresses.ts';

const KINDS = [
  ['life', 'Life test: units run until they fail'],
  ['degradation', 'Degradation test: units cross a threshold'],
] as const;
export const SIZES = [
  ['units', 'Set the units'],
  ['precision', 'Set the precision'],
] as const;
export const DESIGNS = [
  ['optimal', 'Optimal: two levels'],
  ['compromise', 'Compromise: a set share in the middle'],
  ['ratio', 'Three levels in a set ratio'],
  ['equal-failures', 'Three levels with equal failures'],
  ['robust', 'Robust: best in the worst case'],
  ['given', 'My own levels'],
  ['chambers', 'The chambers that I have'],
] as const;

const COUNTS = [
  ['1', 'One'],
  ['2', 'Two'],
] as const;
const designsFor = (form: Form): Options =>
  hasTwo(form) ? [['optimal', 'Optimal: three levels'], ...DESIGNS.slice(-2)] : DESIGNS;

export function planSections(form: Form, timeUnit: string): (Section | false)[] {
  const design = form.text('design.kind');
  const sized = form.text('size') === 'precision';
  const threshold = Number(form.text('degradation.threshold'));
  const origin = Number(form.text('degradation.origin'));
  const chance = { placeholder: 'automatic', share: true, half: true };
  return [
    {
      title: 'The test',
      fields: [
        { key: 'kind', label: 'Kind of test', options: KINDS, first: 'proposed' },
        { key: 'stresses', label: 'Stresses', options: COUNTS, first: 'proposed' },
        ...pathsOf(form).flatMap((path) => plannedStressFields(form, path)),
        { ...ASKED, key: 'duration', label: 'Test length', unit: timeUnit },
        timeUnitField(form),
        design !== 'given' && { key: 'size', label: 'Size of the test', options: SIZES, half: true },
        { key: 'quantile', label: 'Life to estimate', half: design !== 'given', share: true, help: '10% is B10 life.' },
        design !== 'given' &&
          !sized && { key: 'units', label: 'Units', first: 'asked', slider: { min: 10, max: 1000, step: 'log' } },
        design !== 'given' &&
          sized && {
            key: 'precision',
            label: 'Precision factor',
            help: '2 puts the bounds at half and double the estimate.',
            slider: { min: 1.1, max: 5, step: 0.05 },
          },
      ],
    },
    { title: 'Your guesses', fields: guessFields(form, timeUnit) },
    degrades(form) && {
      title: 'Degradation',
      fields: [
        {
          ...ASKED,
          key: 'degradation.threshold',
          label: 'Failure threshold',
          unit: form.text('degradation.unit'),
          help: form.text('degradation.means')
            ? `That is ${form.text('degradation.means')}.`
            : 'Amount of degradation.',
        },
        { ...ASKED, key: 'degradation.exponent', label: 'Path exponent', help: '1 is a straight line in time.' },
        {
          key: 'degradation.lowThreshold',
          label: 'Tightened threshold',
          unit: form.text('degradation.unit'),
          placeholder: 'none',
          help: 'Counts a crossing sooner at every level below the highest.',
          slider:
            threshold > origin
              ? { min: origin + (threshold - origin) / 5, max: threshold, step: (threshold - origin) / 50, rest: 'max' }
              : undefined,
        },
        { key: 'degradation.origin', label: 'Starting value', placeholder: '0', half: true },
        {
          key: 'degradation.errorSigma',
          label: 'Measurement error',
          placeholder: '0',
          half: true,
          help: 'Sigma of the log reading.',
        },
      ],
    },
    {
      title: 'Design',
      fields: [
        { key: 'design.kind', label: 'Kind of design', options: designsFor(form) },
        design === 'compromise' && {
          key: 'design.middleShare',
          label: 'Share at the middle level',
          placeholder: '20%',
          share: true,
          slider: { min: 0.05, max: 0.5, step: 0.01, percent: true },
        },
        design === 'ratio' && { key: 'design.shares', label: 'Ratio of units, low to high', placeholder: '4:2:1' },
        design === 'chambers' && chambersField(form, timeUnit),
        ...(design === 'given' ? levelFields(form, timeUnit) : []),
      ],
    },
    {
      title: 'How wrong the guesses could be',
      folded: design !== 'robust',
      fields: [
        { ...chance, key: 'design.pUse.0', label: 'Chance at use, from' },
        { ...chance, key: 'design.pUse.1', label: 'Chance at use, to' },
        { ...chance, key: 'design.pHigh.0', label: 'Chance at highest, from' },
        {
          ...chance,
          key: 'design.pHigh.1',
          label: 'Chance at highest, to',
          help: 'For the maps and the robust design.',
        },
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [
        {
          key: 'inspections',
          label: 'Inspections',
          placeholder: 'continuous',
          half: true,
          help: 'Equally spaced looks.',
        },
        {
          key: 'minFailures',
          label: 'Least failures',
          placeholder: 'none',
          half: true,
          help: 'Expected at each level.',
        },
        CONFIDENCE,
      ],
    },
  ];
}

/** A robust design is left as the optimal one, since its ranges may depend on the settled guess. */
function readDesign<T extends At>(form: Form, at: (from: Form, first: string, second: string) => T): Design<T> {
  const kind = form.choice('design.kind', DESIGNS);
  if (kind === 'compromise') return { kind, middleShare: form.optional('design.middleShare') ?? 0.2 };
  if (kind === 'ratio') return { kind, shares: form.text('design.shares') ? form.list('design.shares') : [4, 2, 1] };
  if (kind === 'given' || kind === 'chambers') return readLevels(form, kind, at);
  return { kind: kind === 'robust' ? 'optimal' : kind };
}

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
  const size = form.choice('size', SIZES);
  return {
    tool: 'plan',
    distribution,
    duration: form.number('duration'),
    quantile: form.number('quantile'),
    ...(form.text('design.kind') !== 'given' && { [size]: form.number(size) }),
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
    inspections: form.optional('inspections'),
    minFailures: form.optional('minFailures'),
  };
}
