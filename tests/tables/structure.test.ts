// The tables here are simulated, from fixed seeds.
import { expect, test } from 'vitest';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { survey } from '../../web/src/tables/survey.ts';
import { AGEING, codesOf, LIFE, read, UNSTRESSED } from './reading.ts';

const UNHEATED = { tool: 'degradation-fit', stresses: [] };
const TIMES = [250, 500, 1000, 1500, 2000];

function seeded(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

const csv = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const range = (count) => Array.from({ length: count }, (_, i) => i);
const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;
const deviation = (values, centre = mean(values)) =>
  Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (1 - 1 / values.length));
const median = (values) =>
  mean(values.toSorted((a, b) => a - b).slice((values.length - 1) >> 1, (values.length >> 1) + 1));
const STATISTICS = Object.entries({
  Keskiarvo: mean,
  Mediaani: median,
  σ: deviation,
  Pienin: (values) => Math.min(...values),
  Suurin: (values) => Math.max(...values),
  Lkm: (values) => values.length,
});

/** Four units in each of three ovens. With `destructive`, each reading is of a new specimen. */
function ageing(seed, destructive = false) {
  const { normal } = seeded(seed);
  return [85, 105, 125].flatMap((oven, level) =>
    range(4).flatMap((place) => {
      const own = normal();
      return TIMES.map((time) => {
        const loss = (time / 400) * (1 + level) * Math.exp(0.25 * (destructive ? normal() : own) + 0.02 * normal());
        return { oven, place: place + 1, unit: 101 + 4 * level + place, time, value: (100 - loss).toFixed(2) };
      });
    }),
  );
}

const tableOf = (rows, columns) =>
  csv([
    Object.keys(columns),
    ...rows.map((row, i) => Object.values<(...given) => unknown>(columns).map((cell) => cell(row, i))),
  ]);
const BASE = { Temp: (row) => row.oven, Hours: (row) => row.time, Strength: (row) => row.value };
const readAgeing = (columns, rows = ageing(1)) => read(tableOf(rows, columns), {}, AGEING);
const surveyOf = async (text) => survey(await openFile('file', new Uint8Array(Buffer.from(text))));

test.each(['Unit Number', 'Näyte', 'Q7', 'Number', 'Measured part', 'Oven slot', 'Result file'])(
  'labels that recur name the unit under "%s"',
  async (header) => {
    for (const name of [(row) => row.unit, (row) => `K-${row.unit}`, (row) => row.place]) {
      const text = tableOf(ageing(1), { [header]: name, ...BASE });
      expect((await read(text, {}, AGEING)).account.columns).toMatchObject({ unit: header, value: 'Strength' });
      expect(await surveyOf(text)).toMatchObject({ rows: 'readings', stresses: [{ header: 'Temp' }] });
    }
  },
);

test('labels that recur beat a header that only sounds like the unit', async () => {
  const { account } = await readAgeing({
    ID: (_, i) => `R${i}`,
    Device: (row) => 'AB'[row.place % 2],
    Kpl: (row) => row.unit,
    ...BASE,
  });
  expect(account.columns.unit).toBe('Kpl');
});

test('lots and operators are not units', async () => {
  for (const columns of [
    { Lot: (row) => row.place },
    { Operator: (row) => 'ABCD'[row.place - 1] },
    { Erä: (row) => row.place % 2 },
  ]) {
    const reading = await readAgeing({ ...columns, ...BASE });
    expect(reading.data.unit).toBeUndefined();
    expect(reading.account.warnings).toHaveLength(1);
  }
});

test('numbers within a pull are told from units by whether their readings keep their places', async () => {
  const taken = async (destructive) => {
    const readings = await Promise.all(
      range(100).map((seed) => readAgeing({ Nro: (row) => row.place, ...BASE }, ageing(seed, destructive))),
    );
    expect(readings.every((reading) => codesOf(reading).some((code) => code.startsWith('unit-')))).toBe(true);
    return readings.filter(({ data }) => data.unit).length;
  };
  expect(await taken(false)).toBe(100);
  // The test is at two standard errors, so about 2.5 in 100 pass by chance, and 7 is three deviations above that.
  expect(await taken(true)).toBeLessThanOrEqual(7);
});

