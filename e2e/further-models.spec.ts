// The models that a warning, a column or a kind of test calls for. The tables are made up or simulated.
import { readFileSync } from 'node:fs';
import { answer, begin, button, dropFile, expect, field, plot, tab, table, test, unfold } from './support.ts';

test.beforeEach(({ page }) => page.goto('./'));

/** Calibration is slow, and tested elsewhere. */
async function beginQuickly(page, given) {
  await begin(page, { 'Life distribution': 'weibull', ...given });
  await page.getByText('More options').click();
  await field(page, 'Interval method').selectOption('likelihood');
}

/** Ten lives at each level, at even quantiles of a Weibull distribution. */
const lives = (header, levels, scale, sigma) =>
  [
    header,
    ...levels.flatMap((level) =>
      Array.from(
        { length: 10 },
        (_, i) => `${level},${(scale(level) * (-Math.log(0.95 - i / 10)) ** sigma(level)).toPrecision(4)}`,
      ),
    ),
  ].join('\n');

test('a scatter that follows the stress is offered, fitted, set aside and brought back', async ({ page }) => {
  const ovens = lives(
    'Temp (°C),Hours',
    [100, 125, 150],
    (c) => Math.exp(8000 / (c + 273.15) - 14),
    (c) => 2 ** ((90 - c) / 25),
  );
  await dropFile(page, 'ovens.csv', ovens);
  await beginQuickly(page, { 'Use temperature': '90' });
  await expect(field(page, 'Scatter changes with temperature')).toBeHidden();
  await button(page, 'Let the scatter change with the temperature').click();
  // The lives were made with a shape of 1 at 90 °C.
  await expect(answer(page)).toContainText(
    /lets the scatter change with temperature, to a shape of (1|0\.9\d?|1\.1) in use/,
  );
  await expect(field(page, 'Scatter changes with temperature')).toBeVisible();
  await expect(page.getByText('The scatter of life differs')).toHaveCount(0);
  await expect(button(page, 'Plan the next test')).toBeDisabled();
  await expect(button(page, 'Show that it lasts')).toHaveCount(0);
  await field(page, 'Life distribution').selectOption('exponential');
  await expect(page.getByText('cannot be fitted with exponential life')).toBeVisible();
  await field(page, 'Life distribution').selectOption('weibull');
  await expect(answer(page)).toContainText('lets the scatter change');
  await field(page, 'Scatter changes with temperature').selectOption('false');
  await expect(page.getByText('The scatter of life differs')).toBeVisible();
});

test('a fatigue limit is offered, and the answer says where use lies', async ({ page }) => {
  await dropFile(
    page,
    'bars.csv',
    lives(
      'Load (MPa),Cycles',
      [220, 250, 300, 400],
      (load) => 1e8 / (load - 200) ** 2,
      () => 0.4,
    ),
  );
  await beginQuickly(page, { 'Use level of “Load”': '215' });
  await button(page, 'Fit a fatigue limit').click();
  await expect(answer(page)).toContainText('The fatigue limit is 200 MPa');
  await expect(answer(page)).toContainText('which is below use');
  await expect(plot(page, /Life against Load/).getByText('Limit')).toBeVisible();
  await field(page, 'Use level of “Load”').fill('202');
  await expect(answer(page)).toContainText('use may lie below it');
  await field(page, 'Use level of “Load”').fill('198');
  await expect(answer(page)).toContainText(/is at least .* By the best fit, nothing fails/);
  await field(page, 'Use level of “Load”').fill('100');
  await expect(answer(page)).toContainText('By this model, nothing fails at 100 MPa');
  await expect(table(page, /Life at use/).getByRole('row', { name: /B10/ })).toContainText('nevernevernever');
  await tab(page, 'Report');
  await expect(page.getByText('Every unit has the same fatigue limit')).toBeVisible();
});

test('a weak share is offered, with its burn-in and a percentile that exists', async ({ page }) => {
  await dropFile(page, 'modules.csv', readFileSync('web/src/tools/life/simulated-weak.csv'));
  await beginQuickly(page, { 'Use temperature': '55' });
  await button(page, 'Fit a weak share').click();
  await expect(answer(page)).toContainText('the share failed never reaches 10%');
  // Of the 900 units, 50 failed, and nearly all the weak had done so.
  await expect(answer(page)).toContainText(/About 5\.6% of units are weak .* A burn-in of .* would remove 90% of them/);
  await expect(answer(page).locator('strong')).toHaveText('5.6% of units are weak');
  await expect(plot(page, /probability plot/).getByText('Weak share 5.6%')).toBeVisible();
  await button(page, 'Give the time by which 1% fail').click();
  await expect(field(page, 'Percentiles')).toHaveValue('1%');
  await expect(answer(page)).toContainText('B1 life at 55 °C is');
  await tab(page, 'Report');
  await expect(page.getByText('Only a share of the units are weak')).toBeVisible();
});

