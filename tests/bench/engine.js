import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { load } from '../../lib/index.js';
import { EXTENDED_TESTS } from './extended-lives.js';
import { ovenTest } from './ovens.js';
import { LIFE_PLANS } from './planned-lives.js';
import { READING_PLANS } from './planned-readings.js';
import { asCsv, BOND, bondRows, printTable, staggeredRows } from './rows.js';
import { generator, twoModes, twoProfiles } from './simulated-lives.js';
import { READING_TESTS, readingTest } from './simulated-readings.js';

const engine = await load();

function best(request, repeats = 5) {
  let seconds = Number.POSITIVE_INFINITY;
  let result;
  for (let i = 0; i < repeats; i++) {
    const began = performance.now();
    result = engine.run(request);
    seconds = Math.min(seconds, (performance.now() - began) / 1000);
  }
  if (result.error) throw new Error(result.error.message);
  return { seconds, result };
}

function withFile(text, use) {
  const folder = mkdtempSync(join(tmpdir(), 'hasten-bench-'));
  writeFileSync(join(folder, 'rows.csv'), text);
  const result = use(join(folder, 'rows.csv'));
  rmSync(folder, { recursive: true });
  return result;
}

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const inR = (...args) => execFileSync('Rscript', args, { encoding: 'utf8' }).trim().split(' ').map(Number);
const timeInR = (rows) => withFile(asCsv(rows), (path) => inR(beside('reference.R'), path));

/** Seconds for the whole command, fit included, and for R's call of read.csv alone. */
function timeReading(rows, request) {
  return withFile(asCsv(rows), (path) => {
    const ours = () => {
      const began = performance.now();
      execFileSync('node', [beside('../../lib/hasten.js'), 'run', '-', '--data', path], {
        input: JSON.stringify(request),
      });
      return (performance.now() - began) / 1000;
    };
    const theirs = () => inR('-e', 'cat(system.time(read.csv(commandArgs(TRUE)[1]))[[3]])', path)[0];
    return [ours, theirs].map((time) => Math.min(time(), time(), time()));
  });
}

/** The default request for a test in which each unit is read five times, or at time 0 and at these `times`. */
function repeatedReadings(count, times) {
  const { request, draw } = readingTest({
    ...READING_TESTS['Noise alone'],
    rate: 0.3,
    repeated: true,
    each: count / 3 / (times ? times.length + 1 : 5),
    times,
  });
  return { ...request, ...draw(generator(1)) };
}

function timeNlme({ data: { time, value, stress, unit } }) {
  const lines = time.map((hours, i) => [hours, value[i], stress[0][i], unit[i]].join());
  return withFile(['time,value,celsius,unit', ...lines, ''].join('\n'), (path) => inR(beside('readings.R'), path));
}

/** Seconds to calibrate B10 for a simulated test, and for 8,000 calls of survreg on the same times. */
function timeCalibration({ request, draw }) {
  const { data } = draw(generator(1));
  const { seconds } = best({ ...request, data, reliability: undefined, calibrate: ['quantiles'] });
  // survreg knows neither modes nor steps, so it fits the first mode alone, or takes each profile for a level.
  const rows = {
    time: data.time,
    status: data.status ?? data.mode.map((mode) => Number(mode === 'a')),
    stress: data.stress ?? [data.profile],
  };
  return [seconds, 8000 * withFile(asCsv(rows), (path) => inR(beside('survreg.R'), path))[0]];
}

/** Seconds for 400,000 runs, handed out in parts as the page hands them out. */
async function timeWorkers(count) {
  const workers = Array.from({ length: count }, () => new Worker(new URL(import.meta.url)));
  const share = async (runs) => {
    let next = 0;
    const began = performance.now();
    await Promise.all(
      workers.map(async (worker) => {
        while (next < runs) {
          next += 4000;
          worker.postMessage({ tool: 'simulate', plan: BOND, firstRun: next - 4000, runs: next });
          await once(worker, 'message');
        }
      }),
    );
    return (performance.now() - began) / 1000;
  };
  await share(100_000);
  const seconds = Math.min(await share(400_000), await share(400_000));
  await Promise.all(workers.map((worker) => worker.terminate()));
  return seconds;
}

