import { readFileSync } from 'node:fs';
// A user's own data, which must inherit nothing. The tables here are made up.
import { classB } from '../tests/tables/class-b.ts';
import { answer, begin, button, dropFile, expect, field, LED, open, printed, saved, tab, test } from './support.ts';

const lines = (header, rows) => [header, ...rows].join('\n');
const SPREAD = [0.5, 0.8, 1, 1.3, 1.9];
const CLASS_B = lines(
  'Temp (°C),Hours,Status',
  classB((celsius, hours, failed) => `${celsius},${hours},${failed ? 'F' : 'S'}`),
);
const DRIFT = lines(
  'percent,resistor,celsius,hours',
  [80, 120, 160].flatMap((celsius, oven) =>
    SPREAD.flatMap((rate, unit) =>
      [100, 400, 900].map((hours, i) =>
        [
          (rate * 2 ** oven * (i + 1) * (1 + 0.01 * ((unit + i) % 3))).toFixed(3),
          10 * oven + unit,
          celsius,
          hours,
        ].join(),
      ),
    ),
  ),
);

test('a stress that no header explains is asked about, and nothing of the example stays', async ({ page }) => {
  await open(page, 'life');
  const rows = [100, 200, 400].flatMap((ratio) => SPREAD.map((scatter) => `${(1e7 * scatter) / ratio ** 2},${ratio}`));
  await dropFile(page, 'film.csv', lines('minutes,ratio', rows));
  await expect(page.getByText('Still needed: relation for “ratio” and use level of “ratio”.')).toBeVisible();
  await expect(answer(page)).toHaveCount(0);
  await expect(field(page, 'Study name')).toHaveValue('film');
  await expect(field(page, 'Notes')).toHaveValue('');
  await begin(page, {
    'Relation for “ratio”': 'inverse-power',
    'Use level of “ratio”': '50',
    'Life distribution': 'lognormal',
  });
  await field(page, 'Percentiles').fill('50%');
  // 10⁷/50², times the geometric mean of the scatter.
  await expect(answer(page)).toContainText('Median life at ratio = 50 is 3,990 min');
  await expect(answer(page)).not.toContainText('eV');
});

test('two stresses are both proposed, and the time unit is asked for', async ({ page }) => {
  await page.goto('./');
  const cells = [
    [30, 85],
    [60, 85],
    [60, 45],
  ];
  const rows = cells.flatMap(([volts, celsius]) =>
    SPREAD.map((scatter) => [(scatter * 1e8) / volts / celsius ** 2, 'Failure', volts, celsius].join()),
  );
  await dropFile(page, 'capacitors.csv', lines('time,event,volts,celsius', rows));
  await expect(page.getByRole('columnheader', { name: 'Second stress' })).toBeVisible();
  await begin(page, { 'Use level of “volts”': '20', 'Use level of “celsius”': '40', 'Time unit': 'h' });
  await expect(answer(page)).toContainText('B10 life at 20 V, 40 °C');
});

test('readings go to their own tool, ask what failure is, and print only their own results', async ({ page }) => {
  await open(page, 'degradation');
  await dropFile(page, 'drift.csv', DRIFT);
  await expect(page.getByText('Still needed: threshold and use temperature.')).toBeVisible();
  await expect(button(page, 'Print report')).toHaveCount(0);
  expect(await printed(page)).not.toMatch(/life|olymer/);
  await begin(page, { Threshold: '20', 'Use temperature': '50' });
  await button(page, 'Print report').click();
  const text = await printed(page);
  expect(text).toContain('B10 life at 50 °C');
  expect(text).not.toMatch(/olymer|23 °C|80%/);

  await open(page, 'life');
  await dropFile(page, 'drift.csv', DRIFT);
  await expect(field(page, 'Study name')).toHaveValue('drift 2');
  await expect(field(page, 'The table holds')).toHaveValue('degradation');
  await field(page, 'The table holds').selectOption('life');
  await expect(page.getByRole('heading', { name: 'Analyse failure times' })).toBeVisible();
  await page.getByRole('link', { name: 'Studies' }).click();
  await expect(page.getByRole('link', { name: /^drift/ })).toHaveCount(2);
});

