// The manual's tables of coverage. An argument keeps only the tests whose names match it.
import { load } from '../../lib/index.js';
import { countOffers, EXTENDED_TESTS, PLAIN_TESTS, plainTest, SCATTER_IN_DEGREES } from './extended-lives.js';
import { countForecastMisses, FORECAST_TESTS, ovenTest, passesAtAnyLook, SCANT_TESTS } from './ovens.js';
import { LIFE_PLANS, runInLab } from './planned-lives.js';
import { deliveredOverPromised, READING_PLANS, reachOverPromised } from './planned-readings.js';
import { countMisses, LIFE_TESTS, lifeTest, WIDER_TESTS } from './simulated-lives.js';
import { RANGED_TESTS, RANGES, READING_TESTS, readingTest } from './simulated-readings.js';

const RUNS = Number(process.env.RUNS ?? 2000);
const engine = await load();
const chosen = (tests) => Object.entries(tests).filter(([name]) => new RegExp(process.argv[2] ?? '').test(name));
const sides = (shares) => shares.map((share) => (100 * share).toFixed(1)).join(' / ');

console.log('Misses in percent, lower / upper: B10 by likelihood; then B10, reliability, slope and sigma, calibrated');
for (const [name, test] of chosen(LIFE_TESTS)) {
  const fields = ['quantiles', 'reliability', 'slopes', 'sigma'];
  const plain = countMisses(engine, lifeTest(test), ['quantiles'], RUNS, { interval: 'likelihood' });
  const calibrated = countMisses(engine, lifeTest(test), fields, RUNS);
  console.log(`| ${[name, sides(plain.quantiles), ...fields.map((field) => sides(calibrated[field]))].join(' | ')} |`);
}
const scant = chosen(SCANT_TESTS).map(([name, design]) => [name, ovenTest(design)]);
for (const [name, test] of [...chosen(WIDER_TESTS), ...scant]) {
  const [plain, calibrated] = ['likelihood', 'calibrated'].map((interval) =>
    countMisses(engine, test, ['quantiles'], RUNS / 2, { interval }),
  );
  console.log(`| ${name} | ${sides(plain.quantiles)} | ${sides(calibrated.quantiles)} | | | |`);
}

console.log(
  '\nWider models: the percentile by likelihood and calibrated, the added parameter, and the share of tests answered',
);
for (const [name, test] of chosen({ 'Scatter straight in °C, 60 units': SCATTER_IN_DEGREES, ...EXTENDED_TESTS })) {
  const added = Object.keys(test.truths).slice(1);
  const plain = countMisses(engine, test, ['quantiles', ...added], RUNS, { interval: 'likelihood' });
  const calibrated = countMisses(engine, test, ['quantiles'], RUNS / 4);
  const cells = [plain.quantiles, calibrated.quantiles, plain[added[0]] ?? [], [plain.fits / RUNS]].map(sides);
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

console.log('\nFalse alarms in percent: scatter by stress, a fatigue limit, and a weak share');
for (const [name, design] of chosen(PLAIN_TESTS))
  console.log(
    `| ${name} | ${countOffers(engine, plainTest(design), RUNS)
      .map((share) => sides([share]))
      .join(' | ')} |`,
  );

console.log('\nMisses of life in percent, lower / upper: by the mixed method, and by the uncorrected one');
for (const [name, test] of chosen(READING_TESTS)) {
  const misses = ['mixed', 'uncorrected'].map((method) =>
    sides(countMisses(engine, readingTest(test), ['quantiles'], RUNS, { method }).quantiles),
  );
  console.log(`| ${name} | ${misses.join(' | ')} |`);
}

console.log('\nMisses of life, with the true slope at the least, the middle and the most of its range');
for (const [name, test] of chosen(RANGED_TESTS)) {
  const misses = RANGES.map((slopeRange) =>
    sides(countMisses(engine, readingTest({ ...test, slopeRange }), ['quantiles'], RUNS / 2).quantiles),
  );
  console.log(`| ${name} | ${misses.join(' | ')} |`);
}

console.log('\nDelivered over promised, in logs: the spread of the estimates, and the median reach of their bounds');
for (const [name, plan] of chosen(READING_PLANS)) {
  const ratios = [deliveredOverPromised, reachOverPromised].map((ratio) => ratio(engine, plan, RUNS / 2).toFixed(2));
  console.log(`| ${name} | ${ratios.join(' | ')} |`);
}

console.log(
  '\nThe optimum: its large-sample factor, and what it delivers. The dependable plan: its quote, and what it delivers',
);
for (const [name, request] of chosen(LIFE_PLANS)) {
  const cells = ['optimal', 'dependable'].flatMap((kind) => {
    const plan = engine.run({ ...request, design: { kind } });
    const { fourInFive, noEstimateShare } = runInLab(engine, request, plan.levels, 2 * RUNS);
    const promised = kind === 'optimal' ? plan.precisionFactor : plan.delivered.fourInFive;
    return [promised.toFixed(2), `${fourInFive.toFixed(2)}, ${(100 * noEstimateShare).toFixed(1)}%`];
  });
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

console.log('\nMisses of a forecast count in percent, lower / upper');
for (const [name, design] of chosen(FORECAST_TESTS))
  console.log(`| ${name} | ${sides(countForecastMisses(engine, design, RUNS / 4))} |`);

console.log('\nPasses in percent of a product that only just meets its goal, at 90% confidence');
for (const [name, looks] of chosen({ '1 look': 1, '4 looks': 4, '18 looks': 18 }))
  console.log(`| ${name} | ${sides([passesAtAnyLook(engine, looks, RUNS)])} |`);
