import { classB, encode } from '../tests/tables/class-b.ts';
import {
  answer,
  begin,
  button,
  downloadFrom,
  dropFile,
  expect,
  field,
  open,
  pasteTable,
  plot,
  tab,
  table,
  test,
} from './support.ts';

const B10 = 'B10 life at 130 °C is 21,900 h';

test('goes from a dropped messy file to the right B10 life, and on to a plan', async ({ page }) => {
  await open(page, 'life');
  const rows = classB(
    (celsius, hours, failed, i) => `${i % 10 === 0 ? `${celsius + 273},15` : ''};${hours},0${failed ? '' : '+'}`,
  );
  await dropFile(
    page,
    'oven 3.csv',
    encode(
      `Prüfung der Isolierung;\r\n\r\nTemperatur (K);Zeit (h)\r\n${rows.join('\r\n')}\r\nGeprüft im Labor;`,
      'utf16le',
    ),
  );
  await expect(page.locator('.counts')).toHaveText('40 rows: 17 failed, 23 censored');
  await begin(page, { 'Temperature unit': 'C', 'Use temperature': '130', 'Life distribution': 'lognormal' });
  await expect(answer(page)).toContainText(B10);
  await expect(page.getByLabel('Warnings')).toContainText('row 44 ("Geprüft im Labor")');
  await expect(plot(page, /Lognormal probability plot/)).toBeVisible();
  await tab(page, 'Worksheet');
  await expect(page.locator('.roles')).toContainText('converted from K to C');
  await tab(page, 'Checks');
  await expect(table(page, 'Distributions compared').getByRole('row').nth(1)).toContainText('Weibull');

  await tab(page, 'Reliability');
  await field(page, 'At time').fill('21937.66');
  await expect(page.getByText('90% survive')).toBeVisible();

  await tab(page, 'Life');
  await button(page, 'Plan the next test').click();
  await expect(field(page, 'Activation energy (eV)')).toHaveValue('0.8552581');
  await expect(plot(page, /guessed B10 life is 21,900 h/)).toBeVisible();
});

test('asks what a code means, and names a bad cell, which can be mended in the grid', async ({ page }) => {
  await open(page, 'life');
  await pasteTable(
    page,
    `Temp\tHours\tCensor\n${classB((celsius, hours, failed) => `${celsius}\t${hours === 2772 ? '27O2' : hours}\t${failed ? 0 : 1}`).join('\n')}`,
  );
  await expect(field(page, 'A failure is marked')).toHaveAccessibleDescription(/"Censor" holds "1" and "0"/);
  await field(page, 'A failure is marked').selectOption('0');
  await expect(page.getByRole('alert')).toContainText('Row 13, column "Hours": "27O2" is not a number');
  await field(page, 'Cell B13').fill('2772');
  await begin(page, { 'Use temperature': '130', 'Life distribution': 'lognormal' });
  await expect(page.locator('.answer:not(.stale)')).toContainText(B10);

  await tab(page, 'Worksheet');
  await page.getByText('Change how it is read').click();
  await field(page, 'Status column').selectOption('None');
  await expect(page.locator('.counts')).toHaveText('40 rows: 40 failed, 0 censored');
});

test('a column pasted into the grid keeps its commas, spares its neighbours, and can be undone', async ({ page }) => {
  await open(page, 'life?tab=data');
  for (const [cell, copied, below] of [
    ['B3', '1,765\r\n2,773\r\n', ['B4', '2,773']],
    ['A1', 'Oven, inside\n150,5', ['A2', '150,5']],
  ]) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), copied);
    await field(page, `Cell ${cell}`).press('Control+V');
    await expect(field(page, `Cell ${below[0]}`)).toHaveValue(below[1]);
    await expect(field(page, 'Cell C4')).toHaveValue('F');
    await button(page, 'Undo').click();
    await expect(page.locator('.answer:not(.stale)')).toContainText(B10);
  }
});

