// Seeded property tests that a plot draws every record or says what it leaves out, and tests of the user's ranges.
// The tables here are simulated.
import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { colourOf, layersOf, symbolOf, withSettings } from '../../web/src/plots/chart.ts';
import { carriedOn, isStraight } from '../../web/src/plots/paper.ts';
import { dotsOutside, rangeOf } from '../../web/src/plots/ranges.ts';
import { parseStudy, writeStudy } from '../../web/src/study/format.ts';
import { Form } from '../../web/src/study/typed.ts';
import { masterChart, readingsChart, residualChart } from '../../web/src/tools/degradation/charts.ts';
import { lifeStressCharts, residualCharts } from '../../web/src/tools/life/charts.ts';
import { ownFitsChart, paperChart } from '../../web/src/tools/life/paper-charts.ts';
import { stressWords } from '../../web/src/tools/shared/inputs/common-inputs.ts';
import { solveStudy } from '../../web/src/tools/solve.ts';
import { tableOf } from '../../web/src/tools/tool.ts';
import { streamOf } from '../fuzz/mutate.ts';

const engine = await load();
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const dotsOf = (chart) => layersOf(chart).filter(({ kind }) => kind === 'dots');
const domainsOf = (chart) => ({ x: rangeOf(chart, 'x').domain, y: rangeOf(chart, 'y').domain });

function solved(tool, inputs, lines, stresses = 1) {
  const study = { tool, name: '', notes: '', inputs, table: tableOf('Simulated', lines.join('\n')) };
  const { answer, error } = solveStudy(engine, study, { drawn: true, bounds: 'none' });
  expect(error).toBeUndefined();
  const words = range(stresses).map((i) => stressWords(new Form(inputs), `stresses.${i}`));
  return { ...answer, answer, curves: answer.result.curves, words, timeUnit: 'h' };
}

/** The rows take the levels in turn, which is the order that drawing every so many of them gets wrong. */
function lifeTest(seed) {
  const random = streamOf(seed);
  const levels = range(random.pick([2, 3, 4, 7, 12, 15])).map((i) => 49.5 + 7 * i);
  const each = random.pick([6, 6, 25, 400]);
  const end = random.pick([900, 2000, 1e9]);
  const rows = range(each * levels.length).map((i) => {
    const level = levels[i % levels.length];
    const life = Math.ceil(2000 * Math.exp((49.5 - level) / 25) * Math.sqrt(-Math.log(1 - random.next())));
    return { level, time: Math.min(life, end), failed: life < end, count: seed % 3 ? 1 : random.pick([1, 2, 5]) };
  });
  const use = random.pick([25, 49, 50, levels[0], levels[1], levels[1] + 0.4, levels.at(-1) - 0.5]);
  const inputs = {
    distribution: random.pick(['weibull', 'lognormal']),
    interval: 'calibrated',
    'stresses.0.use': `${use}`,
  };
  const lines = rows.map(({ level, time, failed, count }) => `${level},${time},${failed ? 'F' : 'S'},${count}`);
  return { levels, rows, use, fitted: solved('life', inputs, ['Temp (°C),Hours,Status,Count', ...lines]) };
}

describe.each(range(40).map((i) => i + 1))('life test %i', (seed) => {
  const { levels, rows, use, fitted } = lifeTest(seed);
  const unitsIn = (some) => sum(some.map(({ count }) => count));
  const failures = rows.filter(({ failed }) => failed);
  const [against] = lifeStressCharts(fitted);
  const paper = paperChart(fitted);

  test('no dot lies off the automatic axes', () => {
    for (const chart of [against, paper, ownFitsChart(fitted), ...residualCharts(fitted)].filter(Boolean))
      expect(dotsOutside(chart, domainsOf(chart)), chart.title).toBe(0);
  });

  test('life against stress has a dot for each row, or for each level and outcome with a count of the rest', () => {
    const drawn = dotsOf(against).flatMap(({ name, points }) =>
      points.map(([level, time]) => ({ level, time, failed: name === 'Failed' })),
    );
    const listed = (some, whole) =>
      some.map(({ level, time, failed }) => `${level} ${failed} ${whole ? time : ''}`).sort();
    if (rows.length <= 600) return expect(listed(drawn, true)).toEqual(listed(rows, true));
    expect(new Set(listed(drawn))).toEqual(new Set(listed(rows)));
    expect(against.caption).toContain(`of the ${unitsIn(rows).toLocaleString('en')} units`);
  });

  test('its lines are straight, since its levels are evenly spaced in 1/T', () => {
    const inverse = against.x.warp.map((celsius) => 1 / (celsius + 273.15));
    const steps = inverse.slice(1).map((value, i) => value - inverse[i]);
    // Only rounding separates them.
    for (const step of steps) expect(step / steps[0]).toBeCloseTo(1, 8);
  });

  test('the probability plot counts every unit, and has a dot for each time of failure', () => {
    const counts = [unitsIn(rows), unitsIn(failures), unitsIn(rows) - unitsIn(failures)].map((n) =>
      n.toLocaleString('en'),
    );
    expect(paper.facts).toContain(`${counts[0]} units: ${counts[1]} failed, ${counts[2]} censored`);
    if (levels.length > 12) return expect(paper.caption).toContain('too many to draw apart');
    expect(dotsOf(paper)).toHaveLength(levels.length);
    for (const [i, { entry, points }] of dotsOf(paper).entries()) {
      const [all, failed] = [rows, failures].map((some) => some.filter(({ level }) => level === levels[i]));
      expect(entry.replaceAll(',', '')).toContain(`(${unitsIn(failed)}/${unitsIn(all)}`);
      const times = new Set(failed.map(({ time }) => time));
      // Past 200, dots that would lie on their neighbours are dropped.
      if (times.size <= 200) expect(new Set(points.map(([time]) => Math.round(time)))).toEqual(times);
    }
  });

  test('no line is drawn over the use line, and a level at use has none of its own', () => {
    const lines = layersOf(paper).filter(({ kind }) => kind === 'line');
    expect(lines.at(-1).name).toMatch(/^Use/);
    // With no estimate, the bounds are the only lines.
    if (!fitted.answer.result.missing)
      expect(lines).toHaveLength(levels.length > 12 ? 1 : levels.length + (levels.includes(use) ? 0 : 1));
  });
});