test('an edited example loses its name and notes, and takes a name of its own', async ({ page }) => {
  for (const name of ['Plan 1', 'Plan 2']) {
    await open(page, LED);
    await expect(field(page, 'Study name')).toHaveValue('LED light output');
    await field(page, 'Use temperature').fill('45');
    await expect(field(page, 'Study name')).toHaveValue(name);
    await saved(page);
  }
  expect(await printed(page)).not.toMatch(/LED|Cho and Seo/);
});

test('a row is left out and put back, is listed in the report, and stays out through an update', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'oven.csv', CLASS_B);
  await begin(page, { 'Use temperature': '130', 'Life distribution': 'lognormal' });
  await tab(page, 'Worksheet');
  await field(page, 'Cell B12').fill('17G4');
  await expect(page.getByRole('alert')).toContainText('Row 12');
  await expect(answer(page)).toHaveCount(0);
  await button(page, 'Leave this row out').click();
  await expect(page.locator('.counts')).toHaveText('39 rows: 16 failed, 23 censored');
  await field(page, 'Cell B12').fill('1764');
  await tab(page, 'Report');
  expect(await printed(page)).toContain('Row 12, by choice: 170 1764 F');

  await tab(page, 'Worksheet');
  const later = { name: 'oven later.csv', mimeType: 'text/csv', buffer: Buffer.from(`${CLASS_B}\n220,600,F`) };
  await field(page, 'Update with later readings').setInputFiles(later);
  await expect(page.locator('.counts')).toHaveText('40 rows: 17 failed, 23 censored');
  await expect(field(page, 'Study name')).toHaveValue('oven');
  await button(page, 'Undo').click();
  await field(page, 'Use row 12').check();
  await expect(answer(page)).toContainText('21,900 h');
});

test('counts that could be new or cumulative are asked about first', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'points.csv', 'Temp (°C),Units,168 h,500 h,1000 h\n125,77,0,1,3\n150,77,1,4,9\n175,77,5,12,20');
  await field(page, 'Use temperature').fill('55');
  await expect(field(page, 'Each count of failures is')).toHaveAccessibleDescription(/more than one reading/);
  await expect(button(page, 'Show the answer')).toBeDisabled();
  await field(page, 'Each count of failures is').selectOption('cumulative');
  await expect(page.locator('.counts')).toContainText('32 failed, 199 censored');
  await begin(page);
});

test('a warning’s button cures it', async ({ page }) => {
  await open(page, LED);
  const warning = page.getByText('Only 3.4 failures');
  await expect(warning).toBeVisible();
  await expect(answer(page)).toContainText('175.9');
  await button(page, 'Plan for 5 failures at each level').click();
  await expect(answer(page)).not.toContainText('175.9');
  await expect(warning).toHaveCount(0);
});

test('a data sheet whose survivors were left blank is mended with one button', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'sheet.xlsx', readFileSync('tests/fixtures/workbooks/sheet-without-survivors.xlsx'));
  await expect(page.getByRole('alert').getByRole('button')).toHaveText([
    '70 units were still running at 2,000 h',
    'They were never tested',
  ]);
  await button(page, 'They were never tested').click();
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('far too short');
  await button(page, '70 units were still running at 2,000 h').click();
  await expect(page.locator('.brief')).toContainText('20 failed, 70 censored');
});

test('read points ask for their units, and bad rows are left out together', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'counts.csv', 'Temp,Hours,Failures\n125,168,0\n125,500,3\n150,168,4\n150,500,2');
  await field(page, 'Units that started in each group').fill('20');
  await page.keyboard.press('Enter');
  await expect(page.locator('.counts')).toContainText('9 failed, 31 censored');

  await dropFile(page, 'slips.csv', 'Temp,Hours,Status\n125,1O0,F\n125,500,S\n150,2x0,S\n150,90,F\n150,70,F');
  await button(page, 'Leave these 2 rows out').click();
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('may have been left out, in row 4');
});