async function main() {
  const ms = (seconds) => `${Number((1000 * seconds).toPrecision(3))} ms`;
  const steps = (from, to) => Array.from({ length: 101 }, (_, i) => from + ((to - from) * i) / 100);
  const fitOf = (data) => ({
    tool: 'life-fit',
    distribution: 'weibull',
    stresses: [{ relation: 'arrhenius', unit: 'C', use: 50 }],
    interval: 'wald',
    data,
  });
  const rows = staggeredRows(100_000);
  const [testInR, varianceInR, planInR, optimumInR, fitInR, slopeInR] = timeInR(rows);
  const simulated = best({ tool: 'simulate', plan: BOND, runs: 40_000, seed: 1 });
  const grid = best({ tool: 'sensitivity', plan: BOND, pUse: steps(1e-4, 0.01), pHigh: steps(0.5, 0.99) });
  const plan = best(BOND, 2000);
  const fit = best(fitOf(rows));
  const often = Array.from({ length: 99 }, (_, i) => (1500 * (i + 1)) / 99);
  const aged = (name, request) => {
    const { seconds, result } = best(request);
    const [agedInR, energyInR] = timeNlme(request);
    return row(name, seconds, agedInR, result.slopes[0].estimate, energyInR);
  };
  const readFourTimes = LIFE_PLANS['60 lognormal units, 4 reads at the best times'];
  const halfRun = ovenTest({
    ovens: [95, 110, 125, 140],
    each: 25,
    end: 800,
    ask: { distribution: 'weibull-or-lognormal' },
  });
  const onTest = { ...halfRun.request, ...halfRun.draw(generator(1)), curves: true };
  const fleet = Array.from({ length: 1000 }, (_, group) => ({ units: 50, age: 24 * group }));
  const row = (name, ours, theirs, found, foundInR) => [
    name,
    ms(ours),
    ms(theirs),
    `${(theirs / ours).toFixed(0)}x`,
    `${found.toPrecision(5)} / ${foundInR.toPrecision(5)}`,
  ];

  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  printTable([
    ['Work', 'Hasten', 'R', 'Ratio', 'Result, Hasten / R'],
    row('simulate, a test', simulated.seconds / 40_000, testInR, simulated.result.variance, varianceInR),
    row('sensitivity, a plan', grid.seconds / 101 ** 2, planInR, plan.result.scaledVariance, optimumInR),
    row('life-fit, 100,000 rows', fit.seconds, fitInR, fit.result.slopes[0].estimate, slopeInR),
    aged('degradation-fit, 9,000 readings', repeatedReadings(9000)),
    aged('The same, 100 of each unit', repeatedReadings(9000, often)),
  ]);
  const oneMode = {
    request: { ...fitOf(), interval: 'calibrated', quantiles: [0.1] },
    draw: () => ({ data: staggeredRows(40) }),
  };
  printTable([
    ['Calibrating B10 for 40 units', 'Hasten', '8,000 calls of survreg', 'Ratio'],
    ...[
      ['One mode', oneMode],
      [
        'One mode, not sure of the distribution',
        { ...oneMode, request: { ...oneMode.request, distribution: 'weibull-or-lognormal' } },
      ],
      ['Two modes, and each alone', twoModes(40)],
      ['Two profiles of steps', twoProfiles(40)],
    ].map(([name, test]) => {
      const [ours, theirs] = timeCalibration(test);
      return [name, ms(ours), ms(theirs), `${(theirs / ours).toFixed(0)}x`];
    }),
  ]);
  printTable([
    ['100 rows with likelihood bounds, drawn as for', 'Hasten'],
    ...Object.entries(EXTENDED_TESTS).map(([name, { request, withUnits }]) => [
      name,
      ms(best({ ...request, ...withUnits(100)(generator(1)), interval: 'likelihood' }).seconds),
    ]),
  ]);
  printTable([
    ['One plan, call to result', ms(plan.seconds)],
    [
      'With its curves, and 100 or 10,000 inspections',
      [100, 10_000].map((inspections) => ms(best({ ...BOND, inspections, curves: true }).seconds)).join(', '),
    ],
    [
      'Delivered figures for 60 units: of lives with 4 reads, and of readings',
      [readFourTimes, { ...Object.values(READING_PLANS)[0], units: 60, doubt: readFourTimes.doubt, delivered: true }]
        .map((request) => ms(best(request).seconds))
        .join(', '),
    ],
    ['The dependable plan for those lives', ms(best({ ...readFourTimes, design: { kind: 'dependable' } }).seconds)],
    [
      'A forecast with its curves, not sure of the distribution: 100 units on test with a goal, and a fleet of 1,000 groups',
      [
        { further: 2000, goal: 60_000 },
        { further: 20_000, fleet },
      ]
        .map((forecast) => ms(best({ ...onTest, forecast }).seconds))
        .join(', '),
    ],
    [
      'degradation-fit, 180, 9,000 or 90,000 readings',
      [180, 9000, 90_000].map((count) => ms(best(repeatedReadings(count)).seconds)).join(', '),
    ],
    ['life-fit, 1,000,000 rows', ms(best(fitOf(bondRows(1e6)), 2).seconds)],
    ['The same from a CSV, and read.csv in R', timeReading(bondRows(1e6), fitOf()).map(ms).join(', ')],
    ['Peak memory of this process', `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`],
    ['Two workers over one', `${((await timeWorkers(1)) / (await timeWorkers(2))).toFixed(2)}x`],
  ]);
}

if (isMainThread) await main();
else parentPort.on('message', (request) => parentPort.postMessage(engine.run(request)));
