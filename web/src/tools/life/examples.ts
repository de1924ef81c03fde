import { type Example, tableOf } from '../tool.ts';
import { UNSURE } from './model-inputs.ts';
import modes from './simulated-modes.csv?raw';
import ramps from './simulated-ramps.csv?raw';
import weak from './simulated-weak.csv?raw';

const CLASS_B = `Temp (°C),Hours,Status,Count
150,8064,S,10
170,1764,F,1
170,2772,F,1
170,3444,F,1
170,3542,F,1
170,3780,F,1
170,4860,F,1
170,5196,F,1
170,5448,S,3
190,408,F,2
190,1344,F,2
190,1440,F,1
190,1680,S,5
220,408,F,2
220,504,F,3
220,528,S,5`;

const HOTTEST = `Temp (°C),Hours,Status,Count
85,1000,S,20
105,1000,S,10
125,310,F,1
125,450,F,1
125,520,F,1
125,640,F,1
125,700,F,1
125,830,F,1
125,950,F,1
125,1000,S,3`;

const CASE_1 = `Temp (K),Failures,Total time
358,3,320.1886
378,5,142.4379
398,7,36.8016`;

export const EXAMPLES: Example[] = [
  {
    id: 'class-b',
    study: {
      tool: 'life',
      name: 'Class B motor insulation',
      notes: 'Forty motorettes at four temperatures, from Nelson and Hahn (1972). S marks units still running.',
      inputs: {
        distribution: 'lognormal',
        interval: 'calibrated',
        'stresses.0.use': '130',
        quantiles: '10% 1% 50%',
        'reliability.0.time': '20000',
      },
      table: tableOf('Class B insulation', CLASS_B),
    },
  },
  {
    id: 'exact',
    study: {
      tool: 'life',
      name: 'Exact intervals, Case 1',
      notes:
        'Case 1 of Park and Yoon, with the data of Tobias and Trindade (1986): each level stopped at a set failure.',
      inputs: {
        interval: 'exact',
        timeUnit: 'h',
        'stresses.0.unit': 'K',
        'stresses.0.use': '300',
        quantiles: '10% 50%',
        confidence: '90%',
      },
      table: tableOf('Park and Yoon, Case 1', CASE_1),
    },
  },
  {
    id: 'modes',
    study: {
      tool: 'life',
      name: 'Two failure modes (simulated)',
      notes: 'Simulated sensors, whose bonds lift with 1.1 eV and whose seals leak with 0.45 eV.',
      inputs: { distribution: UNSURE, interval: 'calibrated', byMode: 'true', 'stresses.0.use': '60' },
      table: tableOf('Simulated sensors', modes),
    },
  },
  {
    id: 'steps',
    study: {
      tool: 'life',
      name: 'Voltage steps',
      notes: 'Eleven units under a rising voltage, from ReliaSoft’s Accelerated Life Testing Reference.',
      inputs: {
        interval: 'calibrated',
        load: 'steps',
        steps: '250\t2\n350\t3\n370\t4\n380\t5\n390\t6\n400\t7',
        'stresses.0.name': 'voltage',
        'stresses.0.relation': 'inverse-power',
        'stresses.0.label': 'V',
        'stresses.0.use': '2',
        confidence: '90%',
        sides: 'lower',
      },
      table: tableOf('Voltage steps', ['Hours', 280, 310, 330, 352, 360, 366, 371, 374, 378, 381, 385].join('\n')),
    },
  },
  {
    id: 'ramp',
    study: {
      tool: 'life',
      name: 'Voltage ramp to breakdown (simulated)',
      notes: 'Simulated capacitors, ramped at three rates up to 750 V. Their life falls as the 9th power of voltage.',
      inputs: {
        distribution: 'weibull',
        interval: 'calibrated',
        load: 'ramp',
        'stresses.0.name': 'voltage',
        'stresses.0.relation': 'inverse-power',
        'stresses.0.label': 'V',
        'stresses.0.use': '200',
      },
      table: tableOf('Simulated capacitors', ramps),
    },
  },
  {
    id: 'weak',
    study: {
      tool: 'life',
      name: 'Weak units (simulated)',
      notes: 'Simulated modules, of which 6% have a flaw that fails with 0.6 eV. The rest never fail.',
      inputs: {
        distribution: 'weibull',
        interval: 'calibrated',
        weakShare: 'true',
        'stresses.0.use': '55',
        quantiles: '1% 3%',
      },
      table: tableOf('Simulated modules', weak),
    },
  },
  {
    id: 'hottest',
    study: {
      tool: 'life',
      name: 'Only the hottest oven failed (made up)',
      notes: 'Made-up figures: the survivors in the two cooler ovens still put a lower bound on life.',
      inputs: { distribution: UNSURE, interval: 'calibrated', 'stresses.0.use': '45' },
      table: tableOf('Three ovens', HOTTEST),
    },
  },
  {
    id: 'no-failures',
    study: {
      tool: 'life',
      name: 'No failures (made up)',
      notes: 'Made-up figures: two lots of chips all survive. The shape and the activation energy are assumed.',
      inputs: {
        interval: 'calibrated',
        'stresses.0.use': '55',
        'stresses.0.slope': '0.7',
        shape: '1.5',
        confidence: '90%',
        sides: 'lower',
      },
      table: tableOf('Survivors', 'Temp (°C),Hours,Status,Count\n125,1000,S,77\n150,500,S,40'),
    },
  },
];
