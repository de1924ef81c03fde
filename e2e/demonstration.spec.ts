import { answer, begin, button, expect, field, open, plot, settle, tab, table, test, unfold } from './support.ts';

test('a chip’s mission profile gives a test, which the analysis agrees with once it has passed', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  await expect(answer(page)).toContainText(/Run 231 units for \d+\.\d\sh at 150\s°C\. If none fails/);
  await expect(answer(page)).toContainText('90% confidence that 99% last 12,000 h under your mission profile');
  // With no failure allowed and a shape of 2, that is 0.1 to the power 1/4, and to the power 1/16.
  await expect(page.getByText(/passes 56% of the time/)).toBeVisible();
  await expect(page.getByText(/four times as long, 87%/)).toBeVisible();
  await expect(plot(page, /Sample size against test time/)).toBeVisible();
  await tab(page, 'Mission profile');
  await expect(page.getByText(/120\s°C takes 8% of the time, and does 4\d% of the damage/).last()).toBeVisible();
  await tab(page, 'Sensitivity');
  await expect(plot(page, /If the activation energy is wrong/)).toBeVisible();
  await expect(plot(page, /If the Weibull shape is wrong/)).toBeVisible();
  // More units do change the effect of a wrong shape, so only the activation energy's plot says that they do not.
  await expect(page.locator('figcaption', { hasText: 'would not narrow' })).toHaveText([/h at 0\.35, and/]);

  await field(page, 'Solve for').selectOption('life');
  await expect(answer(page)).toContainText(/99% last (12,000|11,900)\sh/);
  await tab(page, 'Test plan');
  await settle(page);
  await button(page, 'Analyse the finished test').click();
  await expect(answer(page)).toContainText('B1 life under your mission profile is at least 12,000 h');
});

test('a pasted mission profile is read by its headers, and a bad cell changes nothing', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  const cells = () =>
    table(page, 'Mission profile')
      .locator('input')
      .evaluateAll((all) => all.map(({ value }) => value));
  const paste = async (text) => {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.getByLabel(/^Time spent, row 1 of/).press('Control+V');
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
  await unfold(page);
  await field(page, 'Life distribution').selectOption('exponential');
  // 58 × 736 days over -ln 0.05.
  await expect(page.getByText(/MTBF of at least 14,200\sdays, or 2,930 FIT/)).toBeVisible();
  await field(page, 'Solve for').selectOption('use-time');
  await expect(answer(page)).toContainText('92 days at 55 °C equals 736 days');
  await field(page, 'Q10').fill('0');
  await expect(field(page, 'Q10')).toHaveAccessibleDescription('Must be above 0.');
  await expect(field(page, 'Standard constants')).toHaveValue('');
});

test('another model inherits no level or constant, and offers its own', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  await field(page, 'Acceleration model').selectOption('cycling');
  await expect(field(page, 'Test temperature range')).toHaveValue('');
  await field(page, 'Standard constants').selectOption('4');
  await field(page, 'Solve for').selectOption('test-time');
  for (const [label, text] of Object.entries({
    'Required life': '54750',
    'Test temperature range': '205',
    'Use temperature range': '76',
  }))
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
  await begin(page, {
    'Required life': '500',
    Reliability: '90%',
    Confidence: '90%',
    'Sample size': '22',
    'Test voltage': '4',
  });
  await expect(answer(page)).toContainText(/Run 22 units for 31\.\d+\sh at 4\sV/);
});

test('the plain success run is in sight, and has the textbooks’ sample sizes', async ({ page }) => {
  await open(page, 'demonstration');
  // ln 0.1 / ln 0.9 is 21.9.
  await expect(page.getByText(/A plain success run.* takes 22 units/)).toBeVisible();
  await field(page, 'Solve for').selectOption('success-run');
  await expect(answer(page)).toContainText('Run 22 units for one full life');
  await expect(field(page, 'Weibull shape')).toHaveCount(0);
  // The least n for which the binomial chance of at most 0, 1, 2 and 3 failures is below 10%.
  const row = table(page, 'Sample size at 90% confidence').getByRole('row', { name: /^90%/ });
  await expect(row.locator('th, td')).toHaveText([/^90%/, '22', '38', '52', '65']);
  await field(page, 'Reliability').fill('95%');
  await field(page, 'Confidence').fill('95%');
  await expect(answer(page)).toContainText('Run 59 units');
});

test('a confidence that rounds to 100% is answered', async ({ page }) => {
  await open(page, 'demonstration');
  await field(page, 'Solve for').selectOption('confidence');
  await field(page, 'Sample size').fill('5000');
  await expect(answer(page)).toContainText('with more than 99.99% confidence');
  await expect(page.getByText(/passes less than 0.01% of the time/).first()).toBeVisible();
});

test('Norris-Landzberg gives the factor worked by hand, in any temperature scale', async ({ page }) => {
  await open(page, 'demonstration?example=solder');
  // (165/50)^1.9 × (2/24)^(1/3) × exp(1414 (1/343.15 − 1/398.15)) is 9.664 × 0.4368 × 1.767, or 7.459.
  // The test is then 7,300 / 7.459 × (ln 0.1 / (32 ln 0.95))^(1/4), or 1,065.2 cycles.
  await expect(answer(page)).toContainText('Run 32 units for 1,066 cycles from −40 to 125 °C at 24 cycles a day');
  await expect(page.getByText(/The acceleration factor is 7\.(46|5)/)).toBeVisible();
  await expect(page.getByLabel('Warnings')).toHaveCount(0);
  await unfold(page);
  await field(page, 'Temperature unit').selectOption('F');
  await expect(answer(page)).toContainText('1,066 cycles from −40 to 257 °F');

  await field(page, 'Use minimum').fill('160');
  await expect(field(page, 'Use minimum')).toHaveAccessibleDescription(/Must be below the maximum, 158\s°F/);
  await field(page, 'Use minimum').fill('68');
  await expect(page.locator('.answer:not(.stale)')).toContainText('1,066 cycles');
  await button(page, 'Analyse the finished test').click();
  await expect(answer(page)).toContainText(/B5 life .* is at least 7,300\scycles/);
});

test('a switch to Norris-Landzberg counts cycles, and asks for each cycle’s temperatures', async ({ page }) => {
  await open(page, 'demonstration');
  await field(page, 'Acceleration model').selectOption('norris');
  await field(page, 'Standard constants').selectOption({ index: 1 });
  await field(page, 'Solve for').selectOption('use-time');
  const cycles = { Test: ['0', '100', '48'], Use: ['50', '100', '6'] };
  for (const [place, values] of Object.entries(cycles))
    for (const [i, name] of ['minimum', 'maximum', 'frequency'].entries())
      await field(page, `${place} ${name}`).fill(values[i]);
  await field(page, 'Test time').fill('1000');
  // The maxima are equal, so the factor is 2^1.9 × (1/8)^(1/3), or 1.866.
  await expect(answer(page)).toContainText('equals 1,860 cycles from 50 to 100 °C at 6 cycles a day');
});

test('the demonstration, acceptance and pairs tools open with at most 14 fields', async ({ page }) => {
  for (const tool of ['demonstration', 'acceptance', 'pairs']) {
    await open(page, tool);
    const count = await page.locator('.field :is(input, select, textarea):visible').count();
    expect(count, tool).toBeGreaterThan(4);
    expect(count, tool).toBeLessThanOrEqual(14);
  }
});
