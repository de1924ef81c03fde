import { answer, button, expect, field, LED_ANSWER, open, plot, settle, table, test } from './support.ts';

test('plans the LED test from the home page, and follows the inputs', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('link', { name: /Plan an accelerated test/ }).click();
  await expect(answer(page)).toContainText(LED_ANSWER);
  await expect(answer(page)).toContainText('a factor of 2.0');
  await expect(page.getByLabel('Warnings').first()).toContainText('seeing none there is 3%');
  await expect(table(page, 'Designs compared')).toContainText('Traditional equal split');
  await expect(plot(page, /Optimality certificate.*proves/)).toBeVisible();

  await field(page, 'Tightened threshold').fill('25');
  await expect(answer(page)).toContainText('80 units at 155.2 °C');
  await expect(plot(page, /What tightening buys. At 25.*16%/)).toBeVisible();
  await field(page, 'Units, slider').press('End');
  await expect(answer(page)).toContainText('802 units');

  await field(page, 'Open an example').selectOption('adhesive');
  await expect(answer(page)).toContainText('212 units at 94.65 °C and 88 at 120 °C for 183 days');
  await field(page, 'Size of the test').selectOption('precision');
  await expect(answer(page)).toContainText('713 units');
  await page.getByText('How this is computed').click();
  await expect(page.locator('.prose math').first()).toBeVisible();
});

test('takes numbers as people type them, and keeps the last answer beside an error', async ({ page }) => {
  await open(page, 'plan');
  const chance = field(page, 'Chance of failing at the highest temperature');
  await chance.fill('50');
  await expect(chance).toHaveAttribute('aria-invalid', 'true');
  await expect(chance).toHaveAccessibleDescription(/below 1, but is 50/);
  await expect(page.locator('.answer.stale')).toContainText(LED_ANSWER);

  await field(page, 'Chance of failing at use temperature').fill('1e-4');
  await chance.fill('0,5');
  await expect(page.locator('.answer:not(.stale)')).toContainText(LED_ANSWER);

  await page.getByText('More options').click();
  await field(page, 'Least failures').fill('40');
  await expect(field(page, 'Least failures')).toHaveAccessibleDescription(/No plan of this kind/);
});

test('the trial plan moves by pointer and by keyboard, and can be adopted', async ({ page }) => {
  await open(page, 'plan');
  const ring = page.getByRole('button', { name: /Trial plan/ });
  const cost = page.locator('.trial');
  await expect(cost).toContainText('0% extra variance');
  await ring.press('Shift+ArrowDown');
  await expect(cost).toContainText('62 units at 175.9 °C: +0.9% extra');

  await ring.hover();
  const { x, y } = await ring.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 70, y + 12);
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
  await open(page, 'plan');
  await settle(page);
  await expect(page.getByText('at worst 6% more variance', { exact: true })).toBeVisible();
  await page.getByText('The map as a table').click();
  await expect(
    table(page, /this plan over the best/)
      .getByRole('row')
      .nth(1),
  ).toHaveText(/0.001%1.062\d1.050\d1.039\d1.027\d1.017\d/);

  // Many inspections make each cell slow enough to watch.
  await page.getByText('More options').click();
  await page.evaluate(() => window.seen.clear());
  await field(page, 'Inspections').fill('60');
  await expect(page.getByText('the part mapped so far')).toBeVisible();
  await settle(page);
  expect(await page.evaluate(() => [...window.seen].filter((share) => share > 0 && share < 1).length)).toBeGreaterThan(
    0,
  );

  await field(page, 'Inspections').fill('');
  await page.getByText('How wrong the guesses could be').click();
  await field(page, 'Chance at use, to').fill('0.5%');
  await field(page, 'Chance at highest, from').fill('20%');
  await field(page, 'Chance at highest, to').fill('90%');
  await expect(page.getByText('The robust plan has at worst 22% more variance')).toBeVisible();
  await button(page, 'Use the robust plan').click();
  await expect(answer(page)).not.toContainText('175.9');
});

test('a long simulation is cancelled, and the page carries on', async ({ page }) => {
  await open(page, 'plan');
  const part = page.getByRole('region', { name: 'If the test were run many times' });
  await expect(part).toContainText('Of 10,000 simulated tests, 2.8% gave no estimate');

  await field(page, 'Tests to simulate').fill('1e9');
  await expect(field(page, 'Tests to simulate')).toHaveAccessibleDescription(/limit is 10000000/);
  await field(page, 'Tests to simulate').fill('10000000');
  await expect(part).toContainText(/Of \d\d\d?,\d*[1-9]\d* simulated/);
  await part.getByRole('button', { name: 'Cancel' }).click();
  await expect(part).toContainText('Cancelled at');

  await field(page, 'Units').fill('200');
  await expect(answer(page)).toContainText('134 units');
  await field(page, 'Tests to simulate').fill('2000');
  await expect(part).toContainText('Of 2,000 simulated tests');
  await button(page, 'Analyse one simulated test').click();
  await expect(answer(page)).toContainText('B10 life at 130 °C is');
  await expect(page.getByText(/^Simulated test 1 of LED/).first()).toBeAttached();
});

test('a seed gives the same figures on any number of workers', async ({ context }) => {
  const copies = [];
  for (const cores of [1, 3]) {
    const page = await context.newPage();
    await page.addInitScript(
      (count) => Object.defineProperty(navigator, 'hardwareConcurrency', { value: count }),
      cores,
    );
    await open(page, 'plan');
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
  await open(page, 'plan');
  for (const [units, kill] of [
    ['200', () => setTimeout(() => self.close())],
    ['300', () => setTimeout(() => reportError(new Error('staged')))],
  ]) {
    await settle(page);
    await Promise.all(page.workers().map((worker) => worker.evaluate(kill).catch(() => {})));
    await expect.poll(() => page.workers().length).toBe(0);
    await field(page, 'Units').fill(units);
    await expect(answer(page)).toContainText(units === '200' ? '134 units' : '201 units');
    await settle(page);
    await expect(page.getByText('Of 10,000 simulated tests')).toBeVisible();
  }
});
