import { answer, begin, button, expect, field, open, plot, settle, tab, table, test } from './support.ts';

test('a chip’s mission profile gives a test, which the analysis agrees with once it has passed', async ({ page }) => {
  await open(page, 'demonstration');
  await expect(answer(page)).toContainText(/Run 231 units for \d+\.\d\sh at 150\s°C\. If none fails/);
  await expect(answer(page)).toContainText('90% confidence that 99% last 12,000 h in your mix of conditions');
  // With no failure allowed and a shape of 2, that is 0.1 to the power 1/4, and to the power 1/16.
  await expect(page.getByText(/passes 56% of the time/)).toBeVisible();
  await expect(page.getByText(/four times as long, 87%/)).toBeVisible();
  await expect(plot(page, /Units against time/)).toBeVisible();
  await tab(page, 'The use');
  await expect(page.getByText(/120\s°C takes 8% of the time, and does 4\d% of the damage/).last()).toBeVisible();
  await tab(page, 'Wrong assumptions');
  await expect(plot(page, /If the activation energy is wrong/)).toBeVisible();
  await expect(plot(page, /If the Weibull shape is wrong/)).toBeVisible();

  await field(page, 'Find').selectOption('life');
  await expect(answer(page)).toContainText(/99% last (12,000|11,900)\sh/);
  await tab(page, 'The test');
  await settle(page);
  await button(page, 'Analyse the finished test').click();
  await expect(answer(page)).toContainText('B1 life in your mix of conditions is at least 12,000 h');
});

test('a pasted mission profile is read by its headers, and a bad cell changes nothing', async ({ page }) => {
  await open(page, 'demonstration');
  const cells = () =>
    table(page, 'Conditions in service')
      .locator('input')
      .evaluateAll((all) => all.map(({ value }) => value));
  const paste = async (text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.getByLabel(/^Share of time, row 1 of/).press('Control+V');
  };
  const before = await cells();
  await paste('Temp (°F)\tHours\n104\t7,000\n185\t76O');
  await button(page, 'Decimal point').click();
  await expect(page.getByText('Nothing was pasted. Row 3, column "Hours": "76O"')).toBeVisible();
  expect(await cells()).toEqual(before);
  await paste('Temp (°F)\tHours\n104\t7000\n185\t760\nTotal\t7760');
  await expect(page.getByText('"Temp (°F)" was converted from F to C')).toBeVisible();
  expect(await cells()).toEqual(['7000', '40', '760', '85', '', '']);
});

test('a sterile pack’s shelf life gives its units, its equivalent time and its rate', async ({ page }) => {
  await open(page, 'demonstration?example=pack');
  // 92 days at eight times the rate are 736, and ln 0.05 / ln 0.95 / (736 / 730.5)² is 57.5.
  await expect(answer(page)).toContainText('Run 58 units for 92 days at 55 °C');
  await field(page, 'Failures allowed').fill('1');
  await expect(answer(page)).toContainText(/Run 9\d units .* If at most 1 fails/);
  await field(page, 'Failures allowed').fill('0');
  await field(page, 'Life distribution').selectOption('exponential');
  // 58 × 736 days over -ln 0.05.
  await expect(page.getByText(/MTBF of at least 14,200\sdays, or 2,930 FIT/)).toBeVisible();
  await field(page, 'Find').selectOption('use-time');
  await expect(answer(page)).toContainText('92 days at 55 °C equals 736 days');
  await field(page, 'Q10').fill('0');
  await expect(field(page, 'Q10')).toHaveAccessibleDescription('Must be above 0.');
  await expect(field(page, 'Usual constants')).toHaveValue('');
});

test('another model inherits no level or constant, and offers its own', async ({ page }) => {
  await open(page, 'demonstration');
  await field(page, 'The test speeds things up by').selectOption('cycling');
  await expect(field(page, 'Test swing')).toHaveValue('');
  await field(page, 'Usual constants').selectOption('4');
  await field(page, 'Find').selectOption('test-time');
  for (const [label, text] of Object.entries({ 'Life in use': '54750', 'Test swing': '205', 'Use swing': '76' }))
    await field(page, label).fill(text);
  // AEC-Q100 has 1,034, rounded down.
  await expect(answer(page)).toContainText('1,035 cycles at 205 K equals');
});

test('a fit of failure times carries its constants in', async ({ page }) => {
  await open(page, 'life?example=steps');
  await settle(page);
  await button(page, 'Show that it lasts').click();
  await expect(field(page, 'Weibull shape')).toHaveValue(/^2\.6/);
  await expect(field(page, 'Slope of log life')).toHaveValue(/^-(3\.99|4\.0)/);
  await begin(page, { 'Life in use': '500', Reliability: '90%', Confidence: '90%', Units: '22', 'Test voltage': '4' });
  await expect(answer(page)).toContainText(/Run 22 units for 31\.\d+\sh at 4\sV/);
});
