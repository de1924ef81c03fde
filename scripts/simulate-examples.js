// Writes the simulated example tables. Run it only to change them: node scripts/simulate-examples.js
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

let state = 0;

// Park and Miller's minimal standard generator.
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** @type {(count: number) => number[]} */
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** How many times faster than at `use`, for an activation energy over Boltzmann's constant.
 * @type {(kelvins: number, use: number, celsius: number) => number} */
const speed = (kelvins, use, celsius) => Math.exp(kelvins * (1 / (use + 273.15) - 1 / (celsius + 273.15)));

/** @type {(path: string, seed: number, header: string, rows: () => (string | number)[][]) => void} */
function write(path, seed, header, rows) {
  state = seed;
  writeFileSync(join(root, 'web/src', path), `${[header, ...rows().map((row) => row.join(','))].join('\n')}\n`);
}

// Kwon (2017): n = 0.3824, B = 11454.86 K, variance 0.0390, and a median of 45.53 years to 20% loss at 23 °C.
write('tools/degradation/simulated-polymer.csv', 20170006, 'Temp (°C),Time (h),Elongation (%)', () => [
  ...upTo(4).map(() => [23, 0, (400 + normal()).toFixed(1)]),
  ...[55, 70, 85].flatMap((celsius) =>
    [72, 168, 336, 672, 1008].flatMap((hours) =>
      upTo(4).map(() => {
        const loss =
          0.2 *
          ((hours * speed(11454.86, 23, celsius)) / (45.53 * 8766)) ** 0.3824 *
          Math.exp(Math.sqrt(0.039) * normal());
        return [celsius, hours, (400 * (1 - loss)).toFixed(1)];
      }),
    ),
  ),
]);

// Cho and Seo's LED: a straight path whose log rate scatters by 0.5, with a median of 5,136 h to 50% loss at 130 °C.
write('tools/degradation/simulated-leds.csv', 20070002, 'Unit,Temp (°C),Time (h),Light loss (%)', () =>
  [150, 185, 220].flatMap((celsius, oven) =>
    upTo(10).flatMap((unit) => {
      const rate = (50 / 5136) * speed(4108, 130, celsius) * Math.exp(0.5 * normal());
      return [100, 200, 300, 400, 500].map((hours) => [
        `LED ${10 * oven + unit}`,
        celsius,
        hours,
        (rate * hours * Math.exp(0.06 * normal())).toFixed(2),
      ]);
    }),
  ),
);

// A first-order reaction at 0.8 eV, with a half-life of 100,000 h at 40 °C.
write('lessons/simulated-seals.csv', 20260003, 'celsius,hours,strength', () => [
  ...upTo(6).map(() => [40, 0, (100 + 2 * normal()).toFixed(1)]),
  ...[70, 80, 90].flatMap((celsius) =>
    upTo(16).flatMap((look) =>
      upTo(2).map(() => [
        celsius,
        150 * look,
        (100 * 0.5 ** ((150 * look * speed(9284, 40, celsius)) / 1e5) + 2 * normal()).toFixed(1),
      ]),
    ),
  ),
]);

// Pairs with rates of 0.01 and 0.02 at one condition, and 0.02 and 0.04 at the other, run for 100 h.
write('tools/pairs/simulated-pairs.csv', 19960004, 'Condition,Time (h),State', () =>
  [1, 2].flatMap((condition) =>
    upTo(condition === 1 ? 34 : 66).map(() => {
      const [first, second] = [0.01, 0.02].map((rate) => -Math.log(uniform()) / (rate * condition));
      const end = Math.max(first, second);
      const state =
        Math.min(first, second) > 100
          ? 'running-both'
          : `${end > 100 ? 'running' : 'failed'}-${first > second ? 1 : 2}`;
      return [condition, Math.min(end, 100).toFixed(1), state];
    }),
  ),
);
