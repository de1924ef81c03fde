import {
  answer,
  begin,
  button,
  expect,
  FIRST_PLAN,
  field,
  LED,
  LED_ANSWER,
  open,
  plot,
  settle,
  tab,
  table,
  test,
  unfold,
} from './support.ts';

test('opens a life test from the home page, then the LED test, and follows the inputs', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('link', { name: /Plan an accelerated test/ }).click();
  await expect(answer(page)).toContainText(FIRST_PLAN);
  await field(page, 'Open an example').selectOption('led');
  await expect(answer(page)).toContainText(LED_ANSWER);
  await expect(table(page, 'Precision factor delivered').getByRole('cell').last()).toHaveText('2.0');
  await expect(page.getByLabel('Warnings').first()).toContainText('seeing none there is 3%');
  await tab(page, 'Other plans');
  await expect(table(page, 'Designs compared')).toContainText('Traditional, equal allocation');
  await expect(plot(page, /Check of optimality.*proves/)).toBeVisible();

  await field(page, 'Tightened threshold').fill('25');
  await expect(answer(page)).toContainText('80 units at 155.2 °C');
  await tab(page, 'Threshold');
  await expect(plot(page, /Savings from a tightened threshold. At 25.*16%/)).toBeVisible();
  await field(page, 'Sample size, slider').press('End');
  await expect(answer(page)).toContainText('802 units');

  await field(page, 'Open an example').selectOption('adhesive');
  await expect(answer(page)).toContainText('212 units at 94.65 °C and 88 at 120 °C for 183 days');
  await unfold(page);
  await field(page, 'Plan for').selectOption('precision');
  await field(page, 'Precision factor').fill('1.5');
  await expect(answer(page)).toContainText('713 units');
  await tab(page, 'Method');
  await expect(page.locator('.prose math').first()).toBeVisible();
});

test('takes numbers as people type them, and keeps the last answer beside an error', async ({ page }) => {
  await open(page, LED);
  const chance = field(page, 'Failure probability at the highest temperature');
  await chance.fill('50');
  await expect(page.locator('.box', { has: chance })).toHaveText('%');
  await chance.fill('150');
  await expect(chance).toHaveAttribute('aria-invalid', 'true');
  await expect(chance).toHaveAccessibleDescription(/below 100%, but is 150%/);
  await expect(page.locator('.answer.stale')).toContainText(LED_ANSWER);

  await field(page, 'Failure probability at use temperature').fill('1e-4');
  await chance.fill('0,5');
  await expect(page.locator('.answer:not(.stale)')).toContainText(LED_ANSWER);

  await unfold(page);
  await field(page, 'Minimum expected failures').fill('40');
  await expect(field(page, 'Minimum expected failures')).toHaveAccessibleDescription(/No plan of this kind/);
});

test('the trial plan moves by pointer and by keyboard, and can be adopted', async ({ page }) => {
  await open(page, 'plan?example=led&tab=others');
  const ring = page.getByRole('button', { name: /Trial plan/ });
  const cost = page.locator('.trial');
  await expect(cost).toContainText('0% extra variance');
  await expect(answer(page)).toContainText(/factor of \d/);
  await settle(page);
  await ring.press('Shift+ArrowDown');
  await expect(cost).toContainText('62 units at 175.9 °C: +0.9% extra');

  await ring.hover();
  const { x, y } = await ring.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 160, y + 12);
  await page.mouse.up();
  await expect(cost).toContainText(/at 15\d.*\+\d\d% extra/);
  await button(page, 'Use this plan').click();
  await expect(answer(page)).toContainText(/units at 15\d/);
});

test('the maps fill in, with the worst case and the robust plan', async ({ page }) => {
  await page.addInitScript(() => {
    window.seen = new Set();
    setInterval(() => window.seen.add(document.querySelector('[aria-label="Sensitivity maps"]')?.value), 10);
  });
  await open(page, 'plan?example=led&tab=guesses');
  await field(page, 'View').selectOption('ratio');
  await settle(page);
  await expect(page.getByText('at worst 6% more variance', { exact: true })).toBeVisible();
  await page.getByText('The map as a table').click();
  await expect(
    table(page, /this plan over the best/)
      .getByRole('row')
      .nth(1),
  ).toHaveText(/0.001%1.062\d1.050\d1.039\d1.027\d1.017\d/);

  // Many inspections make each cell slow enough to watch.
  await page.evaluate(() => window.seen.clear());
  await field(page, 'When are units checked?').selectOption('equal');
  await field(page, 'Read points').fill('60');
  await expect(page.getByText('the part mapped so far')).toBeVisible();
  await settle(page);
  expect(await page.evaluate(() => [...window.seen].filter((share) => share > 0 && share < 1).length)).toBeGreaterThan(
    0,
  );

  await field(page, 'Read points').fill('');
  await unfold(page);
  await field(page, 'Failing at use, to').fill('0.5%');
  await field(page, 'Failing at highest, from').fill('20%');
  await field(page, 'Failing at highest, to').fill('90%');
  await expect(page.getByText('The robust plan has at worst 22% more variance')).toBeVisible();
  await button(page, 'Use the robust plan').click();
  await expect(answer(page)).not.toContainText('175.9');
});

