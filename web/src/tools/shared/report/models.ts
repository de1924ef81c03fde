// Says what the reports of several tools have to say of distributions, stress relations and bounds.
import type { Distribution, Estimate, Relation } from '../../../../../wasm/types/index.ts';
import { inWords, percent } from '../../../ui/format.ts';
import type { StressWords } from '../inputs/common-inputs.ts';

type Related = { relation: Relation | 'category' };

export const MEEKER_ESCOBAR = 'Meeker and Escobar (1998), Statistical Methods for Reliability Data.';
export const CHO_SEO =
  'Y. H. Cho and S. K. Seo, Design of Accelerated Degradation Test with Tightened Critical Values under Random Coefficient Degradation Rate Model.';

const BOLTZMANN = 'with $T$ in kelvin and $k = 8.617333262×10^{−5}$ eV/K';

const RELATIONS: Record<Related['relation'], [name: string, meaning: string]> = {
  arrhenius: [
    'the Arrhenius relation',
    `Under the Arrhenius relation $x = 1/(k T)$, ${BOLTZMANN}, and the slope of log life is the activation energy.`,
  ],
  eyring: [
    'the Eyring relation',
    `Under the Eyring relation $x = 1/(k T)$, ${BOLTZMANN}. The slope of log life is the activation energy, and log life has a further term, $−ln T$.`,
  ],
  'inverse-power': [
    'an inverse power law',
    'Under an inverse power law $x = ln s$ at the stress $s$, and the slope of log life is minus the power.',
  ],
  linear: ['a linear relation', 'Under a linear relation $x$ is the stress itself.'],
  humidity: [
    'the humidity-odds relation',
    'Under the humidity-odds relation $x = ln(s/(100 − s))$, for a relative humidity of $s$ percent.',
  ],
  category: [
    'a factor',
    'A category has an $x$ for each label but the one in use, which is 1 for units with that label and otherwise 0.',
  ],
};

/** Writes "the Arrhenius relation for temperature", and so on for each stress. */
export const relationsInWords = (stresses: Related[], words: StressWords[]): string =>
  inWords(stresses.map(({ relation }, i) => `${RELATIONS[relation][0]} for ${words[i].noun}`));

/** Says what x is in a method's formula, under each relation that was used. */
export const transformsInWords = (stresses: Related[]): string =>
  [...new Set(stresses.map(({ relation }) => RELATIONS[relation][1]))].join(' ');

/** Each says what Z is in a formula for log life. */
export const SCATTERS: Record<Distribution, string> = {
  weibull: '$Z$ has the smallest extreme value distribution, so life is Weibull, with the shape $1/σ$.',
  exponential: '$Z$ has the smallest extreme value distribution and $σ = 1$, so life is exponential.',
  lognormal: '$Z$ is standard normal, so life is lognormal.',
  loglogistic: '$Z$ is standard logistic, so life is loglogistic.',
};

export const MISSION_PROFILE =
  'Under the mission profile the rates of ageing add: the reciprocal of life in use is the mean of the reciprocals in each condition, weighted by the time spent there.';

export const confidenceInWords = (confidence: number, { oneSided }: Estimate): string =>
  `${oneSided ? 'one' : 'two'}-sided, at ${percent(confidence, 6)} confidence`;
