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

/** Eight LEDs in each of three ovens, whose log rates scatter by 0.15, read every 1,000 h with an error of 0.3.
 * @type {(ovens: number[], reads: number, flux: (hours: number, celsius: number, pace: number) => number) => (string | number)[][]} */
const agedLeds = (ovens, reads, flux) =>
  ovens.flatMap((celsius, oven) =>
    upTo(8).flatMap((unit) => {
      const pace = Math.exp(0.15 * normal());
      return [0, ...upTo(reads)].map((read) => [
        `LED ${8 * oven + unit}`,
        celsius,
        1000 * read,
        (read === 0 ? 100 : flux(1000 * read, celsius, pace) + 0.3 * normal()).toFixed(1),
      ]);
    }),
  );
const FLUX_HEADER = 'Unit,Temp (°C),Time (h),Light output (%)';

// Output gains 4% in the first few hundred hours, and fades exponentially at 0.5 eV. The median is at 70% after 60,000 h at 60 °C.
write('tools/degradation/simulated-leds-rise.csv', 20260024, FLUX_HEADER, () =>
  agedLeds([70, 85, 100], 8, (hours, celsius, pace) => {
    const age = (pace * hours * speed(5802, 60, celsius)) / 60000;
    return (104 - 4 * Math.exp(-hours / 200)) * (70 / 104) ** age;
  }),
);

// Output fades slowly, and past a knee eight times as fast, at 0.5 eV. The median is at 70% after 40,000 h at 60 °C.
write('tools/degradation/simulated-leds-knee.csv', 20260025, FLUX_HEADER, () =>
  agedLeds([75, 90, 100], 8, (hours, celsius, pace) => {
    const age = (pace * hours * speed(5802, 60, celsius)) / 40000;
    /** @type {(at: number) => number} */
    const loss = (at) => at + 7 * 0.05 * Math.log1p(Math.exp((at - 0.7) / 0.05));
    return 100 * 0.7 ** (loss(age) / loss(1));
  }),
);

// A first-order reaction at 0.7 eV, which leaves 40% after 250,000 h at 40 °C. Log rates scatter by 0.02.
write('lessons/simulated-seals.csv', 20260003, 'Temp (°C),Time (h),Strength', () => [
  ...upTo(6).map(() => [23, 0, (100 + 0.5 * normal()).toFixed(1)]),
  ...[
    [90, 400],
    [105, 160],
    [120, 70],
  ].flatMap(([celsius, gap]) =>
    upTo(18).flatMap((pull) =>
      upTo(2).map(() => {
        const age = ((gap * pull * speed(8123, 40, celsius)) / 250000) * Math.exp(0.02 * normal());
        return [celsius, gap * pull, (100 * 0.4 ** age + 0.5 * normal()).toFixed(1)];
      }),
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

// Weibull life with a shape of 2, whose scale is 1,000 h at 300 V and falls as the 9th power of voltage. Under a ramp
// from 0, exposure at the level v is v (v/300)^9 / (10 × 1,000 × rate). The supply stops at 750 V.
write('tools/life/simulated-ramps.csv', 20260031, 'Ramp rate (V/h),Breakdown voltage (V),Status', () =>
  [2, 20, 200].flatMap((rate) =>
    upTo(15).map(() => {
      const exposure = (-Math.log(uniform())) ** (1 / 2);
      const volts = 300 * ((10 * 1000 * rate * exposure) / 300) ** (1 / 10);
      return [rate, Math.min(volts, 750).toFixed(0), volts > 750 ? 'S' : 'F'];
    }),
  ),
);

// Of 300 modules in each oven, 6% are weak, with a Weibull shape of 1.1, a scale of 40 h at 125 °C, and 0.6 eV.
write('tools/life/simulated-weak.csv', 20260032, 'Temp (°C),Hours,Status,Count', () =>
  [85, 105, 125].flatMap((celsius) => {
    const failures = upTo(300)
      .filter(() => uniform() < 0.06)
      .map(() => (40 * (-Math.log(uniform())) ** (1 / 1.1)) / speed(6963, 125, celsius))
      .filter((hours) => hours < 1000)
      .sort((a, b) => a - b);
    return [
      ...failures.map((hours) => [celsius, hours.toFixed(1), 'F', 1]),
      [celsius, 1000, 'S', 300 - failures.length],
    ];
  }),
);