test('a unit number is never a count', async () => {
  const { data } = await read('Unit Number,Hours\n17,410\n4,620\n31,880\n9,1300', {}, UNSTRESSED);
  expect([...(data.count ?? [1])].every((count) => count === 1)).toBe(true);
});

test.each(['Sample weight (g)', 'Paino', 'Leakage current', 'Result', 'Q3'])(
  'the column that moves is the reading under "%s"',
  async (header) => {
    const text = tableOf(ageing(2), {
      'Reading no': (row) => TIMES.indexOf(row.time) + 1,
      'Rated output': (row) => (row.unit * 1.37).toFixed(1),
      Barcode: (_, i) => 5000 + 7 * i,
      Component: (row) => row.unit,
      [header]: BASE.Strength,
      Hours: BASE.Hours,
      Temp: BASE.Temp,
    });
    expect((await read(text, {}, AGEING)).account.columns).toMatchObject({ value: header, unit: 'Component' });
    expect((await surveyOf(text)).rows).toBe('readings');
  },
);

test('two columns that move are settled by a header, or asked about', async () => {
  const { Strength, ...design } = BASE;
  const other = (row) => (row.value * 0.31).toFixed(2);
  expect((await readAgeing({ Massa: other, ...BASE })).account.columns.value).toBe('Strength');
  const question = { code: 'ambiguous-input', field: 'columns.value' };
  expect((await readAgeing({ ...design, Massa: other, Lujuus: Strength })).error).toMatchObject(question);
  const { normal } = seeded(3);
  const noise = () => (50 + normal()).toFixed(1);
  expect((await readAgeing({ ...design, Strength: noise, Lujuus: Strength })).error).toMatchObject(question);
});

const summariesOf = (rows, statistics = STATISTICS) =>
  statistics.map(([label, of]) => [
    label,
    ...rows[0].slice(1).map((_, i) => of(rows.map((row) => row[i + 1])).toFixed(2)),
  ]);
const paths = (seed) =>
  range(12).map((i) =>
    ageing(seed)
      .slice(5 * i, 5 * i + 5)
      .map(({ value }) => value),
  );

test('summaries under a column for each time are left out, with any label or none', async () => {
  const header = ['Sample', ...TIMES.map((time) => `${time} h`)];
  const units = paths(4).map((path, i) => [`S${i + 1}`, ...path]);
  for (const statistic of STATISTICS)
    for (const label of [statistic[0], '']) {
      if (label === '' && /Pienin|Suurin/.test(statistic[0])) continue;
      const text = csv([header, ...units, ...summariesOf(units, [[label, statistic[1]]])]);
      const reading = await read(text, {}, UNHEATED);
      expect([statistic[0], label, reading.account.rows, codesOf(reading)]).toEqual([
        statistic[0],
        label,
        60,
        ['rows-skipped'],
      ]);
      expect((await read(text, { summaries: 'use' }, UNHEATED)).account.rows).toBeGreaterThan(60);
    }
  const bare = [header, ...units, ...summariesOf(units)].map((row) => row.slice(1));
  expect((await read(csv(bare), {}, UNHEATED)).account.rows).toBe(60);
});

test('summaries under each pull are left out, with decimal commas too', async () => {
  for (const labels of [
    ['Ø', 's'],
    ['', ''],
  ]) {
    const rows = [85, 105, 125].flatMap((oven) =>
      TIMES.flatMap((time) => {
        const pull = ageing(5, true)
          .filter((row) => row.oven === oven && row.time === time)
          .map((row) => [row.place, row.value]);
        const summaries = summariesOf(pull, [
          [labels[0], mean],
          [labels[1], deviation],
        ]);
        return [...pull, ...summaries].map(([name, value]) => [oven, time, name, value.replace('.', ',')]);
      }),
    );
    expect((await read(csv([['Temp', 'Stunden', 'Probe', 'Wert'], ...rows], ';'), {}, AGEING)).account.rows).toBe(60);
  }
});

