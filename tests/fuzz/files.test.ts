import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { Refused } from '../../wasm/refusal.ts';
import { parseStudy, writeStudy } from '../../web/src/study/format.ts';
import { packStudy, unpackStudy } from '../../web/src/study/link.ts';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { readTable } from '../../web/src/tables/read.ts';
import { LAYOUTS } from '../../web/src/tables/types.ts';
import { wantedBy } from '../../web/src/tools/roles.ts';
import { solveStudy } from '../../web/src/tools/solve.ts';
import { readPasted } from '../../web/src/ui/pasted-table.ts';
import { classBWorkbook } from '../tables/class-b.ts';
import { fuzz, mutateText, mutateValue, repeatedly } from './mutate.ts';

const engine = await load();
const STUDIES = readdirSync('tests/fixtures', { recursive: true })
  .filter((name) => name.endsWith('.hasten.json'))
  .map((name) => readFileSync(`tests/fixtures/${name}`, 'utf8'));
const TABLES = [
  ...STUDIES.flatMap((text) => JSON.parse(text).table?.sheets[0].text.slice(0, 400) ?? []),
  '150 C;170 C\n8064+;1.764,5\n8064+;2772',
  'Temp   Hours   State\n150    8064    S\n       1764    F',
  'Hours,LED 1,LED 2\nTemperature,60,80\n100,9,7\n200,8,5',
  'Temp,Units,168 h,500 h,1000 h\n125,77,0,1,3\n150,77,2,5,9',
  'Temp (C),,85,125\nUnits started,,9,7\nTime (h),Date,New failures,New failures\n168,,0,n/a\n500,,1,3\n900,,,',
  'Run 85 C for 900 h\nTime on test so far (h):,,400\nSerial,Temp (C),Time (h),Status\n1,85,,\n2,125,90,Failed',
  'Temp,Hours,Inspected,Failed\n125,168,20,1\n125,500,20,4\n150,168,20,9',
  'Temp,Start,Stop,Code,Mode\n125,10,20,3,"a ""b"""\n150,,15,2,c\n150,30,,0,',
  'Temp (C) Time to failure Status\n150\t820\tF\n175\t210\tS',
  'Temp\tHours\tStatus\n150 820 F\n175 210 S',
  'Temp;Time\n150;1050:30:00+\n150;1 day, 2:03:04\n175;17:30\n175;2 h 30 min\n175;30:00:00-40:00:00',
  'Profile B\nPhase\tT (°F)\tDwell (days)\tShare\nParked\t104\t2\t70,5%\nDriving\t185\t1\t29,5%',
];
const WORKBOOKS = [
  await classBWorkbook(),
  readFileSync('tests/fixtures/version-3/units-sheet.xlsx'),
  ...readdirSync('tests/fixtures/workbooks').map((name) => readFileSync(`tests/fixtures/workbooks/${name}`)),
].map((bytes) => new Uint8Array(bytes));

/** A byte of the package, or the text of one of its parts. */
function mutateWorkbook(random) {
  const bytes = random.pick(WORKBOOKS);
  if (random.next() < 0.2) return bytes.with(random.below(bytes.length), random.below(256));
  const parts = unzipSync(bytes);
  const name = random.pick(Object.keys(parts));
  return zipSync({ ...parts, [name]: strToU8(repeatedly(random, mutateText, strFromU8(parts[name]))) }, { level: 0 });
}

/** A refusal is a fine outcome. Any other exception is a fault. */
async function unlessRefused(attempt) {
  try {
    return await attempt();
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
  }
}

// A refusal passes every test below, so this shows that the starting points are not all refused.
test('the workbook and the studies that are mutated are sound', async () => {
  const wanted = wantedBy({ tool: 'life-fit', stresses: [{ relation: 'arrhenius', unit: 'C' }] });
  expect(readTable(await openFile('fuzz', WORKBOOKS[0]), wanted, {}).account.rows).toBeGreaterThan(1);
  expect(STUDIES.length).toBeGreaterThan(0);
  for (const text of STUDIES) {
    const study = parseStudy(text);
    if (!study.draft) expect(solveStudy(engine, study, { drawn: false, bounds: 'none' }).error).toBeUndefined();
  }
});

