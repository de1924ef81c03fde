import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseStudy, writeStudy } from '../../web/src/study/format.ts';
import { survey } from '../../web/src/tables/survey.ts';

const ofVersion1 = (tool) => readFileSync(`tests/fixtures/version-1/${tool}.hasten.json`, 'utf8');

test.each([
  ['plan', { guess: 'pUse,pHigh' }],
  ['acceptance', { lots: 'scale', aim: 'stop' }],
  ['degradation', { method: 'mixed', corrected: 'yes' }],
  ['life', {}],
])('a version 1 %s study keeps every input, and has its old defaults written in', (tool, added) => {
  const { inputs, name, notes, table } = JSON.parse(ofVersion1(tool));
  const study = parseStudy(ofVersion1(tool));
  expect(study).toMatchObject({ name, notes, ...(table && { table }) });
  expect(study.inputs).toEqual({ ...inputs, ...added });
  expect(parseStudy(writeStudy(study))).toEqual(study);
});

test('a title block is kept with its study, and a damaged one is refused by name', () => {
  const titleBlock = { product: 'Pump <A> & B', author: '=Kim', date: '1 March 2027', unsigned: true };
  const study = { ...parseStudy(ofVersion1('life')), titleBlock };
  expect(parseStudy(writeStudy(study))).toEqual(study);
  expect(() => parseStudy(writeStudy({ ...study, titleBlock: { author: 7 } }))).toThrow('"titleBlock.author"');
});

const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join('\n');
const HOT = { kind: 'temperature', unit: 'C' };

test.each([
  ['Hours,Status,Oven (°F)', (i) => `${100 + 7 * i},F,${300 + 50 * (i % 2)}`, 'lives', [{ ...HOT, unit: 'F' }]],
  [
    'Hours,Field (kV/mm),Ambient temp',
    (i) => `${100 + 7 * i},${10 + (i % 2)},${20 + (i % 3)}`,
    'lives',
    [{ kind: 'other', unit: 'kV/mm' }],
  ],
  ['Hours,Temp', (i) => `${100 + 7 * i},150`, 'lives', [HOT]],
  ['Cycles,stroke', (i) => `${100 + 7 * i},${50 + 10 * (i % 3)}`, 'lives', [{ kind: 'unknown' }]],
  ['150 °C,175 °C', (i) => `${900 + 7 * i},${300 + 7 * i}`, undefined, [HOT]],
  ['30 kV,40 kV', (i) => `${900 + 7 * i},${300 + 7 * i}`, undefined, [{ kind: 'other', unit: 'kV' }]],
  ['Days,Temp,newtons', (i) => `${10 * (i % 3)},${60 + 20 * (i % 2)},${90 - 1.5 * i}`, 'readings', [HOT]],
  ['Temp,Hours,Strength', (i) => `85,${100 * i},${100 - 2 * i}`, 'readings', [HOT]],
  ['Temp,0 h,100 h,200 h', (i) => `${60 + 20 * (i % 2)},100,${95 - i},${80 - i}`, 'readings', [HOT]],
])('a first look at %s', (header, row, kind, stresses) => {
  const found = survey({ name: '', sheets: [{ name: '', text: `${header}\n${rows(12, row)}` }] });
  expect(found.rows).toBe(kind);
  expect(found.stresses).toMatchObject(stresses);
});
