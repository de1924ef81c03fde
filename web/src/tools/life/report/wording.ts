// Words a life report's model, assumptions and method. Each sentence stands beside the condition under which it is true,
// so a new kind of model adds a line to each list. Its parameters are rows of Estimates, in tables.tsx.

import type { Estimate } from '../../../../../wasm/types/index.ts';
import { inWords } from '../../../ui/format.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { slopesInWords } from '../../shared/inputs/known-slopes.ts';
import { present, type Reported, type Texts } from '../../shared/report/contents.ts';
import {
  confidenceInWords,
  MEEKER_ESCOBAR,
  MISSION_PROFILE,
  relationsInWords,
  SCATTERS,
  transformsInWords,
} from '../../shared/report/models.ts';
import { canRunOn, runsOn } from '../forecast/questions.ts';
import { hasCrossings } from '../inputs.ts';
import { hasRange } from '../model-inputs.ts';
import { missingFrom } from '../partial.ts';
import { spoken } from '../results/sentence.tsx';
import type { FitAnswer, LifeAnswer, ModesAnswer } from '../solve.ts';

type Report = Reported<LifeAnswer>;
type Fit = FitAnswer | ModesAnswer;

const leadOf = ({ result }: LifeAnswer): Estimate => result.quantiles[0];
const isCurved = ({ stresses }: Fit): boolean => stresses.some((stress) => 'curved' in stress && stress.curved);
const isSlopeGiven = (stress: Fit['stresses'][number]): boolean => 'slope' in stress && stress.slope !== undefined;
const hasLimit = ({ stresses }: Fit): boolean => stresses.some((stress) => 'limit' in stress);
const hasTrend = ({ stresses }: Fit): boolean => stresses.some((stress) => 'scatter' in stress);
const isSloped = ({ profiles = [] }: Fit): boolean => profiles.some(({ steps }) => steps.some(({ from }) => from));
const hasBoth = ({ result }: Fit): boolean => result.byDistribution?.[1]?.included === true;

const isGiven = ({ inputs }: Report, key: string): boolean => Boolean(inputs.peek()[`forecast.${key}`]?.trim());

/** A fleet needs both its units and a period. */
const hasForecast = (report: Report): boolean =>
  runsOn(report) || (isGiven(report, 'period') && (isGiven(report, 'units') || isGiven(report, 'fleet')));

export function modelInWords(answer: LifeAnswer, words: StressWords[]): string {
  const fit = answer.kind === 'exact' ? undefined : answer;
  const terms = present([
    words.length > 0 && relationsInWords(answer.stresses, words),
    fit && isCurved(fit) && 'a quadratic term',
    fit?.interaction && 'an interaction',
    fit && hasTrend(fit) && 'a scatter that changes with stress',
    fit && hasLimit(fit) && 'a fatigue limit',
  ]);
  return present([
    `${answer.kind === 'modes' ? 'The life of each failure mode' : fit?.weakShare ? 'Only a share of the units are weak and can fail. Their life' : 'Life'} is ${spoken(fit?.distribution ?? 'exponential')}${terms.length > 0 ? `, with ${inWords(terms)}` : ''}.`,
    `Bounds on life are ${confidenceInWords(answer.confidence, leadOf(answer))}.`,
  ]).join(' ');
}