fuzz('a mutated table gives columns of equal length, or a refusal', 4000, async (random, tried) => {
  const tool = random.pick(['life-fit', 'life-exact', 'degradation-fit', 'acceptance-fit', 'parallel-fit']);
  const stresses = /life|degradation/.test(tool)
    ? [{ relation: random.next() < 0.8 ? 'arrhenius' : 'linear', unit: 'C' }]
    : [];
  const choices = random.pick([
    {},
    {},
    {},
    { layout: random.pick(LAYOUTS) },
    { failed: 'F' },
    { decimal: ',' },
    { counts: 'cumulative' },
    { failed: 3 },
  ]);
  const text = repeatedly(random, mutateText, random.pick(TABLES));
  tried.input = { tool, choices, text };
  const bytes =
    random.next() < 0.1
      ? mutateWorkbook(random)
      : new Uint8Array(Buffer.from(text, random.pick(['utf8', 'utf8', 'latin1', 'utf16le'])));
  const source = await unlessRefused(() => openFile('fuzz', bytes));
  const reading = source && readTable(source, wantedBy({ tool, stresses }), choices);
  if (!reading?.data) return;
  const { stress = [], ...columns } = reading.data;
  for (const column of [...stress, ...Object.values(columns)]) expect(column.length).toBe(reading.account.rows);
  expect([...(columns.time ?? [])].every(Number.isFinite)).toBe(true);
});

fuzz('a mutated paste gives cells that a form can hold, or says why not', 2000, (random, tried) => {
  const kinds = ['share', 'time', 'end', 'temperature', 'stress', 'count', 'least', 'most', 'name'];
  const columns = Array.from({ length: 2 + random.below(3) }, (_, i) => ({
    label: `Field ${i}`,
    holds: random.pick(kinds),
    unit: random.pick(['h', '°C', 'V', '']),
  }));
  const text = repeatedly(random, mutateText, random.pick(TABLES));
  tried.input = { columns, text };
  const { block, remark } = readPasted(text, columns, random.below(columns.length), {});
  if (!block) return expect(remark).toMatch(/^Nothing was pasted\. \S/);
  for (const row of block) {
    expect(row).toHaveLength(columns.length);
    for (const [i, cell = ''] of row.entries())
      expect(columns[i].holds === 'name' ? !/[\t\n]/.test(cell) : Number.isFinite(Number(cell))).toBe(true);
  }
});

fuzz('a workbook with one byte changed reads as it did, or is refused', 500, async (random, tried) => {
  const bytes = random.pick(WORKBOOKS);
  // The first four bytes say that it is a workbook.
  const [at, byte] = [4 + random.below(bytes.length - 4), random.below(256)];
  tried.input = { workbook: WORKBOOKS.indexOf(bytes), at, byte };
  const sound = await openFile('fuzz', bytes);
  expect((await unlessRefused(() => openFile('fuzz', bytes.with(at, byte)))) ?? sound).toEqual(sound);
});

fuzz('a mutated study opens whole and solves, or is refused', 600, async (random, tried) => {
  const sound = JSON.parse(random.pick(STUDIES));
  const key = random.pick(Object.keys(sound.inputs));
  const retyped = { ...sound, inputs: { ...sound.inputs, [key]: mutateText(random, sound.inputs[key]) } };
  tried.input = random.pick([
    mutateText(random, JSON.stringify(sound)),
    JSON.stringify(mutateValue(random, sound)),
    JSON.stringify(retyped),
  ]);
  const study = await unlessRefused(() => parseStudy(tried.input));
  if (!study) return;
  expect(parseStudy(writeStudy(study))).toEqual(study);
  const { answer, error } = solveStudy(engine, study, { drawn: true, bounds: 'none' });
  expect(error?.code, error?.message).not.toBe('internal');
  for (const { message } of answer?.warnings ?? []) expect(message).not.toMatch(/\bNaN\b|undefined|\[object /);
});

fuzz('a mutated link gives the very study that it was made from, or is refused', 600, async (random, tried) => {
  const text = random.pick(STUDIES);
  const study = parseStudy(text);
  const packed = await packStudy(study);
  expect(await unpackStudy(packed)).toEqual(study);
  tried.input = mutateText(random, packed);
  expect((await unlessRefused(() => unpackStudy(tried.input))) ?? study).toEqual(study);
  await unlessRefused(() => unpackStudy(deflateSync(mutateText(random, text)).toString('base64url')));
});
