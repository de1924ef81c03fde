// Plans of lives, run as a lab would run them: units are drawn one by one with none of the core's code, on a product that
// is only roughly as guessed, and each test goes to `life-fit`.
import { generator, LAWS } from './simulated-lives.js';

const planOf = (distribution, sigma, units, high, median, more = {}) => ({
  tool: 'plan',
  distribution,
  stress: { relation: 'arrhenius', unit: 'C', use: 50, high },
  duration: 1000,
  units,
  quantile: 0.1,
  guess: { points: [{ stress: high, time: median, p: 0.5 }], slope: 0.7, sigma },
  doubt: { life: 2, slope: 0.1 },
  delivered: true,
  ...more,
});

export const LIFE_PLANS = {
  '24 Weibull units, watched': planOf('weibull', 0.5, 24, 140, 120),
  '60 lognormal units, 4 reads at the best times': planOf('lognormal', 0.5, 60, 130, 150, {
    inspections: 4,
    spacing: 'best',
    step: 24,
  }),
  '60 Weibull units, 4 equally spaced reads': planOf('weibull', 0.4, 60, 150, 60, { inspections: 4 }),
  '45 loglogistic units, read at 24, 48, 96, 168, 500 and 1,000 h': planOf('loglogistic', 0.3, 45, 150, 80, {
    readAt: [24, 48, 96, 168, 500, 1000],
  }),
};

/** What so many runs of these levels deliver. With the plan's `goal`, also how many show it. */
export function runInLab(engine, plan, levels, runs) {
  const { distribution, stress, guess, doubt, goal } = plan;
  const law = LAWS[distribution];
  const random = generator(3);
  const within = (reach) => reach * (2 * random.uniform() - 1);
  const fit = {
    tool: 'life-fit',
    distribution,
    stresses: [{ ...stress, high: undefined }],
    quantiles: [plan.quantile],
    interval: 'likelihood',
  };
  let passed = 0;
  const factors = Array.from({ length: runs }, () => {
    const atHighest = Math.log(guess.points[0].time) + within(Math.log(doubt.life)) - guess.sigma * law.half;
    const perKelvin = (guess.slope + within(doubt.slope)) / 8.617333262e-5;
    const rows = levels.flatMap((level) =>
      Array.from({ length: level.units }, () => {
        const mu = atHighest + perKelvin * (1 / (level.stress + 273.15) - 1 / (stress.high + 273.15));
        const life = Math.exp(mu + guess.sigma * law.draw(random));
        if (life > level.duration) return [level.duration, 0, null, level.stress];
        const read = level.readAt?.findIndex((time) => time >= life);
        return level.readAt
          ? [level.readAt[read], 1, level.readAt[read - 1] ?? 0, level.stress]
          : [life, 1, null, level.stress];
      }),
    );
    const [time, status, lastGood, celsius] = [0, 1, 2, 3].map((i) => rows.map((row) => row[i]));
    const request = { ...fit, data: { time, status, lastGood, stress: [celsius] } };
    if (goal && engine.run({ ...request, sides: 'lower' }).quantiles?.[0].lower > goal) passed++;
    const { lower, upper } = engine.run(request).quantiles?.[0] ?? {};
    return lower && upper ? Math.sqrt(upper / lower) : Infinity;
  }).sort((a, b) => a - b);
  return {
    median: factors[Math.floor(runs / 2)],
    fourInFive: factors[Math.floor(0.8 * runs)],
    noEstimateShare: factors.filter((factor) => factor === Infinity).length / runs,
    passes: passed / runs,
  };
}
