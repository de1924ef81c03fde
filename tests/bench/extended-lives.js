// Life tests that go beyond one location and one scale, drawn unit by unit with none of the core's code.
import { cooler, generator, LAWS, USE } from './simulated-lives.js';

const HEAT = { relation: 'arrhenius', unit: 'C', use: USE };
const VOLTS = { relation: 'inverse-power', unit: 'V', use: 10 };
const { draw: weibull, tenth } = LAWS.weibull;

/** `unit` draws one row for a unit with some number. A row's keys are the request's columns. */
function test(request, truths, unit, units = 60) {
  const withUnits = (count) => (random) => {
    const rows = Array.from({ length: count }, (_, number) => unit(number, random));
    const column = (key) => rows.map((row) => row[key]);
    const data = Object.fromEntries(
      Object.keys(rows[0]).map((key) => [key, key === 'stress' ? [column(key)] : column(key)]),
    );
    return { data };
  };
  const asked = { tool: 'life-fit', distribution: 'weibull', quantiles: [0.1], interval: 'calibrated', ...request };
  return { request: asked, truths, draw: withUnits(units), withUnits };
}

const stopped = (life, end) => ({ time: Math.min(life, end), status: Number(life <= end) });
const oven = (number) => 100 + 20 * (number % 3);
const inOven = (celsius, z, sigma = 0.6) => 400 * Math.exp(cooler(celsius, 140) + sigma * z);

/** `widening` gives the rise in ln sigma from the hottest oven to some temperature. */
function changingScatter(widening) {
  const life = (celsius, z) => inOven(celsius, z, 0.35 * Math.exp(widening(celsius)));
  return test({ stresses: [{ ...HEAT, scatter: true }] }, { quantiles: life(USE, tenth) }, (number, random) => ({
    ...stopped(life(oven(number), weibull(random)), 8000),
    stress: oven(number),
  }));
}

function fatigueLimit(use) {
  const life = (volts, z) => 4e5 * (volts - 20) ** -2 * Math.exp(0.4 * z);
  return test(
    { stresses: [{ ...VOLTS, use, limit: true }] },
    { quantiles: life(use, tenth), limit: 20 },
    (number, random) => {
      const stress = [30, 36, 45, 60, 80][number % 5];
      return { ...stopped(life(stress, weibull(random)), 5000), stress };
    },
  );
}

function weakUnits() {
  const truths = { quantiles: inOven(USE, Math.log(-Math.log(1 - 0.02 / 0.2))), weakShare: 0.2 };
  const unit = (number, random) => ({
    ...stopped(random.uniform() < 0.2 ? inOven(oven(number), weibull(random)) : Number.POSITIVE_INFINITY, 4000),
    stress: oven(number),
  });
  return test({ stresses: [HEAT], weakShare: true, quantiles: [0.02] }, truths, unit, 150);
}

/** Each unit is first seen at an age of its own, and is then followed for 1,500 h. */
function lateEntry() {
  const unit = (number, random) => {
    const [entry, life] = [600 * random.uniform(), inOven(oven(number), weibull(random))];
    return life > entry ? { ...stopped(life, entry + 1500), entry, stress: oven(number) } : unit(number, random);
  };
  return test({ stresses: [HEAT] }, { quantiles: inOven(USE, tenth) }, unit, 45);
}

/** Life is (60 V / volts)^9 seconds, so a ramp at some rate has used t (rate × t / 60 V)^9 / 10 of it by time t. */
function ramps() {
  const profiles = [1, 10, 100].map((rate) => ({
    name: `${rate}`,
    steps: [{ until: 200 / rate, from: [0], stress: [200] }],
  }));
  const unit = (number, random) => {
    const { name } = profiles[number % 3];
    return { time: (10 * Math.exp(weibull(random)) * (60 / Number(name)) ** 9) ** 0.1, profile: name };
  };
  return test({ stresses: [VOLTS], profiles }, { quantiles: 6 ** 9 * Math.exp(tenth) }, unit, 24);
}

/** Each day warms from 60 °C for 4 h, holds for 12 h and rests for 8. A unit is walked through it a minute at a time. */
function cycles() {
  const days = [120, 150].map((top) => {
    const celsius = (hour) => (hour < 4 ? 60 + ((top - 60) * hour) / 4 : hour < 16 ? top : 60);
    const damage = Array.from({ length: 1440 }, (_, minute) => 1 / 60 / inOven(celsius((minute + 0.5) / 60), 0));
    const steps = [
      { until: 4, from: [60], stress: [top] },
      { until: 16, stress: [top] },
      { until: 24, stress: [60] },
    ];
    return {
      profile: { name: `${top}`, repeat: true, steps },
      damage,
      daily: damage.reduce((sum, each) => sum + each),
    };
  });
  const unit = (number, random) => {
    const { profile, damage, daily } = days[number % 2];
    const allowed = Math.exp(0.6 * weibull(random));
    let [left, minute] = [allowed % daily, 0];
    for (; minute < 1439 && left > damage[minute]; minute++) left -= damage[minute];
    const life = 24 * Math.floor(allowed / daily) + (minute + left / damage[minute]) / 60;
    return { ...stopped(life, 2400), profile: profile.name };
  };
  return test(
    { stresses: [HEAT], profiles: days.map((day) => day.profile) },
    { quantiles: inOven(USE, tenth) },
    unit,
    24,
  );
}

export const EXTENDED_TESTS = {
  'Scatter that grows as it cools, 60 units': changingScatter((celsius) => cooler(celsius, 140) / 6),
  'A fatigue limit of 20 V and use at 26 V, 60 units': fatigueLimit(26),
  'The same limit and use at 21 V': fatigueLimit(21),
  'A fifth of 150 units are weak': weakUnits(),
  'Late entry at scattered ages, 45 units': lateEntry(),
  'Three ramps from zero, 24 units': ramps(),
  'Two daily cycles, 24 units': cycles(),
};

/** The model takes ln sigma to be straight in 1/kT, and here it is not. */
export const SCATTER_IN_DEGREES = changingScatter((celsius) => (140 - celsius) / 80);

/** These have none of the effects, under a power law at five levels. `asked` is the distribution that is fitted. */
export const PLAIN_TESTS = {
  '30 Weibull units': { units: 30, law: 'weibull', asked: 'weibull' },
  '100 Weibull units': { units: 100, law: 'weibull', asked: 'weibull' },
  '100 lognormal units': { units: 100, law: 'lognormal', asked: 'lognormal' },
  '100 lognormal units, fitted as Weibull': { units: 100, law: 'lognormal', asked: 'weibull' },
};

/** The shares of tests in which scatter by stress, a fatigue limit and a weak share are offered. */
export function countOffers(engine, { request, draw }, runs) {
  const random = generator(3);
  const fixes = Array.from({ length: runs }, () => {
    const { warnings = [] } = engine.run({ ...request, ...draw(random), interval: 'wald', checks: true });
    return JSON.stringify(warnings.map((warning) => warning.fix));
  });
  return ['scatter', 'limit', 'weakShare'].map(
    (key) => fixes.filter((fix) => fix.includes(`"${key}":true`)).length / runs,
  );
}

export function plainTest({ units, law, asked }) {
  const unit = (number, random) => {
    const stress = [30, 36, 45, 60, 80][number % 5];
    return { ...stopped(3000 * (stress / 30) ** -3 * Math.exp(0.6 * LAWS[law].draw(random)), 2000), stress };
  };
  return test({ stresses: [VOLTS], distribution: asked }, {}, unit, units);
}
