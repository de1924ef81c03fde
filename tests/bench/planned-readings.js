// Ordinary plans of degradation readings, and what the analysis delivers beside what each promises.
const SEALS = {
  tool: 'degradation-plan',
  stress: { relation: 'arrhenius', unit: 'C', use: 60, high: 130 },
  duration: 24,
  units: 90,
  quantile: 0.5,
  retained: 0.5,
  guess: {
    path: 'exponential',
    initial: 300,
    slope: 0.8,
    point: { stress: 130, time: 3, retained: 0.5 },
    errorSigma: 15,
  },
  design: { kind: 'workable' },
};
const guessing = (plan, guess) => ({ ...plan, guess: { ...plan.guess, ...guess } });

export const READING_PLANS = {
  'Noise alone': SEALS,
  'Noise alone, with a known path': {
    ...guessing(SEALS, { error: 'lognormal', errorSigma: 0.1 }),
    knownPath: true,
    quantile: 0.01,
  },
  'Noise and rates, B10': { ...guessing(SEALS, { unitSigma: 0.15 }), quantile: 0.1 },
  'Noise and batches': guessing(SEALS, { batchSigma: 6 }),
  'Read repeatedly, B10': {
    ...guessing(SEALS, { errorSigma: 3, unitSigma: 0.25 }),
    duration: 4,
    readings: [0, 0.5, 1, 2, 3, 4],
    units: 45,
    quantile: 0.1,
  },
};

/** The simulated spread of the estimate over the promised one, in logs. */
export function deliveredOverPromised(engine, plan, runs) {
  const { variance, theoreticalVariance } = engine.run({ tool: 'simulate', plan, runs, seed: 1 });
  return Math.sqrt(variance / theoreticalVariance);
}

/** The median reach of the analysis's bounds over the promised one, in logs. */
export function reachOverPromised(engine, plan, runs) {
  const { guess, knownPath, readings } = plan;
  const onlyNoise = !readings && !guess.unitSigma && !guess.batchSigma;
  const reaches = Array.from({ length: runs }, (_, show) => {
    const { data } = engine.run({ tool: 'simulate', plan, runs: 1, show }).test;
    const { high, ...stress } = plan.stress;
    const [life] = engine.run({
      tool: 'degradation-fit',
      stresses: [stress],
      retained: plan.retained,
      quantiles: [plan.quantile],
      ...(knownPath && { path: guess.path, exponent: guess.exponent ?? 1 }),
      ...(knownPath && onlyNoise && { method: 'direct', error: guess.error }),
      data,
    }).quantiles;
    return Math.log((life.upper ?? Infinity) / (life.lower ?? 0)) / 2;
  });
  return reaches.sort((a, b) => a - b)[Math.floor(runs / 2)] / Math.log(engine.run(plan).precisionFactor);
}
