import type { Example } from '../tool.ts';

/** What a blank study starts from, so that a choice never reveals an empty field. */
export const USUAL = {
  timeUnit: 'h',
  quantile: '10%',
  units: '100',
  precision: '1.5',
  'guess.pUse': '0.1%',
  'guess.pHigh': '90%',
  'guess.slope': '0.7',
  'guess.scatter': '0.5',
  'degradation.threshold': '50',
  'degradation.exponent': '1',
  levels: '2',
};

export const LED_EXAMPLE: Example = {
  id: 'led',
  study: {
    tool: 'plan',
    name: 'LED light output',
    notes: 'The example of Cho and Seo. An LED fails on losing 50% of its light output.',
    inputs: {
      ...USUAL,
      kind: 'degradation',
      distribution: 'lognormal',
      'stress.use': '130',
      'stress.high': '220',
      duration: '800',
      'guess.pUse': '0.01%',
      'guess.pHigh': '50%',
      'guess.slope': '0.354',
      'guess.intercept': '-1.646',
      scatter: 'rateSigma',
      'design.levels.0.stress': '175',
      'design.levels.0.units': '67',
      'design.levels.1.stress': '220',
      'design.levels.1.units': '33',
    },
  },
};

export const BOND_EXAMPLE: Example = {
  id: 'adhesive',
  study: {
    tool: 'plan',
    name: 'Adhesive bond',
    notes: 'The life test planned by Meeker and Escobar (1998).',
    inputs: {
      ...USUAL,
      'stress.use': '50',
      'stress.high': '120',
      duration: '183',
      timeUnit: 'days',
      units: '300',
      'guess.slope': '0.726',
      'guess.intercept': '-16.733',
      'guess.scatter': '0.6',
      'design.levels.0.stress': '95',
      'design.levels.0.units': '212',
      'design.levels.1.stress': '120',
      'design.levels.1.units': '88',
    },
  },
};

export const EXAMPLES = [LED_EXAMPLE, BOND_EXAMPLE];