export function assumptionsOf(report: Report, words: StressWords[]): Texts {
  const { answer, form } = report;
  const mechanism =
    words.length > 0
      ? 'Units fail in use as they do on test, and the stress relation holds all the way to use. The bounds do not allow for a wrong relation.'
      : 'Units in use meet the conditions of the test.';
  const independent = 'Units fail independently, and are typical of those in use.';
  if (answer.kind === 'exact')
    return [
      mechanism,
      'The failure rate is constant at each level.',
      'Each level stopped at a failure. For one stopped at a set time, the bounds are approximate.',
      independent,
    ];
  const scatter = answer.distribution === 'weibull' ? 'shape' : 'sigma';
  const given = slopesInWords(
    answer.stresses.map((stress) => (stress.relation === 'category' ? {} : stress)),
    words,
  );
  const life = answer.weakShare ? 'The life of a weak unit' : 'Life';
  const scatterGiven = answer.shape ?? answer.sigma;
  if (scatterGiven) given.push(`a ${scatter} of ${scatterGiven}`);
  return [
    mechanism,
    answer.weakShare && words.length > 0 && 'The same share of units is weak at every level.',
    answer.weakShare &&
      'Units that are not weak are taken never to fail, so the test says nothing of how they wear out.',
    hasBoth(answer)
      ? `${life} is either Weibull or lognormal.`
      : `${life} is ${spoken(answer.distribution)}, down to the earliest failures.`,
    words.length > 0 &&
      answer.distribution !== 'exponential' &&
      `${scatter === 'shape' ? 'The shape' : 'Sigma'} ${hasTrend(answer) ? 'changes steadily with stress, and goes on doing so all the way to use' : 'is the same at every level'}.`,
    hasLimit(answer) && 'Every unit has the same fatigue limit, and no other way of failing acts below it.',
    answer.screened
      ? 'The burn-in ran at the stress of the test, and its failures are not in the data.'
      : answer.late &&
        'Units that failed before their age at entry are missing from the data, and that age says nothing else about life.',
    given.length > 0 && `Taken as known, and not estimated from these data: ${inWords(given)}.`,
    answer.kind === 'modes' && 'The failure modes act independently.',
    answer.profiles &&
      'A unit’s remaining life depends only on the exposure that it has had, and a change of stress does no harm of its own.',
    answer.useProfile && 'The conditions of the mission profile alternate quickly beside the life.',
    hasCrossings(form) && 'Degradation follows the power of time that was given.',
    independent,
    answer.result.units > answer.result.failures && 'Censoring says nothing about life.',
    isGiven(report, 'goal') &&
      canRunOn(answer) &&
      !runsOn(report) &&
      'The end of the test did not depend on whether the goal was shown.',
  ];
}

const EXACT = [
  'Life is exponential, and the log of its mean is linear in the transformed stress $x$. Each level $i$ stops at its $r_{i}$th failure, with the total time on test $T_{i}$. With $x$ centred on the failures’ mean and the maximum-likelihood estimates $b_{1}$ and $b_{2}$, the ancillary statistics are',
  '$a_{i} = ln T_{i} − b_{1} − b_{2} x_{i}$',
  'Given these, and $r$ failures in all, the error $z$ in the slope has a density in proportion to',
  '$(Σ exp(a_{i} + z x_{i}))^{−r}$',
  'The bounds on the slope and on life come from integrating over that density, so they are exact for any number of failures. Wald’s bounds, which take the estimates to be normal, are given for comparison.',
];

function boundsOf({ answer, form }: Reported<Fit>): Texts {
  if (answer.result.failures === 0)
    return [
      'With no failure there is no estimate. The lower bound is the life at which every unit would have survived with a chance of one less the confidence.',
    ];
  if (form.text('interval') === 'wald')
    return [
      'The bounds are Wald’s. They take each estimate to be normal, on the log scale for lives and $σ$, with a variance from the observed information.',
    ];
  return [
    present([
      'Likelihood-ratio bounds lie where twice the fall in the profile log-likelihood reaches the chi-squared quantile on one degree of freedom.',
      missingFrom(answer.result) &&
        'Here the likelihood has no maximum, and only rises towards a limit. The fall is measured from that limit, which gives some bounds but no estimate.',
      hasRange(answer) && 'A slope that was given a range is kept within it in every maximisation.',
    ]).join(' '),
    ...(leadOf(answer).calibrated
      ? [
          'With few failures those bounds miss too often, so they were calibrated. Let $r$ be the signed root of that doubled fall, at a claimed value. The test is simulated thousands of times from the best model with that value, stopping as the real test did, and $m$ and $s$ are the mean and standard deviation of $r$. With $z$ the normal quantile, a bound lies where',
          '$(r − m)/s = ±z$',
        ]
      : []),
  ];
}

