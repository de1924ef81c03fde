// From a file to the answer, for tests that are not one mode at constant stress. The tables are made up or simulated.
import { readFileSync } from 'node:fs';
import { answer, begin, button, dropFile, expect, field, plot, tab, table, test } from './support.ts';

test.beforeEach(({ page }) => page.goto('./'));

test('a column of modes gives a fit for each, and says which dominates in use', async ({ page }) => {
  await dropFile(page, 'sensors.csv', readFileSync('web/src/tools/life/simulated-modes.csv'));
  await expect(field(page, 'Failure modes')).toHaveValue('true');
  await begin(page, { 'Use temperature': '60' });
  await expect(answer(page)).toContainText(/“Seal leak” is the dominant mode.* though “Bond lift” dominated on test/);
  await expect(page.getByText('Calibrated bounds, taking')).toBeVisible();
  const [, cured] = /Seal leak\t\d+\t.*?\t.*?\t([\d,]+)/.exec(await table(page, 'Failure modes').innerText());
  await field(page, 'Omit mode').selectOption('Seal leak');
  await expect(answer(page)).toContainText(`is ${cured} h`);
});

test('steps are typed or pasted as a table, and drawn with the failures', async ({ page }) => {
  await dropFile(page, 'steps.csv', ['Hours', 280, 310, 330, 352, 360, 366, 371, 374, 378, 381, 385].join('\n'));
  await field(page, 'Stress loading').selectOption('steps');
  await field(page, 'Stress relation').selectOption('inverse-power');
  await page.evaluate(() =>
    navigator.clipboard.writeText('Until\tVolts\n250\t2\n350\t3\n370\t4\n380\t5\n390\t6\n300\t7'),
  );
  await page.getByLabel(/^Until.*row 1 of/).press('Control+V');
  await field(page, 'Use stress').fill('2');
  await expect(table(page, 'Steps')).toHaveAccessibleDescription(/Row 6, Until \(h\): Must be later than 390/);
  await page.getByLabel(/^Until.*row 6 of/).fill('400');
  await begin(page, { 'Life distribution': 'weibull' });
  await expect(answer(page)).toContainText('B10 life at 2 is 508 h');
  await expect(plot(page, /Steps of/)).toBeVisible();
});

test('a test with no failure asks what to assume, and says what was', async ({ page }) => {
  await dropFile(page, 'lots.csv', 'Temp (°C),Hours,Status,Count\n125,1000,S,77\n150,500,S,40');
  await begin(page, { 'Use temperature': '55' });
  await expect(page.getByRole('alert')).toContainText('assume the shape and each slope');
  await field(page, 'Activation energy (eV)').fill('0.7');
  // With no shape, life is only known to pass the longest run: 500 h at 150 °C, where the factor is 259.2.
  await expect(answer(page)).toContainText('is at least 130,000 h');
  await button(page, 'Assume a shape').click();
  await page.keyboard.type('1.5');
  await field(page, 'Confidence').fill('90%');
  await field(page, 'Interval type').selectOption('lower');
  await expect(answer(page)).toContainText('With 90% confidence, B10 life at 55 °C is at least 297,000 h');
  await expect(answer(page)).toContainText('This assumes an activation energy of 0.7 eV and a Weibull shape of 1.5');
  await expect(plot(page, /If the activation energy is not as assumed/)).toBeVisible();
});

test('with no failure the bound is one-sided at the level typed, and a constant rate is in FIT', async ({ page }) => {
  await dropFile(page, 'lots.csv', 'Temp (°C),Hours,Status,Count\n125,1000,S,231');
  await begin(page, { 'Use temperature': '55' });
  await field(page, 'Activation energy (eV)').fill('0.7');
  await field(page, 'Weibull shape').fill('1');
  await field(page, 'Confidence').fill('60%');
  // The factor is 77.65, so the rate is at most −ln 0.4 / (231 × 1,000 × 77.65), and B10 is −ln 0.9 over that.
  await expect(answer(page)).toContainText('With 60% confidence, B10 life at 55 °C is at least 2,060,000 h');
  await expect(answer(page)).toContainText('The failure rate is at most 51.1 FIT');
  await expect(page.getByRole('row', { name: /^B10/ }).first()).toContainText('2,060,000');
});

test('two suppliers are compared at a click, under a mission profile', async ({ page }) => {
  const rows = ['A', 'B'].flatMap((maker, i) =>
    [100, 140].flatMap((celsius) =>
      [7, 9, 10, 12].map((life) => `${celsius},${life * (1 + i) * (150 - celsius)},${maker}`),
    ),
  );
  await dropFile(page, 'makers.csv', ['Temp (°C),Hours,Maker', ...rows].join('\n'));
  await button(page, 'Compare them').click();
  await begin(page, { 'Use temperature': '100', 'In use, Maker is': 'A', 'Life distribution': 'weibull' });
  await expect(answer(page)).toContainText('“B” lasts 2 times as long as “A”');
  await field(page, 'Percentiles').fill('63.21%');
  await expect(answer(page)).toContainText('is 512 h');

  await field(page, 'Use profile').selectOption('profile');
  await field(page, 'Time spent, row 2 of Mission profile').fill('100');
  await page.getByLabel(/^Temperature.*row 2 of/).fill('140');
  // Half the time at five times the rate.
  await expect(answer(page)).toContainText('under your mission profile is 171 h');
  await tab(page, 'Reliability');
  await field(page, 'Target reliability').fill('36.79%');
  await expect(page.getByText('36.79% last 171 h')).toBeVisible();
});