function lives(seed, count, grain = 1) {
  const { normal } = seeded(seed);
  return range(count).map(() => grain * Math.ceil((1000 * Math.exp(0.6 * normal())) / grain));
}

test('summaries of lives are left out: under the table, under each oven, or gathered at the end', async () => {
  const ovens = [150, 175, 200].map((oven) => lives(oven, 8).map((life, i) => [`U${oven + i}`, life]));
  const withOven = (rows, i) => rows.map((row) => [...row, 150 + 25 * i]);
  const header = ['Unit', 'Hours', 'Temp'];
  const wide = range(8).map((i) => [i + 1, ...ovens.map((rows) => rows[i][1])]);
  for (const rows of [
    [header, ...ovens.flatMap(withOven), ...summariesOf(ovens.flat())],
    [header, ...ovens.flatMap((rows, i) => withOven([...rows, ...summariesOf(rows)], i))],
    [header, ...ovens.flatMap((rows, i) => withOven([...summariesOf(rows, STATISTICS.slice(0, 1)), ...rows], i))],
    [header, ...ovens.flatMap(withOven), ...ovens.flatMap((rows, i) => withOven(summariesOf(rows), i))],
    [['No', '150 °C', '175 °C', '200 °C'], ...wide, ...summariesOf(wide)],
  ])
    expect((await read(csv(rows))).data?.time).toHaveLength(24);
});

test('a summary is found under a long table', async () => {
  const rows = lives(6, 25_000).map((life, i) => [`U${i}`, life]);
  const text = csv([['Unit', 'Hours'], ...rows, ...summariesOf(rows, STATISTICS.slice(0, 3))]);
  expect((await read(text, {}, UNSTRESSED)).account.rows).toBe(25_000);
});

test('a lone row with an odd label that equals an extreme is kept, with a button', async () => {
  const text = 'Unit,Hours\nA1,412\nA2,977\nA3,1530\nA4,655\nSpare,1530';
  const reading = await read(text, {}, UNSTRESSED);
  expect([reading.account.rows, codesOf(reading)]).toEqual([5, expect.arrayContaining(['summary-suspected'])]);
  expect((await read(text, { summaries: 'skip' }, UNSTRESSED)).account.rows).toBe(4);
});

test('summary columns beside a column for each unit are left out', async () => {
  const units = paths(7).slice(0, 5);
  const rows = TIMES.map((time, i) => {
    const values = units.map((path) => path[i]);
    return [time, ...values, ...STATISTICS.map(([, of]) => of(values).toFixed(2))];
  });
  const header = ['Hours', ...range(5).map((i) => `LED ${i + 1}`), ...STATISTICS.map(([label]) => label)];
  const reading = await read(csv([header, ...rows]), {}, UNHEATED);
  expect([reading.account.rows, codesOf(reading)]).toEqual([25, ['columns-skipped']]);
});

