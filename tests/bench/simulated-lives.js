// Life tests with a known truth, drawn unit by unit with none of the core's code, for counting how often bounds miss.

/** Mulberry32. */
export function generator(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let x = Math.imul(state ^ (state >>> 15), state | 1);
    x ^= x + Math.imul(x ^ (x >>> 7), x | 61);
    return (((x ^ (x >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.sin(2 * Math.PI * uniform()) };
}

export const ENERGY = 0.8;
export const USE = 50;
/** Log life at `celsius` less that at `than`. */
export const cooler = (celsius, than) => (ENERGY / 8.617333262e-5) * (1 / (celsius + 273.15) - 1 / (than + 273.15));

export const LAWS = {
  weibull: {
    draw: ({ uniform }) => Math.log(-Math.log(uniform())),
    tenth: Math.log(-Math.log(0.9)),
    half: Math.log(Math.LN2),
  },
  lognormal: { draw: ({ normal }) => normal(), tenth: -1.2815515655, half: 0 },
  loglogistic: { draw: ({ uniform }) => Math.log(1 / uniform() - 1), tenth: -Math.log(9), half: 0 },
};
const SIGMA = 0.6;
const lifeAt = (celsius, z) => 400 * Math.exp(cooler(celsius, 140) + SIGMA * z);

// Each turns a level's sorted lives into rows of [time, failed, lastGood].
const watched = (life, end) => [Math.min(life, end), life <= end, null];
export const LIFE_TESTS = {
  '6 Weibull lives': { each: 2, record: (lives) => lives.map((life) => watched(life, life)) },
  '24 loglogistic units, stopped at 3 failures a level': {
    distribution: 'loglogistic',
    each: 8,
    record: (lives) => lives.map((life) => watched(life, lives[2])),
  },
  '18 lognormal units, stopped by time': {
    distribution: 'lognormal',
    each: 6,
    record: (lives) => lives.map((life) => watched(life, 2000)),
  },
  '24 Weibull units, taken off at random': {
    each: 8,
    record: (lives, { uniform }) => lives.map((life) => watched(life, 100 + 3500 * uniform())),
  },
  '30 Weibull units, read at 168, 500, 1,000 and 2,000 h': {
    each: 10,
    record: (lives) =>
      lives.map((life) => {
        const looks = [0, 168, 500, 1000, 2000];
        const found = looks.findIndex((look) => look >= life);
        return found < 0 ? [2000, false, null] : [looks[found], true, looks[found - 1]];
      }),
  },
};

export function lifeTest({ distribution = 'weibull', each, record }) {
  const { draw, tenth } = LAWS[distribution];
  const life = lifeAt(USE, tenth);
  return {
    request: {
      tool: 'life-fit',
      distribution,
      stresses: [{ relation: 'arrhenius', unit: 'C', use: USE }],
      quantiles: [0.1],
      reliability: [{ time: life }],
      interval: 'calibrated',
    },
    truths: { quantiles: life, reliability: 0.9, slopes: ENERGY, sigma: SIGMA },
    draw(random) {
      const rows = [100, 120, 140].flatMap((celsius) => {
        const lives = Array.from({ length: each }, () => lifeAt(celsius, draw(random))).sort((a, b) => a - b);
        return record(lives, random).map((row) => [...row, celsius]);
      });
      const column = (i) => rows.map((row) => row[i]);
      return { data: { time: column(0), status: column(1).map(Number), lastGood: column(2), stress: [column(3)] } };
    },
  };
}

const weibull = (random) => LAWS.weibull.draw(random);
const BASE = lifeTest({ each: 3, record: (lives) => lives.map((life) => watched(life, life)) });
const withTruth = (life, changes, draw = BASE.draw) => ({
  request: { ...BASE.request, reliability: [{ time: life }], ...changes },
  truths: { ...BASE.truths, quantiles: life },
  draw,
});

/** Two Weibull modes of one shape make a Weibull life, with rates that add. */
export function twoModes(units) {
  const second = (celsius, z) => 900 * Math.exp(cooler(celsius, 140) / 2 + SIGMA * z);
  const life =
    (lifeAt(USE, LAWS.weibull.tenth) ** (-1 / SIGMA) + second(USE, LAWS.weibull.tenth) ** (-1 / SIGMA)) ** -SIGMA;
  return withTruth(life, { byMode: true }, (random) => {
    const stress = Array.from({ length: units }, (_, i) => 100 + 20 * (i % 3));
    const pairs = stress.map((celsius) => [lifeAt(celsius, weibull(random)), second(celsius, weibull(random))]);
    return {
      data: {
        time: pairs.map((pair) => Math.min(...pair)),
        mode: pairs.map(([a, b]) => (a < b ? 'a' : 'b')),
        stress: [stress],
      },
    };
  });
}

/** Each unit is walked through its steps until its life is used up. */
export function twoProfiles(units) {
  const profiles = [200, 900].map((hours) => ({
    name: String(hours),
    steps: [100, 120, 140, 160].map((celsius, i) => ({ until: hours * (i + 1), stress: [celsius] })),
  }));
  return withTruth(BASE.truths.quantiles, { profiles }, (random) => {
    const rows = Array.from({ length: units }, (_, unit) => {
      const { name, steps } = profiles[unit % 2];
      const z = weibull(random);
      let [left, from] = [1, 0];
      for (const { until, stress } of steps) {
        const life = lifeAt(stress[0], z);
        if (left * life <= until - from) return [from + left * life, 1, name];
        [left, from] = [left - (until - from) / life, until];
      }
      return [from, 0, name];
    });
    return {
      data: { time: rows.map(([time]) => time), status: rows.map((row) => row[1]), profile: rows.map((row) => row[2]) },
    };
  });
}

const MIX = [
  { share: 0.9, stress: [40] },
  { share: 0.1, stress: [90] },
];
export const WIDER_TESTS = {
  '9 Weibull lives, with a known slope': withTruth(BASE.truths.quantiles, {
    stresses: [{ ...BASE.request.stresses[0], slope: ENERGY }],
  }),
  '9 Weibull lives, under a mission profile': withTruth(
    1 / MIX.reduce((rate, { share, stress }) => rate + share / lifeAt(stress[0], LAWS.weibull.tenth), 0),
    { useProfile: MIX },
  ),
  '16 units on two profiles of steps': twoProfiles(16),
  '36 units with two modes': twoModes(36),
};

/** For each field, the shares of fits in which its lower bound was too high, and its upper too low. */
export function countMisses(engine, { request, truths, draw }, fields, runs, changes = {}) {
  const random = generator(2);
  const misses = Object.fromEntries(fields.map((field) => [field, [0, 0]]));
  let fits = 0;
  for (let run = 0; run < runs; run++) {
    const asked = { ...request, ...draw(random), ...changes };
    const result = engine.run(asked.interval === 'calibrated' ? { ...asked, calibrate: fields, seed: run } : asked);
    if (result.error?.code === 'not-estimable') continue;
    if (result.error) throw new Error(result.error.message);
    fits++;
    for (const field of fields) {
      const [{ lower, upper }] = [result[field]].flat();
      misses[field][0] += lower !== null && lower > truths[field];
      misses[field][1] += upper !== null && upper < truths[field];
    }
  }
  return { fits, ...Object.fromEntries(fields.map((field) => [field, misses[field].map((count) => count / fits)])) };
}
