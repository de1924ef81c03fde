import { type Example, tableOf } from '../tool.ts';
import leds from './simulated-leds.csv?raw';
import knee from './simulated-leds-knee.csv?raw';
import rise from './simulated-leds-rise.csv?raw';
import polymer from './simulated-polymer.csv?raw';

export const EXAMPLES: Example[] = [
  {
    id: 'polymer',
    study: {
      tool: 'degradation',
      name: 'Polymer elongation (simulated)',
      notes:
        'Simulated from the estimates that Kwon (2017) publishes; he prints no readings. The polymer fails at 80% of its initial elongation.',
      inputs: {
        'stresses.0.use': '23',
        otherUses: '30 40',
        retained: '80%',
        quantiles: '10% 1% 50%',
        indexTime: '100000',
      },
      table: tableOf('Simulated polymer', polymer),
    },
  },
  {
    id: 'leds',
    study: {
      tool: 'degradation',
      name: 'LEDs read repeatedly (simulated)',
      notes:
        'Simulated from the LED model of Cho and Seo, with 6% measurement error. An LED fails on losing 50% of its light output.',
      inputs: {
        'stresses.0.use': '130',
        criterion: 'threshold',
        threshold: '50',
        quantiles: '10% 50%',
        indexTime: '10000',
      },
      table: tableOf('Simulated LEDs', leds),
    },
  },
  {
    id: 'leds-rise',
    study: {
      tool: 'degradation',
      name: 'LEDs that brighten first (simulated)',
      notes:
        'Simulated: light output gains 4% in the first few hundred hours, then fades exponentially, at 0.5 eV. The true median life to 70% output is 60,000 h at 60 °C.',
      inputs: { 'stresses.0.use': '60', retained: '70%', quantiles: '50% 10%' },
      table: tableOf('Simulated LEDs that brighten first', rise),
    },
  },
  {
    id: 'leds-knee',
    study: {
      tool: 'degradation',
      name: 'LEDs with a knee (simulated)',
      notes:
        'Simulated: light output fades slowly, and past a knee eight times as fast, at 0.5 eV. The true median life to 70% output is 40,000 h at 60 °C. Under Model, name the exponential path to see a fit that misses the knee.',
      inputs: { 'stresses.0.use': '60', retained: '70%', quantiles: '50% 10%' },
      table: tableOf('Simulated LEDs with a knee', knee),
    },
  },
];