test('a long simulation is cancelled, and the page carries on', async ({ page }) => {
  await open(page, 'plan?example=led&tab=simulation');
  const part = page.getByRole('region', { name: 'If the test were run many times' });
  await expect(part).toContainText('Of 10,000 simulated tests, 2.8% gave no estimate');
  await expect(part).toContainText(/above the true life [\d.]+% of the time, and below it [\d.]+%/);

  await field(page, 'Tests to simulate').fill('1e9');
  await expect(field(page, 'Tests to simulate')).toHaveAccessibleDescription(/limit is 10,000,000/);
  await field(page, 'Tests to simulate').fill('10000000');
  await expect(part).toContainText(/Of \d\d\d?,\d*[1-9]\d* simulated/);
  await part.getByRole('button', { name: 'Cancel' }).click();
  await expect(part).toContainText('Cancelled at');

  await field(page, 'Sample size').fill('200');
  await expect(answer(page)).toContainText('134 units');
  await field(page, 'Tests to simulate').fill('2000');
  await expect(part).toContainText('Of 2,000 simulated tests');
  await button(page, 'Analyse one simulated test').click();
  await expect(answer(page)).toContainText('B10 life at 130 °C is');
  await expect(field(page, 'Study name')).toHaveValue('Simulated test 1 of Plan 1');
});

