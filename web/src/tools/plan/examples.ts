import type { Example } from '../tool.ts';
import { NEW_TEST } from './form/doubt.ts';

const CONVENTIONS = { timeUnit: 'h', quantile: '10%', scatter: 'shape' };

export const BLANK = { ...CONVENTIONS, ...NEW_TEST, 'design.kind': 'dependable', spacing: 'best' };

// The papers watch every unit, and take their guesses as exact.
const MONITORED = { ...CONVENTIONS, inspections: '0' };

const CAPACITOR_EXAMPLE: Example = {
  id: 'capacitor',
  study: {
    tool: 'plan',
    name: 'Capacitor life test',
    notes: 'A made-up part. Half are expected to fail by 1,000 h at 125 °C.',
    inputs: {
      ...BLANK,
      inspections: '5',
      'stress.use': '75',
      'stress.high': '125',
      duration: '2000',
      units: '100',
      'guess.points.0.p': '50%',
      'guess.points.0.time': '1000',
      'guess.points.0.stress': '125',
      'guess.slope': '0.7',
      'guess.scatter': '2',
    },
  },
};

export const LED_EXAMPLE: Example = {
  id: 'led',
  study: {
    tool: 'plan',
    name: 'LED light output',
    notes: 'The example of Cho and Seo. An LED fails on losing 50% of its light output.',
    inputs: {
      ...MONITORED,
      kind: 'degradation',
      units: '100',
      guess: 'pUse,pHigh',
      distribution: 'lognormal',
      'stress.use': '130',
      'stress.high': '220',
      duration: '800',
      'guess.pUse': '0.01%',
      'guess.pHigh': '50%',
      scatter: 'rateSigma',
      'guess.scatter': '0.5',
      'degradation.threshold': '50',
      'degradation.exponent': '1',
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
      ...MONITORED,
      'stress.use': '50',
      'stress.high': '120',
      duration: '183',
      timeUnit: 'days',
      units: '300',
      guess: 'pUse,pHigh',
      'guess.pUse': '0.1%',
      'guess.pHigh': '90%',
      scatter: 'sigma',
      'guess.scatter': '0.6',
    },
  },
};

const OVENS_EXAMPLE: Example = {
  id: 'ovens',
  study: {
    tool: 'plan',
    name: 'Three small ovens',
    notes: 'A made-up lab. Each oven holds 24 units, and the coolest is free for longer.',
    inputs: {
      ...BLANK,
      spacing: 'watched',
      'stress.use': '45',
      'stress.high': '125',
      duration: '1500',
      units: '60',
      'guess.points.0.p': '50%',
      'guess.points.0.time': '400',
      'guess.points.0.stress': '125',
      'guess.slope': '0.7',
      'guess.scatter': '2',
      'design.kind': 'chambers',
      chambers: '85\t24\t3000\n105\t24\n125\t24',
    },
  },
};

const INSULATION_EXAMPLE: Example = {
  id: 'insulation',
  study: {
    tool: 'plan',
    name: 'Insulation under heat and voltage',
    notes: 'The two-stress test planned by Meeker and Escobar (1998).',
    inputs: {
      ...MONITORED,
      stresses: '2',
      'stress.use': '120',
      'stress.high': '260',
      'stresses.1.relation': 'inverse-power',
      'stresses.1.name': 'field',
      'stresses.1.label': 'V/mm',
      'stresses.1.use': '80',
      'stresses.1.high': '200',
      duration: '1000',
      units: '170',
      quantile: '0.1%',
      'guess.points.0.p': '63.212%',
      'guess.points.0.time': '7333768',
      'guess.points.0.stress': '120',
      'guess.points.0.second': '80',
      'guess.slope': '0.38783',
      'guess.slopes.1': '-12.277',
      scatter: 'sigma',
      'guess.scatter': '0.6734',
    },
  },
};

export const EXAMPLES = [CAPACITOR_EXAMPLE, LED_EXAMPLE, BOND_EXAMPLE, OVENS_EXAMPLE, INSULATION_EXAMPLE];