test('a table typed into the grid gives a fit, or the reason for no estimate', async ({ page }) => {
  await open(page, 'life');
  await button(page, 'New study').click();
  await field(page, 'Cell A2').click();
  const type = async (cells) => {
    for (const [i, text] of cells.entries()) {
      await page.keyboard.type(text);
      await page.keyboard.press(i < 2 ? 'Tab' : 'Enter');
    }
  };
  await type(['200', '100', 'F']);
  await type(['200', '300', 'F']);
  await type(['150', '900', 'S']);
  await begin(page, { 'Use temperature': '130', 'Time unit': 'h' });
  await expect(page.locator('.lead')).toContainText('Too few stress levels');
  await tab(page, 'Worksheet');
  await field(page, 'Cell A5').click();
  await type(['150', '700', 'failed']);
  await expect(page.locator('.answer:not(.stale)')).toContainText('B10 life');
  await expect(page.getByLabel('Warnings')).toContainText('too wide to be of much use');
});

test('gives Park and Yoon’s exact interval beside Wald’s', async ({ page }) => {
  await open(page, 'life?example=exact');
  await expect(answer(page)).toContainText('Mean life at 300 K is 47,200');
  await expect(plot(page, /Conditional density/)).toBeVisible();
  await tab(page, 'Model');
  await expect(table(page, 'Exact and Wald').getByRole('row').nth(1)).toContainText('0.94850.60641.340');
});

test('a large file is read and fitted, and only a little of it is drawn', async ({ page }) => {
  await open(page, 'life');
  const rows = Array.from(
    { length: 60_000 },
    (_, i) => `${150 + 20 * (i % 3)},${((1 + i / 600) * (9 - 4 * (i % 3))).toFixed(4)}`,
  );
  await field(page, 'Choose a file').setInputFiles({
    name: 'large.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`Temp,Hours\n${rows.join('\n')}`),
  });
  await expect(page.locator('.counts')).toContainText('60,000 rows');
  await expect(page.getByText('too large to edit here')).toBeVisible();
  await begin(page, { 'Use temperature': '130' });
  await expect(page.locator('.legend').first()).toContainText('190 °C');
  expect(await page.locator('main *').count()).toBeLessThan(6000);
});

test('bounds are calibrated behind a provisional mark, with nothing moving, and exports wait for them', async ({
  page,
}) => {
  await page.addInitScript(() => {
    window.seen = [];
    new MutationObserver(() => {
      const [box, tabs] = ['.answer', '.tabs'].map((part) => document.querySelector(part));
      if (box?.querySelector('strong')) window.seen.push([box.className, tabs.getBoundingClientRect().top]);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  });
  await open(page, 'life');
  await expect(page.getByText('Calibrated bounds, taking the test to have been stopped at a set time')).toBeVisible();
  const seen = await page.evaluate(() => window.seen);
  expect(seen[0][0]).toContain('provisional');
  expect(new Set(seen.map(([, top]) => top)).size).toBe(1);

  await field(page, 'Confidence').fill('90%');
  await field(page, 'Interval type').selectOption('lower');
  const file = await downloadFrom(page, page.getByRole('button', { name: /as CSV/ }));
  const lower = Number(/"B10 life",[\d.]+,([\d.]+)/.exec(String(file.bytes))[1]);
  await expect(answer(page)).toContainText(
    `With 90% confidence, B10 life at 130 °C is at least ${(100 * Math.round(lower / 100)).toLocaleString('en')} h`,
  );
  // The likelihood bound is 14,540 h.
  expect(lower).toBeLessThan(14_400);

  await page.getByText('More options').click();
  await field(page, 'Interval method').selectOption('likelihood');
  await expect(answer(page)).toContainText('is at least 14,500 h');
});

test('checks the bounds on the user’s own test, whose stopping can be overruled', async ({ page }) => {
  await page.goto('./');
  await pasteTable(
    page,
    'Temp,Hours\n85,4646\n85,4780\n85,2523\n105,942\n105,2120\n105,1657\n125,509\n125,684\n125,167',
  );
  await begin(page, { 'Use temperature': '45', 'Life distribution': 'weibull' });
  await tab(page, 'Bounds');
  await button(page, 'Check these bounds').click();
  await expect(page.getByText('From 4,000 simulated tests')).toBeVisible();
  const misses = table(page, 'Misses of B10 life');
  await expect(misses).toContainText(/Likelihood[6-9](\.\d)?%/);
  await expect(misses).toContainText(/Calibrated[23](\.\d)?%[123](\.\d)?%2.5%/);
  await field(page.getByRole('tabpanel'), 'Censoring scheme').selectOption('time');
  await expect(page.locator('.answer')).toContainText('stopped at a set time');
});
