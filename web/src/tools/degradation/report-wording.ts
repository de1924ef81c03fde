// Words a degradation report's model, assumptions and method. Each sentence stands beside the condition under which it
// is true.
import type { FittedPath } from '../../../../wasm/types/index.ts';
import { inWords } from '../../ui/format.ts';
import { slopesInWords } from '../shared/inputs/known-slopes.ts';
import { present, type Texts } from '../shared/report/contents.ts';
import {
  CHO_SEO,
  confidenceInWords,
  MISSION_PROFILE,
  relationsInWords,
  transformsInWords,
} from '../shared/report/models.ts';
import type { Aged } from './charts.ts';
import type { AgedResult } from './solve.ts';

/** Each gives the path's name, and how the fraction retained follows from the loss. */
const PATHS: Record<Exclude<FittedPath, 'free'>, [name: string, retained: string]> = {
  linear: ['a straight line', '$r = 1 − g$'],
  power: ['a power of time', '$r = 1 − g$'],
  exponential: ['an exponential path', '$r = exp(−g)$, as in a first-order reaction'],
  'inverse-linear': ['an inverse-linear path', '$r = 1/(1 + g)$, as in a second-order reaction'],
  saturating: ['a path that levels off', ''],
  reaction: ['a reaction of estimated order', '$r = (1 + (m − 1) g)^{1/(1 − m)}$, for a reaction of order $m$'],
};

/** A path whose shape was estimated is given the nearest name, but was fitted as a reaction or a power of time. */
function pathOf({ path, pathEstimated, order }: AgedResult): FittedPath {
  if (!pathEstimated || path === 'free' || path === 'saturating') return path;
  return order ? 'reaction' : 'power';
}

export function modelInWords({ request, result, words }: Aged): string {
  const path = pathOf(result);
  const relations = words.length > 0 ? `, with ${relationsInWords(request.stresses ?? [], words)}` : '';
  return `The readings follow ${path === 'free' ? 'a smooth curve of no set shape' : PATHS[path][0]}${relations}. Bounds on life are ${confidenceInWords(request.confidence ?? 0.95, result.quantiles[0])}.`;
}

export function assumptionsOf({ request, result, words }: Aged): Texts {
  const given = slopesInWords(request.stresses ?? [], words);
  return [
    words.length > 0
      ? 'One mechanism of ageing holds from the test down to use, where it is only slower. The bounds do not allow for a wrong stress relation.'
      : 'Units in use meet the conditions of the test.',
    'A unit fails when it crosses the threshold, and in no other way before then.',
    result.reach.carriedOn !== 'nothing' &&
      'The path goes on beyond the last reading. No bound allows for a knee that the test never reached.',
    !result.pathEstimated && 'The form of the path is taken as known.',
    given.length > 0 && `Taken as known, and not estimated from these data: ${inWords(given)}.`,
    request.initial !== undefined && `The initial value is ${request.initial}.`,
    request.useProfile && 'The conditions of the mission profile alternate quickly beside the life.',
    'The units tested are typical of those in use.',
  ];
}

function readingOf(result: AgedResult): string {
  const path = pathOf(result);
  if (path === 'saturating')
    return 'The reading moves the fraction $1 − exp(−g)$ of the way from its start to a limit, which is estimated.';
  if (result.measure === 'loss' || path === 'free') return 'The reading is the loss itself.';
  if (result.measure === 'growth') return 'The reading is its initial value times $1 + g$.';
  return `The reading is its initial value times the fraction retained, ${PATHS[path][1]}.`;
}

function pathParagraphs({ result, words }: Aged): string[] {
  const stressed = words.length > 0;
  const term = words.length > 1 ? 'b_{1} x_{1} + b_{2} x_{2}' : 'b x';
  if (result.path === 'free')
    return [
      `The path $f$ is a cubic spline in the square root of time $t$, whose stiffness the readings decide.${stressed ? ' The levels share it through their acceleration factors, which follow the transformed stress $x$:' : ''}`,
      `$reading = f(t${stressed ? ` exp(−(${term}))` : ''}) + scatter$`,
      'Its standard errors leave the choice of stiffness out, and are raised by 30% to make up for that. Past the last reading the path goes straight on at its last slope.',
    ];
  return [
    `A unit’s loss $g$ grows as a power $n$ of time $t$${stressed ? ', at a rate set by the transformed stress $x$' : ''}:`,
    `$ln g = a${stressed ? ` + ${term}` : ''} + n ln t$`,
    `${readingOf(result)}${stressed ? ' The slope of log life is $−b/n$.' : ''}`,
  ];
}

function fitOf({ request, result }: Aged): string {
  if (result.method === 'direct')
    return `The fit is by maximum likelihood of the readings themselves, with ${request.error ?? 'normal'} error. A percentile of life is the time at which that fraction of readings is past the threshold. The bounds are Wald’s.`;
  if (result.method === 'log-loss')
    return result.unitSigma
      ? 'The fit is of $ln g$, with a normal deviation for each unit, by restricted maximum likelihood (REML). Life scatters by that deviation alone, and measurement error is set apart. The bounds are approximate.'
      : 'The fit is least squares of $ln g$, with the initial value taken as known. Life is then lognormal, and its bounds come from the noncentral t distribution.';
  return present([
    'The readings are fitted by a mixed model, with restricted maximum likelihood (REML) of its linearised form.',
    `It has normal scatter from ${inWords(present([result.unitSigma && 'each unit’s rate', result.startSigma && 'each unit’s start', result.batchSigma && 'each batch', 'each reading']))}.`,
    // Only units that were read repeatedly have a start of their own, and only they are corrected.
    result.startSigma &&
      'Each unit is linearised about its own rate and start, with the second-order terms of Laplace’s approximation, which correct the bias that noise would give the path’s shape.',
    result.settling && 'It also allows for a move in the readings soon after the start.',
    'Bounds on median life are Student’s t on log life, with Satterthwaite’s degrees of freedom. For other percentiles, doubt about the scatter is added as a root sum of squares.',
  ]).join(' ');
}

export function methodOf(aged: Aged): Texts {
  const { stresses = [], useProfile } = aged.request;
  return [
    ...pathParagraphs(aged),
    present([transformsInWords(stresses), useProfile && MISSION_PROFILE]).join(' '),
    fitOf(aged),
    stresses.some(({ slopeRange }) => slopeRange) &&
      'A slope that was given a range is the best fit within it, or its middle if one level was tested. The bounds reach no further than those of the fits at the range’s ends.',
    'As a check, each level’s crossing of the threshold is also read from its own readings, with no model, and set against the fitted life at that level.',
  ];
}

export const sourcesOf = ({ result }: Aged): Texts => [
  'Y. I. Kwon (2017), Service Life Prediction of Components or Materials Based on Accelerated Degradation Tests.',
  result.unitSigma && CHO_SEO,
  result.method === 'mixed' && 'Lindstrom and Bates (1990), for the linearised mixed model.',
  result.path === 'free' && 'Eilers and Marx (1996), and Wood and Fasiolo (2017), for the spline.',
];