test('a seed gives the same figures on any number of workers', async ({ context }) => {
  const copies = [];
  for (const cores of [1, 3]) {
    const page = await context.newPage();
    await page.addInitScript(
      (count) => Object.defineProperty(navigator, 'hardwareConcurrency', { value: count }),
      cores,
    );
    await open(page, 'plan?example=led&tab=simulation');
    await settle(page);
    expect(page.workers()).toHaveLength(cores + 1);
    await button(page, 'Copy Simulation against theory').click();
    await expect(page.getByText('Copied.')).toBeVisible();
    copies.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  expect(copies[0]).toMatch(/Variance of log life\t0\.13\d{10}/);
  expect(copies[1]).toBe(copies[0]);
});

test('workers that die, with an error or without a word, are replaced', async ({ page }) => {
  await open(page, 'plan?example=led&tab=simulation');
  for (const [units, kill] of [
    ['200', () => setTimeout(() => self.close())],
    ['300', () => setTimeout(() => reportError(new Error('staged')))],
  ]) {
    await settle(page);
    await Promise.all(page.workers().map((worker) => worker.evaluate(kill).catch(() => {})));
    await expect.poll(() => page.workers().length).toBe(0);
    await field(page, 'Sample size').fill(units);
    await expect(answer(page)).toContainText(units === '200' ? '134 units' : '201 units');
    await settle(page);
    await expect(page.getByText('Of 10,000 simulated tests')).toBeVisible();
  }
});

test('a new plan asks for everything, and its guess stays put when the test is longer', async ({ page }) => {
  await open(page, LED);
  await button(page, 'New study').click();
  await expect(button(page, 'Show the answer')).toBeDisabled();
  await begin(page, {
    'Use temperature': '45',
    'Highest temperature': '125',
    'Test length': '1000',
    'Read points': '0',
    'Sample size': '60',
    'Percent failed': '50%',
    'By time': '400',
    'At level': '125',
    'Activation energy (eV)': '0.7',
    'Shape β': '2',
  });
  const largeSample = table(page, 'Precision factor delivered')
    .getByRole('row', { name: /^Optimum/ })
    .getByRole('cell')
    .last();
  await expect(largeSample).toHaveText('4.2');
  await expect(page.getByLabel('Warnings')).toContainText('too imprecise for most decisions');
  await expect(page.getByRole('region', { name: /What would reach a factor of 3/ })).toBeVisible();
  await expect(page.getByLabel('Warnings').getByRole('button')).toHaveCount(0);
  await field(page, 'Test length').fill('4000');
  await expect(largeSample).toHaveText('1.74');
});

test('every switch of unit or form, and a longer test, leave the product as it was', async ({ page }) => {
  await open(page, 'plan?example=adhesive');
  await unfold(page);
  const life = async (text) => {
    await settle(page);
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(plot(page, new RegExp(`guessed B10 life is ${text}`))).toBeVisible();
  };
  const choose = async (label, value) => {
    await field(page, label).selectOption(value);
    await life('2,990 days');
  };
  await choose('Spread given as', 'shape');
  await expect(field(page, 'Shape β')).toHaveValue(/^1\.66666/);
  await choose('Temperature unit', 'K');
  await expect(field(page, 'Use temperature')).toHaveValue('323.15');
  for (const form of ['pHigh,slope', 'points.0,slope', 'points.0,points.1', 'pUse,slope', 'pUse,pHigh'])
    await choose('Life given as', form);
  await choose('Plan for', 'precision');
  await choose('Are the ovens fixed?', 'given');
  await expect(field(page, 'Level 1 units')).toHaveValue('212');
  await choose('Are the ovens fixed?', 'optimal');
  await expect(field(page, 'Plan for')).toHaveValue('precision');
  await choose('Plan for', 'units');
  const largeSample = table(page, 'Precision factor delivered').getByRole('cell').last();
  await expect(largeSample).toHaveText('2.1');

  await field(page, 'Test length').fill('');
  await field(page, 'Test length').pressSequentially('732');
  await expect(field(page, 'Test length')).toHaveAccessibleDescription(/not 183, so they describe another product/);
  await button(page, 'Keep the product').click();
  await life('2,990 days');
  await expect(largeSample).toHaveText(/^1\.[23]/);
  await field(page, 'Highest temperature').fill('400');
  await life('2,990 days');
  await choose('Life given as', 'intercept,slope');
  await field(page, 'Time unit').selectOption('h');
  await life('71,800 h');
  await field(page, 'Stress relation').selectOption('eyring');
  await life('71,800 h');
});

test('the answer takes one screen, nothing scrolls inside the page, and each tab has an address', async ({ page }) => {
  await open(page, 'plan');
  await settle(page);
  const { y, height } = await page.locator('.canvas').last().boundingBox();
  expect(y + height).toBeLessThan(900);
  expect(await page.locator('.inputs').evaluate((form) => form.scrollHeight - form.clientHeight)).toBe(0);
  // One answers keystrokes, and one searches.
  expect(page.workers()).toHaveLength(2);
  await page.getByRole('tab', { name: 'Plan', exact: true }).press('ArrowRight');
  await page.reload();
  await expect(table(page, 'Designs compared')).toBeVisible();
});

for (const [tool, most] of [
  ['plan', 13],
  ['readings', 13],
]) {
  test(`${tool} opens with at most ${most} controls, on its example and on a new study`, async ({ page }) => {
    const controls = page.locator('form.inputs :is(input, select):visible');
    await open(page, tool);
    expect(await controls.count()).toBeLessThanOrEqual(most);
    await button(page, 'New study').click();
    await expect(button(page, 'Show the answer')).toBeVisible();
    await expect(field(page, 'Are the ovens fixed?')).toBeVisible();
    expect(await controls.count()).toBeLessThanOrEqual(most);
  });
}

test('fixed ovens and read points are asked for before the first answer', async ({ page }) => {
  await page.goto('./#/plan?new');
  await field(page, 'Are the ovens fixed?').selectOption('chambers');
  await expect(page.getByText(/^Still needed: chambers, read points/)).toBeVisible();
  await page.getByLabel(/^Set point.*row 1 of/).fill('100');
  await page.getByLabel(/^Set point.*row 2 of/).fill('125');
  await begin(page, {
    'When are units checked?': 'equal',
    'Read points': '4',
    'Use temperature': '75',
    'Highest temperature': '125',
    'Test length': '2000',
    'Sample size': '60',
    'Percent failed': '50%',
    'By time': '1000',
    'At level': '125',
    'Activation energy (eV)': '0.7',
    'Shape β': '2',
  });
  await expect(answer(page)).toContainText(/units at 100\s°C and \d+ at 125\s°C/);
  // These are the whole days nearest to every 500 h. The third is a tie, which goes to the earlier.
  await expect(table(page, 'Run sheet')).toContainText('504 / 1,008 / 1,488 / 1,992');
});

test('a folded section says what it holds', async ({ page }) => {
  await open(page, LED);
  await expect(page.locator('summary', { hasText: 'Distribution' })).toContainText('Lognormal');
  const aim = page.locator('summary', { hasText: 'Aim of the test' });
  await expect(aim).not.toContainText('Minimum');
  await button(page, 'Plan for 5 failures at each level').click();
  await expect(aim.getByText('Minimum expected failures 5')).toBeVisible();
});