export function methodOf(report: Report): Texts {
  const { answer, form } = report;
  if (answer.kind === 'exact') return [...EXACT, transformsInWords(answer.stresses)];
  const { stresses, result, distribution } = answer;
  const terms = stresses.length > 1 ? ' + Σ β_{i} x_{i}' : stresses.length === 1 ? ' + β_{1} x' : '';
  return [
    `The log of a unit’s life $t$ is${stresses.length > 0 ? ' linear in the transformed stress $x$, with a scatter $σ$' : ' scattered by $σ$ about a constant'}:`,
    `$ln t = β_{0}${terms} + σ Z$`,
    present([
      SCATTERS[distribution],
      transformsInWords(stresses),
      isCurved(answer) && 'The quadratic term is the square of $x$ less its value in use.',
      answer.interaction && 'The interaction is the product of the first two $x$, each less its value in use.',
      hasTrend(answer) && 'The scatter changes with stress: $ln σ$ is linear in $x$, and $σ$ is given at use.',
      hasLimit(answer) &&
        'With the fatigue limit $L$, which is estimated, $x = ln(s − L)$ takes the place of $ln s$. Nothing fails at or below $L$.',
      answer.weakShare &&
        'That is the life of a weak unit, with the distribution function $F$. With the weak share $w$, the share of all units that have failed is $w F$, and the percentiles are of all units.',
      answer.useProfile && MISSION_PROFILE,
    ]).join(' '),
    answer.profiles &&
      present([
        `The stress changed ${isSloped(answer) ? 'with time' : 'in steps'}, so exposure adds up, as in Nelson’s cumulative exposure model.`,
        isSloped(answer)
          ? 'Exposure is the integral over time of one over the scale of life at the stress of the moment.'
          : 'Each step adds its time over the scale of life at its stress.',
        answer.profiles[0].repeat && 'The profile starts again after its last step.',
        answer.ramps && 'A unit’s time is its rise in level over its ramp rate.',
        'With $e$ the sum at failure, $Z = (ln e)/σ$.',
      ]).join(' '),
    hasCrossings(form) &&
      'Each time was taken at its row’s own threshold, and is first moved to the failure threshold along the given power of time.',
    answer.kind === 'modes' &&
      'Each failure mode has a model of its own, in which the other modes’ failures count as censored. A unit’s reliability is the product of the modes’ reliabilities.',
    result.failures > 0 &&
      present([
        'The fit is by maximum likelihood. A failure contributes its density, or the probability of its interval if it was found at an inspection, and a censored unit its chance of surviving so long.',
        answer.late &&
          'Each contribution is divided by the chance of surviving to the unit’s age at entry, since the data are truncated there.',
        (stresses.some(isSlopeGiven) || (answer.shape ?? answer.sigma) !== undefined) &&
          'Assumed values are held fixed.',
        result.byDistribution &&
          'Weibull and lognormal life were both fitted. The estimates are those of the better fit, and the bounds on life take in those of both, unless one’s deviance is more than 6 above the other’s.',
        'Plotted points are Kaplan-Meier estimates, or Turnbull’s where failures lie in intervals.',
      ]).join(' '),
    ...boundsOf({ ...report, answer }),
    hasForecast(report) &&
      'A forecast sums each unit’s chance of failing in the further time, given its age. Its prediction bounds are quantiles of counts simulated under 4,000 draws of the parameters, and so allow for both chance and the uncertainty of the fit.',
  ];
}

export const sourcesOf = ({ answer }: Report): Texts =>
  answer.kind === 'exact'
    ? [
        'B. G. Park and S. C. Yoon, Conditional Confidence Intervals for Accelerated Life Testing in Modified Arrhenius Model.',
      ]
    : [MEEKER_ESCOBAR];

/** The form has a seed only for calibrated bounds. Without one, the engine takes 1. */
export function seedOf(report: Report): number | undefined {
  const { answer, form } = report;
  if (answer.kind === 'exact' || !(leadOf(answer).calibrated || hasForecast(report))) return undefined;
  return (form.text('interval') === 'calibrated' ? form.optional('seed') : undefined) ?? 1;
}
