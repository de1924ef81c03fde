import { button, expect, field, plot, test } from './support.ts';

// For each lesson: the right prediction, a setting of its control, and a reading that bears that prediction out.
const LESSONS = [
  ['why-accelerate', 'Most likely none', 'Oven temperature', '120', /expect 0.1 to fail/, /expect 90 to fail/],
  [
    'low-level',
    'Near 95 °C',
    'Low temperature',
    '95',
    /factor of 11. In simulation, [56]\d% of tests give no/,
    /factor of 3.6. In simulation, four tests in five reach about [45]/,
  ],
  ['beat-the-optimum', 'More in the cooler oven', 'Low temperature', '95', /score is 31/, /score is 8\d/],
  ['tighten', 'Fewer than 20', 'Threshold in the cooler oven', '25', /74 LEDs/, /17 LEDs/],
  ['wrong-guess', 'About a quarter more', 'True failure probability at use', '20', /optimal 0%/, /optimal \+26%/],
  [
    'five-failures',
    'About 1 time in 4',
    'Failures in each test',
    '40',
    /life 2\d% of the time by Wald’s method, 1\d% by likelihood, and [23](\.\d)?% calibrated/,
    /life [56](\.\d)?% of the time/,
  ],
  ['four-paths', 'About a factor of two', 'Length of the test', '18', /a factor of 2.0 apart/, /a factor of 1.1 apart/],
  [
    'stop-early',
    'It stays the same',
    'Stages',
    '4',
    /bad lot 0.44%. Its test lasts 192/,
    /bad lot 0.44%. Its test lasts 6\d/,
  ],
  ['no-failures', 'At least 79%', 'Sample size', '45', /79.4% last .* passes 56%/, /95(\.0)?% last .* passes 56%/],
  [
    'run-it-again',
    'About 2 times in 5',
    'Guessed life is off by',
    '1',
    /it is (3[5-9]|4[0-5])% against under 1%. Four dependable tests in five reach a factor of 2/,
    /it is 1\d% against under 1%. Four tests in five reach a factor of 2.\d against 1/,
  ],
];

for (const [id, right, control, setting, before, after] of LESSONS) {
  test(`completes the lesson ${id}`, async ({ page }) => {
    await page.goto(`./#/lessons/${id}`);
    await expect(page.getByText('Make a prediction')).toBeVisible();
    await page.getByRole('radio', { name: right }).check();
    await expect(page.locator('.reading')).toContainText(before);
    await field(page, control).fill(setting);
    await expect(page.locator('.reading')).toContainText(after);
    await expect(plot(page, /./)).toBeVisible();
    await page.getByText('The point').click();
    await expect(page.getByText('You were right')).toBeVisible();
    await page.locator('.lesson > div > a').click();
    await expect(page.locator('.sentence strong').first()).toBeVisible();
  });
}

for (const [address, shown] of [
  ['plan?lesson=beat-the-optimum', /71 units at 94.65\s°C and 29 at 120\s°C/],
  ['plan?lesson=tighten', /tightened to 25/],
  ['degradation?lesson=four-paths', /median life at 40.* is at least/],
  ['acceptance?lesson=stop-early', /15 units at each of 4 stages/],
]) {
  test(`${address} opens the lesson’s own test`, async ({ page }) => {
    await page.goto(`./#/${address}`);
    await expect(page.locator('.sentence')).toContainText(shown);
  });
}

test('a test is run with units failing as time passes, then a thousand times', async ({ page }) => {
  await page.goto('./#/lessons/3');
  await button(page, 'Skip the prediction').click();
  await field(page, 'Low temperature').fill('95');
  await page.getByLabel('Bonds there').fill('71');
  await expect(page.locator('.reading')).toContainText('score is 100');
  await button(page, 'Run the test').click();
  await expect(page.getByText(/This test puts B10 life at .* The truth is 2,990/)).toBeVisible();
  expect(await page.locator('.oven .failed').count()).toBeGreaterThan(20);
  await button(page, 'Rerun it 1,000 times').click();
  await expect(plot(page, /Estimates from the simulated tests/)).toBeVisible();
});

test('the optimum is run again and again, and the plot marks each test that gave no estimate', async ({ page }) => {
  await page.goto('./#/lessons/10');
  await button(page, 'Skip the prediction').click();
  const marks = page.locator('.canvas g[fill*=series-1] > *');
  const places = () => marks.evaluateAll((all) => all.map((mark) => mark.getAttribute('transform')).join());
  await expect(marks.first()).toBeVisible();
  const first = await places();
  await button(page, 'Run both 20 more times').click();
  await expect.poll(places).not.toBe(first);
  const [, optimum, dependable] = /(\d+) of the optimum’s 20 tests, and (\d+)/.exec(
    await page.locator('.reading').innerText(),
  );
  expect(Number(optimum)).toBeGreaterThan(Number(dependable));
  await expect(marks).toHaveCount(Number(optimum) + Number(dependable));
});

test('a hundred pumps move the curve of passing', async ({ page }) => {
  await page.goto('./#/lessons/9');
  await button(page, 'Skip the prediction').click();
  const curve = page.locator('.canvas g[stroke*=series-0] path');
  const ten = await curve.getAttribute('d');
  await field(page, 'Sample size').fill('100');
  // With no failures in n, the bound is 1 − 0.1^(1/n).
  await expect(plot(page, /A pump of which 2.28% fail/)).toBeVisible();
  await expect(curve).not.toHaveAttribute('d', ten);
});

test('presenting has large type, and the arrow keys turn the page', async ({ page }) => {
  await page.goto('./#/lessons');
  await page.getByRole('link', { name: /Why accelerate/ }).click();
  await expect(page.locator('.masthead')).toBeVisible();
  await page.getByRole('link', { name: 'Present' }).click();
  await expect(page.locator('.masthead')).toBeHidden();
  expect(await page.evaluate(() => Number.parseFloat(getComputedStyle(document.body).fontSize))).toBeGreaterThan(20);
  await page.getByRole('radio').first().check();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('2. Where to put');
  await page.keyboard.press('Escape');
  await expect(page.locator('.masthead')).toBeVisible();
});

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
]) {
  test(`every lesson fits a projector of ${width} by ${height}, with its point open and bold curves`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height });
    const overflow = () => page.evaluate(() => document.documentElement.scrollHeight - window.innerHeight);
    for (const [id] of LESSONS) {
      await page.goto(`./#/lessons/${id}?present`);
      await button(page, 'Skip the prediction').click();
      await expect(plot(page, /./)).toBeVisible();
      expect(await overflow(), id).toBe(0);
      await page.getByText('The point').click();
      expect(await overflow(), id).toBe(0);
      expect((await plot(page, /./).boundingBox()).height, id).toBeGreaterThan(height / 3);
    }
    const strokes = await page
      .locator('.canvas g[stroke*=series]')
      .evaluateAll((all) => all.map((each) => each.getAttribute('stroke-width')));
    expect(Math.max(...strokes)).toBeGreaterThan(height / 240);
  });
}

test('the home page’s plot is computed, and its bounds close in with more units', async ({ page }) => {
  await page.goto('./#/');
  const spread = async () => {
    const [, lower, upper] =
      /bounds: ([\d.]+) to ([\d.]+)/.exec(await page.locator('.glimpse figcaption').innerText()) ?? [];
    return upper / lower;
  };
  await expect.poll(spread).toBeGreaterThan(4);
  await field(page, 'Simulated units').fill('240');
  await expect.poll(spread).toBeLessThan(3);
  expect(await page.locator('.glimpse .failure').count()).toBeGreaterThan(100);
});
