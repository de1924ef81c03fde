import type { PlanRequest, TwoStressPlanRequest } from '../../../../../wasm/types/index.ts';
import type { Form } from '../../../study/typed.ts';
import { ASKED, type Field, PROPOSED } from '../../../ui/field.ts';
import { DISTRIBUTION, stressWords } from '../../shared/inputs/common-inputs.ts';
import { hasTwo } from './stresses.ts';

const GUESSES = [
  ['points.0,slope', 'One percentile and the slope'],
  ['points.0,points.1', 'Percentiles at two levels'],
  ['pUse,pHigh', 'Failure probabilities at both ends'],
  ['pUse,slope', 'Probability at use, and the slope'],
  ['pHigh,slope', 'Probability at highest, and the slope'],
  ['intercept,slope', 'Intercept and slope'],
] as const;
const SCATTERS = [
  ['sigma', 'Scale σ'],
  ['shape', 'Shape β = 1/σ'],
  ['rateSigma', 'σ of log rate'],
] as const;

export const degrades = (form: Form): boolean => form.text('kind') === 'degradation';
export const partsOfGuess = (form: Form): string[] => (form.text('guess') || GUESSES[0][0]).split(',');

function pointFields(form: Form, part: string, timeUnit: string): Field[] {
  const { unit, noun } = stressWords(form, 'stress');
  const second = stressWords(form, 'stresses.1');
  const nth = part.endsWith('1') ? ' 2' : '';
  const shared = { third: true, first: 'asked' } as const;
  return [
    {
      ...shared,
      key: `guess.${part}.p`,
      label: `Percent failed${nth}`,
      placeholder: 'e.g. 50%',
      share: true,
    },
    { ...shared, key: `guess.${part}.time`, label: `By time${nth}`, unit: timeUnit },
    { ...shared, key: `guess.${part}.stress`, label: `At level${nth}`, unit },
    ...(hasTwo(form)
      ? [
          {
            key: `guess.${part}.second`,
            also: [`guess.${part}.stress.1`],
            label: `And at ${second.noun === noun ? 'second ' : ''}${second.noun}`,
            unit: second.unit,
            first: shared.first,
          },
        ]
      : []),
  ];
}

export function guessFields(form: Form, timeUnit: string): (Field | false)[] {
  const { noun, slope, thermal } = stressWords(form, 'stress');
  const second = stressWords(form, 'stresses.1');
  const given = partsOfGuess(form);
  const scatter = form.text('scatter') || 'sigma';
  const scatters = form.text('distribution') !== 'exponential';
  const chance = { help: 'Within the test length.', share: true, first: 'asked' } as const;
  return [
    ...given.flatMap((part) => (part.startsWith('points') ? pointFields(form, part, timeUnit) : [])),
    given.includes('pUse') && {
      ...chance,
      key: 'guess.pUse',
      label: `Failure probability at use ${noun}`,
      slider: { min: 1e-7, max: 0.1, step: 'log', percent: true },
    },
    given.includes('pHigh') && {
      ...chance,
      key: 'guess.pHigh',
      label: `Failure probability at the highest ${noun}`,
      slider: { min: 0.01, max: 0.99, step: 0.01, percent: true },
    },
    given.includes('intercept') && { ...ASKED, key: 'guess.intercept', label: 'Intercept of log life' },
    given.includes('slope') && {
      ...ASKED,
      key: 'guess.slope',
      also: ['guess.slopes.0'],
      label: slope,
      help: thermal ? 'Typically 0.3 to 1.5.' : 'Negative, as life falls with stress.',
    },
    hasTwo(form) && {
      ...ASKED,
      key: 'guess.slopes.1',
      label: second.slope === slope ? `Second ${slope[0].toLowerCase()}${slope.slice(1)}` : second.slope,
      help: second.thermal ? 'Typically 0.3 to 1.5.' : 'Negative. Peck’s for humidity is near −3.',
    },
    scatters && {
      ...ASKED,
      key: 'guess.scatter',
      also: ['guess.sigma', 'guess.shape', 'guess.rateSigma'],
      label: scatter === 'shape' ? 'Shape β' : 'Scale σ',
      help: scatter === 'shape' ? '2 to 4 for wear-out.' : `Spread of log ${scatter === 'sigma' ? 'life' : 'rate'}.`,
    },
  ];
}

/** These choose which planning values are asked for. */
export function guessFormFields(form: Form): (Field | false)[] {
  return [
    DISTRIBUTION,
    form.text('distribution') !== 'exponential' && {
      ...PROPOSED,
      key: 'scatter',
      label: 'Spread given as',
      options: degrades(form) || form.text('scatter') === 'rateSigma' ? SCATTERS : SCATTERS.slice(0, 2),
    },
    {
      key: 'guess',
      label: 'Life given as',
      options: hasTwo(form)
        ? GUESSES.filter(([parts]) => parts.endsWith('slope')).map(([parts, name]) => [parts, `${name}s`])
        : GUESSES,
      first: 'proposed',
    },
  ];
}

export function readGuess(form: Form): PlanRequest['guess'] {
  const parts = form.choice('guess', GUESSES).split(',');
  const points = parts
    .filter((part) => part.startsWith('points'))
    .map((part) => ({
      p: form.share(`guess.${part}.p`),
      time: form.number(`guess.${part}.time`),
      stress: form.amount(`guess.${part}.stress`),
    }));
  const figures = Object.fromEntries(
    parts
      .filter((part) => !part.startsWith('points'))
      .map((key) => [
        key,
        key === 'pUse' || key === 'pHigh' ? form.share(`guess.${key}`) : form.number(`guess.${key}`),
      ]),
  );
  if (form.text('distribution') !== 'exponential') {
    const scatter = form.choice('scatter', SCATTERS);
    // A life test has no rate, so the same figure is then the sigma of life.
    figures[scatter === 'rateSigma' && !degrades(form) ? 'sigma' : scatter] = form.number('guess.scatter');
  }
  return { ...figures, ...(points.length > 0 && { points }) };
}

export function readGuessOfTwo(form: Form): TwoStressPlanRequest['guess'] {
  const { slope = form.number('guess.slope'), points, ...rest } = readGuess(form);
  return {
    ...rest,
    slopes: [slope, form.number('guess.slopes.1')],
    points: points?.map((point, i) => ({ ...point, stress: [point.stress, form.amount(`guess.points.${i}.second`)] })),
  };
}
