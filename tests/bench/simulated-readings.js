// Degradation tests with a known true life, drawn with none of the core's code.
import { cooler, ENERGY, USE } from './simulated-lives.js';

const RETAINED = 0.75;
const TENTH = -1.2815515655;
const OVENS = [80, 90, 100];
const PULLS = [200, 500, 900, 1500];

// Each path gives the share retained from an age at which 1 is the threshold.
const FIRST_ORDER = (age) => RETAINED ** age;
const ROOT = (age) => 1 - (1 - RETAINED) * Math.sqrt(age);
// Not a path of the model's.
const LOGARITHMIC = (age) => 1 - ((1 - RETAINED) * Math.log1p(3 * age)) / Math.log(4);
const KNEE = (age) => Math.max(1 - 0.07 * age - 0.18 * Math.max((age - 0.55) / 0.45, 0) ** 1.5, 0.1);
const WAIT = (age) => Math.max(1 - 0.5 * Math.max(age - 0.5, 0), 0.1);
const HUMP = (age) => 1 + 0.08 * -Math.expm1(-20 * age) - 0.33 * age;
const SETTLED = (age) => (age === 0 ? 1 : 0.95 * (RETAINED / 0.95) ** age);
const OFTEN = [100, 200, 350, 500, 700, 900, 1200, 1500];

export const READING_TESTS = {
  'Noise alone': { path: FIRST_ORDER, noise: 2.5 },
  'Rates alone, B10': { path: ROOT, rate: 0.3, noise: 0.1, p: 0.1 },
  'Batches and noise': { path: FIRST_ORDER, noise: 1.5, batch: 1.5 },
  'A logarithmic path, outside the model': { path: LOGARITHMIC, rate: 0.15, noise: 1 },
  'Half way to the threshold': { path: ROOT, rate: 0.15, noise: 0.7, life: 6000 },
  'Read repeatedly, each from its own start, B10': {
    path: FIRST_ORDER,
    rate: 0.3,
    noise: 1,
    start: 0.04,
    repeated: true,
    p: 0.1,
  },
  'Read repeatedly, with error in proportion to the loss': {
    path: ROOT,
    rate: 0.4,
    noise: 0.05,
    relative: 0.08,
    repeated: true,
  },
  'An early drop, far from the threshold': {
    path: SETTLED,
    rate: 0.15,
    noise: 0.3,
    life: 3500,
    times: OFTEN,
    repeated: true,
  },
  'An early rise that differs by level': {
    path: FIRST_ORDER,
    rate: 0.1,
    noise: 0.4,
    life: 2000,
    times: OFTEN,
    repeated: true,
    rises: [1, 2, 4],
  },
  'A slow rise, then a fall': { path: HUMP, rate: 0.1, noise: 0.8, times: OFTEN, each: 3 },
  'A wait, then a fall': { path: WAIT, rate: 0.1, noise: 1.5, life: 600, times: OFTEN, each: 3 },
  'A knee, read repeatedly': { path: KNEE, rate: 0.12, noise: 0.5, times: OFTEN, repeated: true },
};

/** Ranges 0.2 eV wide, in which the true activation energy lies at the least, the middle and the most. */
export const RANGES = [0, 0.1, 0.2].map((below) => [ENERGY - below, ENERGY - below + 0.2]);
const RATES = READING_TESTS['Rates alone, B10'];
export const RANGED_TESTS = {
  'A range, one oven': { ...RATES, ovens: [100] },
  'A range, three ovens': RATES,
  'A range, three ovens, batches and noise': READING_TESTS['Batches and noise'],
  'A range, three ovens, read repeatedly': READING_TESTS['Read repeatedly, each from its own start, B10'],
};

/** `rate` is the deviation of log life, and `life` the median at 100 °C. Use takes the coolest oven's early rise. */
export function readingTest({
  path,
  life = 900,
  rate = 0,
  noise = 0,
  batch = 0,
  start = 0,
  relative = 0,
  repeated,
  p = 0.5,
  each = 5,
  times = PULLS,
  rises = [0, 0, 0],
  ovens = OVENS,
  slopeRange,
}) {
  const ageAtFailure = 1 + Math.log1p(rises[0] / 100) / -Math.log(RETAINED);
  return {
    request: {
      tool: 'degradation-fit',
      stresses: [{ relation: 'arrhenius', unit: 'C', use: USE, slopeRange }],
      retained: RETAINED,
      quantiles: [p],
    },
    truths: { quantiles: life * ageAtFailure * Math.exp(cooler(USE, 100) + (p === 0.5 ? 0 : TENTH * rate)) },
    draw({ normal }) {
      const rows = [];
      const read = (celsius, time, own, shift, unit) => {
        const lost = (1 - path(time / life / Math.exp(cooler(celsius, 100) + own.rate))) * (1 + relative * normal());
        rows.push({
          celsius,
          time,
          unit,
          value:
            (100 + (time > 0 ? rises[OVENS.indexOf(celsius)] : 0)) * own.start * (1 - lost) + shift + noise * normal(),
        });
      };
      const newUnit = () => ({ rate: rate * normal(), start: 1 + start * normal() });
      for (const celsius of ovens) {
        for (const time of repeated ? [] : [...(celsius === ovens[0] ? [0] : []), ...times]) {
          const shift = batch * normal();
          for (let i = 0; i < each; i++) read(celsius, time, newUnit(), shift);
        }
        for (let i = 0; repeated && i < each; i++) {
          const own = newUnit();
          for (const time of [0, ...times]) read(celsius, time, own, 0, `${celsius} ${i}`);
        }
      }
      const column = (key) => rows.map((row) => row[key]);
      return {
        data: {
          time: column('time'),
          value: column('value'),
          stress: [column('celsius')],
          unit: repeated ? column('unit') : undefined,
        },
      };
    },
  };
}