test.each(range(8).map((i) => i + 1))(
  'degradation test %i has every reading drawn, or says that it has not',
  (seed) => {
    const random = streamOf(seed);
    const levels = range([3, 14][seed % 2]).map((i) => 80 + 5 * i);
    const each = seed > 6 ? 90 : 3;
    const readings = levels.flatMap((level) =>
      [100, 200, 400, 800].flatMap((time) =>
        range(each).map(() => [
          level,
          time,
          (100 * Math.exp(-time * 2e-4 * 2 ** ((level - 80) / 30)) + random.next()).toFixed(2),
        ]),
      ),
    );
    const inputs = {
      'stresses.0.use': '50',
      retained: random.pick(['70%', '90%']),
      path: 'exponential',
      method: 'direct',
    };
    const lines = ['Temp (°C),Hours,Strength', '80,0,100.2', '80,0,100.8', ...readings];
    const aged = solved('degradation', inputs, lines);
    for (const chart of [readingsChart(aged), masterChart(aged), residualChart(aged)]) {
      const drawn = sum(dotsOf(chart).map(({ name, points }) => (name === 'Unaged' ? 0 : points.length)));
      expect(chart.caption.includes('a sample of'), chart.title).toBe(drawn < readings.length);
      expect(dotsOutside(chart, domainsOf(chart)), chart.title).toBe(0);
    }
  },
);

test('twelve levels of two stresses make a small table in the legend, each with a look of its own', () => {
  const random = streamOf(1);
  const lines = [60, 80, 100].flatMap((heat) =>
    [5, 10, 15, 20].flatMap((volts) =>
      range(3).map(() => `${heat},${volts},${Math.ceil((1e6 / heat / volts) * (1 + random.next()))}`),
    ),
  );
  const inputs = {
    stresses: '2',
    'stresses.0.use': '40',
    'stresses.1.relation': 'inverse-power',
    'stresses.1.use': '3',
  };
  const chart = paperChart(solved('life', inputs, ['Temp (°C),Volts,Hours', ...lines], 2));
  expect(chart.key.columns).toEqual(['5', '10', '15', '20']);
  expect(chart.key.rows.flatMap(({ cells }) => cells).sort()).toEqual(
    dotsOf(chart)
      .map(({ name }) => name)
      .sort(),
  );
  expect(new Set(dotsOf(chart).map(({ series }) => colourOf(series))).add(colourOf(0)).size).toBe(13);
  expect(new Set(dotsOf(chart).map(({ series, hollow }) => `${symbolOf(series)} ${hollow}`)).size).toBe(12);
});

describe('a range', () => {
  const chart = {
    title: 'Own',
    x: { label: 'Time (h)', log: true, domain: [1, 1000] },
    y: { label: 'Reliability', format: (share) => `${100 * share}%`, domain: [0, 1] },
    layers: [{ kind: 'dots', points: [2, 20, 200].map((time) => [time, 0.5]) }],
  };
  const set = (settings) => withSettings(chart, { 'x.of': 'Time (h)', 'y.of': 'Reliability', ...settings });

  test('keeps an end that is blank, takes percentages, and counts the dots that it leaves out', () => {
    const ranged = set({ 'x.from': '10', 'y.from': '40', 'y.to': '90%' });
    expect(domainsOf(ranged)).toEqual({ x: [10, 1000], y: [0.4, 0.9] });
    expect(dotsOutside(ranged, domainsOf(ranged))).toBe(1);
  });

  test('is not carried to another unit', () => {
    expect(domainsOf(set({ 'x.of': 'Time (years)', 'x.to': '5' })).x).toEqual([1, 1000]);
  });

  test.each([
    ['0', '', 'x.from'],
    ['soon', '', 'x.from'],
    ['2000', '', 'x.from'],
    ['50', '20', 'x.to'],
    ['50', '50.00001', 'x.to'],
    ['', '1e300', 'x.to'],
  ])('from "%s" to "%s" is left aside, and blamed at %s', (from, to, field) => {
    expect(rangeOf(set({ 'x.from': from, 'x.to': to }), 'x')).toMatchObject({ domain: [1, 1000], problem: { field } });
  });

  test('is saved with its study, and refused if damaged', () => {
    const study = {
      tool: 'life',
      name: '',
      notes: '',
      inputs: {},
      plots: { probability: { title: '<b>', 'x.to': '5' } },
    };
    expect(parseStudy(writeStudy(study))).toEqual(study);
    for (const plots of [[], { probability: 'x' }, { probability: { title: 1 } }])
      expect(() => parseStudy(writeStudy({ ...study, plots }))).toThrow('"plots"');
  });
});

test('a straight line on probability paper is carried on to the range that is set, and a curve is not', () => {
  const line = (time) => {
    const points = [0, 1, 2].map((z) => [time(z), z]);
    return { kind: 'line', points, straight: isStraight(points) };
  };
  const doubling = carriedOn(
    line((z) => 100 * 2 ** z),
    [-2, 4],
  );
  expect(doubling.points.map(([time]) => time)).toEqual([25, 100, 200, 400, 1600]);
  const bent = line((z) => 100 * 2 ** z + 1);
  expect(carriedOn(bent, [-2, 4])).toBe(bent);
});