test('no record of a simulated table is taken for a summary', async () => {
  const seeds = 60;
  const [lost, doubted] = [[], []];
  for (const seed of range(seeds)) {
    const count = 4 + (seed % 9);
    const ovens = range(3).map((i) =>
      lives(3 * seed + i, count, [1, 10, 168, 0.25][seed % 4]).map((life) => Math.min(life, 1680)),
    );
    const long = ovens.flatMap((times, i) => times.map((time) => [150 + 25 * i, time]));
    const coarse = ageing(seed, true).map((row) => ({ ...row, value: Number(row.value).toFixed(seed % 3) }));
    const tables = [
      [[['Hours'], ...ovens[0].map((time) => [time])], UNSTRESSED],
      [[['Temp', 'Hours'], ...long], LIFE],
      [[['Temp', 'Hours'], ...long.map(([oven, time], i) => [i % count ? '' : oven, time])], LIFE],
      [[['Unit', 'Temp', 'Hours'], ...long.map((row, i) => [`U${i}`, ...row])], LIFE],
      [
        [
          ['150 C', '175 C', '200 C'],
          ...range(count).map((row) => ovens.map((times, i) => (row < count - i ? times[row] : ''))),
        ],
        LIFE,
      ],
      [
        [
          ['Temp', 'Hours', 'Strength'],
          ...coarse
            .toSorted((a, b) => a.oven - b.oven || a.time - b.time)
            .map((row) => [row.oven, row.time, row.value]),
        ],
        AGEING,
      ],
      [
        [
          TIMES.map((time) => `${time} h`),
          ...paths(seed)
            .slice(0, count)
            .map((path) => path.map((value) => Number(value).toFixed(seed % 3))),
        ],
        UNHEATED,
      ],
      [[['Unit', 'Hours'], ...ovens[1].map((time, i) => [i === count - 1 ? 'Spare' : `U${i}`, time])], UNSTRESSED],
      [
        [
          ['Unit', 'Hours', 'Flux'],
          ...paths(seed)
            .slice(0, 4)
            .flatMap((path, i) =>
              path.map((value, j) => [['Ash', 'Birch', 'Cedar', 'Elm'][i], TIMES[j], Number(value).toFixed(seed % 3)]),
            ),
        ],
        UNHEATED,
      ],
      // Each oven stops at a failure, so its survivors share that time.
      ...[
        ['', 'abgebrochen'],
        ['', 'x'],
        ['rikki', ''],
      ].map(([failed, running]) => [
        [
          ['Temp', 'Hours', 'Tila'],
          ...ovens.flatMap((times, i) => [
            ...times.map((time) => [150 + 25 * i, time, failed]),
            ...range(1 + (seed % 3)).map(() => [150 + 25 * i, Math.max(...times), running]),
          ]),
        ],
        LIFE,
      ]),
      [
        [['Temp', 'Hours', 'Notes'], ...long.map((row, i) => [...row, i % 7 === 5 ? ['cracked', 'burnt'][i % 2] : ''])],
        LIFE,
      ],
    ];
    for (const [kind, [rows, request]] of tables.entries()) {
      const reading = await read(csv(rows), {}, request);
      if (reading.account.leftOut.length > 0) lost.push([kind, seed]);
      if (codesOf(reading).includes('summary-suspected')) doubted.push([kind, seed]);
    }
  }
  expect(lost).toEqual([]);
  // A needless warning costs a glance, so one table in fifty may have one.
  expect(doubted.length).toBeLessThanOrEqual(0.02 * 13 * seeds);
}, 60_000);

test('summaries are found among units named by letters or by words', async () => {
  const header = ['Sample', ...TIMES.map((time) => `${time} h`)];
  const units = paths(9)
    .slice(0, 4)
    .map((path, i) => ['ABCD'[i], ...path]);
  const lettered = [
    header,
    ...units,
    ...summariesOf(units, [
      ['M', mean],
      ['S', deviation],
    ]),
  ];
  expect((await read(csv(lettered), {}, UNHEATED)).account.rows).toBe(20);
  const names = ['Ash', 'Birch', 'Cedar', 'Elm', 'Gemiddelde'];
  const long = [...units, ...summariesOf(units, [['', mean]])].flatMap((row, i) =>
    TIMES.map((time, j) => [names[i], time, row[j + 1]]),
  );
  expect((await read(csv([['Unit', 'Hours', 'Flux'], ...long]), {}, UNHEATED)).account.rows).toBe(20);
});

test('headers that only letter the columns lead to questions, not to a column for each unit', async () => {
  const text = tableOf(ageing(1), { A: (row) => row.unit, B: BASE.Temp, C: BASE.Strength, D: BASE.Hours });
  expect((await read(text, {}, AGEING)).error).toMatchObject({ code: 'ambiguous-input', field: 'columns.time' });
  const { account } = await read(text, { time: 'D', stress: ['B'] }, AGEING);
  expect(account.columns).toMatchObject({ unit: 'A', value: 'C' });
});

