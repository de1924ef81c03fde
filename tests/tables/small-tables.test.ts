import { expect, test } from 'vitest';
import { readPasted } from '../../web/src/ui/pasted-table.ts';

const HEAT = { label: 'Temperature (°C)', holds: 'temperature', unit: '°C' };
const PROFILE = [{ label: 'Share of time', holds: 'share' }, HEAT];
const STEPS = [
  { label: 'Until (h)', holds: 'end', unit: 'h' },
  HEAT,
  { label: 'Profile', holds: 'name', optional: true },
];
const CHAMBERS = [
  HEAT,
  { label: 'Holds', holds: 'most', optional: true },
  { label: 'Free (h)', holds: 'time', unit: 'h', optional: true },
];

const paste = (text, columns = PROFILE, first = 0, choices = {}) => readPasted(text, columns, first, choices);
const rowsOf = ({ block, remark }) => block?.map((row) => row.join('|')) ?? remark;

test.each([
  'Temp (°C)\tHours\n40\t70\n85\t30\n',
  'Mission profile, rev 2\nPhase;T (°F);Anteil\nParked;104;70,0\nDriving;185;30,0\nTotal;;100',
  'Tj (K),Hours,%\n313.15,7000,70\n358.15,3000,30',
  'Temperature\tHours at temperature\n40\t70\n85\t30',
  'Temp (°C)\t40\t85\nHours\t70\t30',
  '40 °C\t70%\n85 °C\t30%',
  'Idle\t70\t40\nRun\t30\t85',
  '70 40\n30 85',
  '70,40\n30,85',
])('%j is a mission profile', (text) => expect(rowsOf(paste(text))).toEqual(['70|40', '30|85']));

test('stresses are told apart by their units, and converted', () => {
  const stress = (unit) => ({ label: `Stress (${unit})`, holds: 'stress', unit });
  const text = 'Voltage (kV)\tRH (%)\tTemp\tTime (%)\n0.4\t50\t40\t70\n0.6\t85\t95\t30';
  expect(rowsOf(paste(text, [...PROFILE, stress('%'), stress('V')]))).toEqual(['70|40|50|400', '30|95|85|600']);
});

test('the lengths of steps are added up within each profile, and their ends are not', () => {
  const lengths = 'Step\tProfile\tTemp\tDwell (days)\n1\tA\t100\t2\n2\t\t120\t1\n3\tB\t110\t4';
  expect(rowsOf(paste(lengths, STEPS))).toEqual(['48|100|A', '72|120|', '96|110|B']);
  const ends = 'Start (h)\tEnd (h)\tTemp\n0\t100\t90\n100\t200\t120';
  expect(rowsOf(paste(ends, STEPS))).toEqual(['100|90|', '200|120|']);
});

test('a chamber’s number is not its temperature', () => {
  const text = 'Chamber\tCapacity\tMax temp\tAvailable (weeks)\n1\t40\t125\t6\n2\tany\t150\t';
  expect(rowsOf(paste(text, CHAMBERS))).toEqual(['125|40|1008', '150||']);
});

test('one column leaves the others as they were', () => {
  expect(paste('40,5\n85', PROFILE, 1)).toMatchObject({
    block: [
      [undefined, '40.5'],
      [undefined, '85'],
    ],
    whole: false,
  });
});

test('a total with no label does not become a condition', () => {
  expect(rowsOf(paste('Temp\tHours\n40\t7000\n85\t1760\n\t8760'))).not.toContain('8760|85');
});

test.each([
  ['Temp\tHours\n40\t7O0\n85\t760', 'Row 2, column "Hours": "7O0" is not a number'],
  ['Ambient temp\tJunction temp\tHours\n40\t60\t700\n85\t105\t760', '"Ambient temp", "Junction temp" could each be'],
  ['1\t70\t40\n2\t30\t85', 'more columns than fit'],
])('%j is refused', (text, reason) => expect(rowsOf(paste(text))).toContain(reason));

test('a mark that reads two ways is asked about', () => {
  const text = 'Temp\tHours\n40\t7,000\n85\t760';
  const answers = paste(text).offers.map(([, choices]) => rowsOf(paste(text, PROFILE, 0, choices))[0]);
  expect(answers).toEqual(['7000|40', '7|40']);
});

test('conditions named Min, Average and Max are kept, with a way to leave them out', () => {
  const text = 'Mode\tTemp\tHours\nOff\t20\t100\nAverage\t60\t500\nMax\t100\t90\nTotal\t\t690';
  const pasted = paste(text);
  expect(rowsOf(pasted)).toEqual(['100|20', '500|60', '90|100']);
  expect(pasted.doubt).toContain('rows 3, 4');
  expect(rowsOf(paste(text, PROFILE, 0, pasted.offers[0][1]))).toEqual(['100|20']);
  expect(rowsOf(paste('Mode\tTemp\tHours\nMin\t20\t1\nAverage\t60\t5\nMax\t100\t9'))).toHaveLength(3);
  expect(rowsOf(paste('Mode\tTemp\tHours\nOff\t20\t100\nOn\t60\t500\nAverage\t53\t'))).toHaveLength(2);
});

test('no condition of a profile is taken for a summary, though round figures often equal a mean or a sum', () => {
  let state = 7;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const namings = [() => '', (i, last) => (last ? 'Storage\t' : `Phase ${i + 1}\t`), (i) => `${'xyzuvwpq'[i]}mode\t`];
  for (let run = 0; run < 450; run++) {
    const [length, name, grain] = [3 + below(6), namings[run % 3], [1, 5, 100][below(3)]];
    const rows = Array.from(
      { length },
      (_, i) => `${name(i, i === length - 1)}${5 * below(25)}\t${grain * (1 + below(20))}`,
    );
    const text = [`${run % 3 ? 'Phase\t' : ''}Temp\tHours`, ...rows].join('\n');
    expect(paste(text).block, text).toHaveLength(length);
  }
});