test('ages at entry are found in a file, or given as one burn-in', async ({ page }) => {
  const mean = table(page, /^Life/).getByRole('row', { name: /Mean life/ });
  await dropFile(page, 'fleet.csv', 'Age (h),Status,Age at entry\n100,F,20\n250,F,0\n400,F,80\n650,S,100');
  await beginQuickly(page, { 'Life distribution': 'exponential' });
  await expect(answer(page)).toContainText('allows for each unit’s age at entry');
  // The units were watched for 1,200 h, and three failed.
  await expect(mean.getByRole('cell').first()).toHaveText('400');

  await dropFile(page, 'screened.csv', 'Hours,Status\n100,F\n250,F\n400,F\n650,S');
  await beginQuickly(page, { 'Life distribution': 'exponential' });
  await unfold(page);
  await field(page, 'Only survivors of a burn-in of').fill('125');
  await field(page, 'The table’s times').selectOption('from-new');
  await expect(page.getByRole('alert')).toContainText('a time of 100, which is within the burn-in');
  await button(page, 'The times start after it').click();
  await expect(answer(page)).toContainText('before the burn-in of 125 h');
  await expect(mean.getByRole('cell').first()).toHaveText('467');
});

test('a table of rates and breakdown levels opens as a ramp test', async ({ page }) => {
  await dropFile(page, 'ramps.csv', readFileSync('web/src/tools/life/simulated-ramps.csv'));
  await expect(field(page, 'Stress loading')).toHaveValue('ramp');
  await beginQuickly(page, { 'Use level of “voltage”': '200' });
  await expect(answer(page)).toContainText('B10 life at 200 V is 12,000 h');
  await expect(plot(page, /Breakdown against ramp rate/)).toBeVisible();
  await tab(page, 'Report');
  await expect(table(page, 'Units and breakdowns on each ramp').getByRole('row')).toHaveCount(4);
});

test('a typed ramp is of no temperature, and its answer shows the unit that the rate was taken in', async ({
  page,
}) => {
  await page.goto('./#/life');
  await button(page, 'New study').click();
  await expect(button(page, 'Show the answer')).toBeDisabled();
  await field(page, 'Stress loading').selectOption('ramp');
  await expect(field(page, 'Stress relation')).toHaveValue('inverse-power');
  await field(page, 'Stress loading').selectOption('constant');
  await expect(field(page, 'Stress relation')).toHaveValue('arrhenius');

  await dropFile(
    page,
    'ramps.csv',
    'Ramp rate,Breakdown voltage (V)\n10,412\n10,470\n10,520\n100,530\n100,610\n100,640',
  );
  await expect(page.getByText('As in the rate: s for V/s.')).toBeVisible();
  await beginQuickly(page, { 'Use level of “voltage”': '200', 'Time unit': 's' });
  await expect(answer(page)).toContainText('The ramps rose at 10 and 100 V/s');
});

test('a cycle is drawn as it is typed, before there is an answer', async ({ page }) => {
  await dropFile(page, 'cycled.csv', 'Hours\n100\n250\n400');
  await field(page, 'Stress loading').selectOption('steps');
  await field(page, 'Stress changes in').selectOption('ramps');
  await field(page, 'The profile').selectOption('true');
  for (const [row, corner] of [
    ['0', '25'],
    ['2', '125'],
    ['6', '125'],
    ['x', '25'],
  ].entries()) {
    await field(page, `Time (h), row ${row + 1} of Steps`).fill(corner[0]);
    await field(page, `Temperature (°C), row ${row + 1} of Steps`).fill(corner[1]);
  }
  await expect(plot(page, /The profile of temperature, between 25.°C and 125.°C over 12.h, repeating/)).toBeVisible();
  await field(page, 'Time (h), row 4 of Steps').fill('8');
  await expect(plot(page, /over 16.h, repeating/)).toBeVisible();
});
