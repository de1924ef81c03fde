import { NEW_TEST } from '../plan/form/doubt.ts';
import type { Example } from '../tool.ts';

export const BLANK = { ...NEW_TEST, timeUnit: 'h', quantile: '50%' };

export const EXAMPLES: Example[] = [
  {
    id: 'seals',
    study: {
      tool: 'readings',
      name: 'Rubber seal ageing',
      notes: 'A made-up material. Each specimen is pulled to break, and so is read once.',
      inputs: {
        ...BLANK,
        timeUnit: 'weeks',
        'stress.use': '60',
        'stress.high': '130',
        duration: '24',
        units: '90',
        retained: '50%',
        'guess.point.retained': '50%',
        'guess.point.time': '3',
        'guess.point.stress': '130',
        'guess.slope': '0.8',
        'guess.initial': '300',
        'guess.errorSigma': '15',
        'guess.unitSigma': '0.1',
      },
    },
  },
  {
    id: 'lamps',
    study: {
      tool: 'readings',
      name: 'Lamp output, read repeatedly',
      notes: 'A made-up lamp, which fails at 70% of its first light output.',
      inputs: {
        ...BLANK,
        read: 'repeatedly',
        'stress.use': '45',
        'stress.high': '105',
        duration: '6000',
        units: '45',
        readings: '7',
        retained: '70%',
        quantile: '10%',
        'guess.point.retained': '70%',
        'guess.point.time': '4000',
        'guess.point.stress': '105',
        'guess.slope': '0.5',
        'guess.initial': '100',
        'guess.errorSigma': '0.7',
        'guess.unitSigma': '0.25',
      },
    },
  },
  {
    id: 'adhesive',
    study: {
      tool: 'readings',
      name: 'Adhesive bond B',
      notes: 'The destructive test planned by Shi, Escobar and Meeker (2009). Strength is in newtons.',
      inputs: {
        timeUnit: 'weeks',
        'stress.use': '25',
        'stress.high': '70',
        duration: '16',
        units: '88',
        criterion: 'threshold',
        threshold: '40',
        quantile: '1%',
        'guess.point.retained': '66.365%',
        'guess.point.time': '16',
        'guess.point.stress': '50',
        'guess.slope': '1.2728',
        'guess.initial': '87.444',
        'guess.exponent': '0.5',
        'guess.error': 'lognormal',
        'guess.errorSigma': '0.158',
        knownPath: 'true',
      },
    },
  },
];
