import { answer, begin, button, expect, field, open, pasteTable, plot, settle, tab, table, test } from './support.ts';

test('goes from a pasted table of readings to a service life, and on to a plan', async ({ page }) => {
  await open(page, 'degradation');
  await expect(page.getByText('Polymer elongation (simulated)').first()).toBeAttached();
  // A column for each time. The loss is 0.1 √(t/100) at 100 °C and half that at 80 °C, give or take 2%.
  const times = [0, 100, 400, 900];
  const rows = [80, 100].flatMap((celsius) =>
    [0.98, 1 / 0.98].map((scatter) =>
      [
        celsius,
        ...times.map((time) => (50 * (1 - (celsius === 80 ? 0.05 : 0.1) * Math.sqrt(time / 100) * scatter)).toFixed(4)),
      ].join('\t'),
    ),
  );
  await pasteTable(page, `Oven (°C)\t${times.map((time) => `${time} h`).join('\t')}\n${rows.join('\n')}`);
  await begin(page, { 'Use temperature': '80', Threshold: '40' });
  await settle(page);
  await field(page, 'Failure criterion').selectOption('retained');
  await expect(field(page, 'Percent retained')).toHaveValue('80%');
  await field(page, 'Percentiles').fill('50%');
  await expect(answer(page)).toContainText('Median life at 80 °C is 1,600 h');
  await expect(page.locator('.findings')).toContainText('The readings fall from 50');
  await tab(page, 'Model');
  await expect(table(page, 'Acceleration factors')).toContainText(/100\s°C(4\.0|3\.9)/);
  await tab(page, 'Paths');
  await expect(plot(page, /Life under each path/)).toBeVisible();
  await tab(page, 'Fit');

  await field(page, 'Use temperature').fill('40');
  await expect(answer(page)).toContainText('40 °C');
  await settle(page);
  await button(page, 'Plan the next test').click();
  await expect(field(page, 'Path exponent')).toHaveValue(/^0\.(5|49)/);
  await expect(field(page, 'Failure threshold')).toHaveValue('20');
  await expect(field(page, 'Failure threshold')).toHaveAccessibleDescription('That is 80% retained.');
  await expect(answer(page)).toContainText('will give median life at 40 °C');
});

test('no fit offers a plan when its use level is above all that were tested', async ({ page }) => {
  for (const address of ['life?example=class-b', 'life?example=exact', 'degradation?example=polymer']) {
    await open(page, address);
    await expect(button(page, 'Plan the next test')).toBeEnabled();
    await field(page, 'Use temperature').fill('410');
    await expect(page.getByText('The planner needs a use level below the highest').first()).toBeVisible();
    await expect(button(page, 'Plan the next test')).toBeDisabled();
  }
});

test('units read repeatedly carry their scatter into a plan, without the measurement error', async ({ page }) => {
  await open(page, 'degradation?example=leds');
  await expect(page.locator('.findings')).toContainText('30 units were read more than once');
  await button(page, 'Plan the next test').click();
  // Simulated with 0.5.
  await expect(field(page, 'Scale σ')).toHaveValue(/^0\.[45]/);
  await expect(answer(page)).toContainText('at 220 °C');
});

test('shortens an acceptance test, and judges a lot stage by stage', async ({ page }) => {
  await open(page, 'acceptance');
  await expect(answer(page)).toContainText('To stop at 96 h in place of 192 h, tighten the limit from 30 to 23.8');
  await expect(answer(page)).not.toContainText('stage');
  await expect(plot(page, /a reading above it at an early inspection/)).toBeVisible();
  await tab(page, 'Pilot fit');
  await expect(table(page, 'Fit to the pilot')).toContainText('Shape2.209');
  await field(page, 'Type of plan').selectOption('stages');
  await expect(answer(page)).toContainText(/^Measure \d+ units at each of 4 stages.* Each stage takes new units/);
  await settle(page);
  const plan = await answer(page).textContent();
  await field(page, 'Lot quality given as').selectOption('scale');
  // 30 / ln(10)^(1/2.209)
  await expect(field(page, 'Bad lot’s scale')).toHaveValue(/^20\.56/);
  await expect(page.locator('.answer:not(.stale)')).toHaveText(plan);
  await field(page, 'Good lot’s scale').fill('20.56');
  await expect(field(page, 'Consumer’s risk')).toHaveAccessibleDescription(/No plan of up to/);

  await field(page, 'Open an example').selectOption('valve');
  await expect(table(page, 'Stages')).toContainText('8.787');
  await tab(page, 'Run sheet');
  await field(page, 'Sample size').selectOption('given');
  await field(page, 'Sample size per stage').fill('3');
  const verdict = page.locator('.verdict');
  await page.getByLabel(/^Stage 1 readings/).fill('7 8,5 x');
  await expect(verdict).toContainText('No verdict');
  await page.getByLabel(/^Stage 1 readings/).fill('7 8,5 6');
  await expect(verdict).toContainText('Continue: stage 2');
  await page.getByLabel(/^Stage 2 readings/).fill('12 15.1');
  await expect(verdict).toContainText('Reject');
  await page.getByLabel(/^Stage 2 readings/).fill('12 14.9 13');
  await expect(verdict).toContainText('Accept');
});

test('splits a test of pairs, and estimates the rates from a finished one', async ({ page }) => {
  await open(page, 'pairs');
  await expect(page.getByText('check both components of every surviving system')).toBeVisible();
  await page.getByText('More options').click();
  await field(page, 'Fisher information').selectOption('linearised');
  await expect(table(page, 'Allocation')).toContainText('66.1%');
  await tab(page, 'Sensitivity');
  await expect(plot(page, /acceleration factors/)).toBeVisible();
  await field(page, 'Conditions').selectOption('3');
  await expect(field(page, 'Condition 3, component 1')).toHaveAccessibleDescription('Enter a number.');
  await field(page, 'Condition 3, component 1').fill('0.05');
  await field(page, 'Condition 3, component 2').fill('0.04');
  await expect(answer(page)).toContainText('at condition 3');

  await field(page, 'Open an example').selectOption('finished');
  await expect(answer(page)).toContainText(/failure rates per h are 0\.0\d+ and 0\.0\d+ at condition 1/);
  await pasteTable(page, 'Condition,Time,State\nhot,10,failed-1\nhot,30,running-1');
  await begin(page, { 'Time unit': 'h' });
  await expect(answer(page)).toContainText('0.025 and unknown at condition hot');
  await expect(page.getByLabel('Warnings')).toContainText('component 2 at condition hot cannot be estimated');
});

test('a degradation study of release 1 says that its bounds were corrected, and offers the old ones', async ({
  page,
}) => {
  await page.goto('./#/');
  await field(page, 'Open a study file').setInputFiles('tests/fixtures/version-1/degradation.hasten.json');
  await expect(page.getByLabel('Warnings')).toContainText('They have been corrected');
  await button(page, 'Use the old method').click();
  await expect(page.locator('.findings')).toContainText('The log-loss method takes all scatter');
  await expect(page.getByText('They have been corrected')).toHaveCount(0);
});

test('a threshold typed in percent, of readings that are not, is asked about', async ({ page }) => {
  await open(page, 'degradation?example=polymer');
  const before = await answer(page).innerText();
  await field(page, 'Failure criterion').selectOption('threshold');
  await field(page, 'Threshold').fill('80%');
  await button(page, 'Take it as a percentage').click();
  await expect(field(page, 'Percent retained')).toHaveValue('80%');
  await expect(answer(page)).toHaveText(before);
});