test('blocks side by side are stacked', async () => {
  const [a, b] = paths(8);
  const body = (row) => TIMES.map((time, i) => row(time, a[i], b[i]));
  const spaced = body((time, one, other) => [time, one, '', time, other]);
  for (const [rows, request, choices] of [
    [[['85 °C', '', '', '105 °C'], ['Hours', 'Flux', '', 'Hours', 'Flux'], ...spaced], AGEING],
    [
      [['85 °C', '', '', '105 °C'], ['Aika', 'Valovirta', '', 'Aika', 'Valovirta'], ...spaced],
      AGEING,
      { time: 'Aika' },
    ],
    [[['Hours', 'LED 1', '', 'Hours', 'LED 2'], ...spaced], UNHEATED],
    [[['Hours', 'Flux', '', 'Hours.1', 'Flux.1'], ...spaced], UNHEATED],
    [
      [
        ['Temp', 'Hours', 'Flux', 'Temp', 'Hours', 'Flux'],
        ...body((time, one, other) => [85, time, one, 105, time, other]),
      ],
      AGEING,
    ],
  ]) {
    const { data, error } = await read(csv(rows), choices, request);
    expect(error).toBeUndefined();
    expect([...data.value]).toEqual([...a, ...b].map(Number));
    expect([...data.time]).toEqual([...TIMES, ...TIMES]);
    expect(new Set(data.stress?.[0] ?? data.unit).size).toBe(2);
  }
  const headed = csv([['85 °C', '', '', '105 °C'], ['Hours', 'Flux', '', 'Hours', 'Flux'], ...spaced]);
  expect(await surveyOf(headed)).toMatchObject({ rows: 'readings', stresses: [{ kind: 'temperature' }] });
  const units = [
    ['85 °C', '', '', '105 °C'],
    ['Hours', 'U1', 'U2', 'Hours', 'U1', 'U2'],
    ...body((time, one, other) => [time, one, other, time, other, one]),
  ];
  expect((await read(csv(units), {}, AGEING)).account).toMatchObject({ layout: 'column-per-unit', rows: 20 });
  units[1] = ['Hours', 'U1', 'U2', 'Hours', 'U3', 'U4'];
  expect(new Set((await read(csv(units), {}, AGEING)).data.unit).size).toBe(4);
});

test('a summary goes with the others of its label, though one of its readings was struck out', async () => {
  const { normal } = seeded(4);
  const rows = [85, 105, 125].flatMap((oven) => {
    const units = range(4).map(() => TIMES.map((time) => (100 - (time * oven) / 2e4 + normal()).toFixed(2)));
    const means = TIMES.map((_, i) => mean(units.map((unit) => unit[i])).toFixed(2));
    if (oven === 105) units[1][2] = 'NA';
    return [...units.map((unit, i) => [`P${oven}-${i}`, oven, ...unit]), ['Lot figure', oven, ...means]];
  });
  const { data, account } = await read(
    csv([['Pos.', 'Temp (C)', ...TIMES.map((time) => `${time} h`)], ...rows]),
    {},
    AGEING,
  );
  expect(new Set(data.unit).size).toBe(12);
  expect(account.leftOut.map(({ row }) => row)).toEqual([6, 11, 16]);
});

test.each(['Read point (h)', 'Readout', 'Pulled and checked at [hrs]'])(
  '%j over read points is no stress',
  async (header) => {
    const rows = [85, 105, 125].flatMap((oven, level) => TIMES.map((time, i) => [oven, time, (i + level) % 3]));
    const text = csv([['Temp (C)', header, 'Failures'], ...rows]);
    const { stresses } = survey(await openFile('file', new Uint8Array(Buffer.from(text))));
    expect(stresses.map((stress) => stress.header)).toEqual(['Temp (C)']);
    expect((await read(text, { units: 12 })).account).toMatchObject({ failures: 15, survivors: 21 });
  },
);
