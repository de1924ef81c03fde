import { strFromU8, unzipSync } from 'fflate';
import {
  answer,
  begin,
  button,
  clipboard,
  downloadFrom,
  expect,
  field,
  LED,
  open,
  pasteTable,
  printed,
  settle,
  test,
} from './support.ts';

const REPORTS = {
  plan: [
    'A4',
    'LED light output',
    '67 units at 175.9',
    'Only 3.4 failures',
    'Check of optimality',
    'Fisher information',
  ],
  life: ['Letter', 'Nelson and Hahn', '17 failed, 23 censored', '21,900 h', 'Percent failed', 'Kaplan-Meier'],
  degradation: ['A4', 'Polymer elongation (simulated)', 'Arrhenius plot', 'noncentral t'],
  acceptance: ['Letter', 'Optical pickup', 'Operating characteristic', 'binomial'],
  pairs: ['A4', 'Two conditions', '34 systems', 'linearises the score'],
};

for (const [tool, [format, ...phrases]] of Object.entries(REPORTS)) {
  test(`${tool} prints as a report on ${format}`, async ({ page }) => {
    await open(page, tool === 'plan' ? LED : tool);
    await page.evaluate(() => Object.assign(window, { print: () => Object.assign(window, { sent: true }) }));
    await button(page, 'Print report').click();
    const summary = await printed(page, 'Letter');
    for (const phrase of [phrases[0], 'Inputs', 'Page 1 of 1']) expect(summary).toContain(phrase);
    await field(page, 'Full report').check();
    await button(page, 'Print or save as PDF').click();
    await page.waitForFunction(() => window.sent);
    const text = await printed(page, format);
    for (const phrase of [...phrases, 'Inputs', 'Hasten ', 'Page 2 of']) expect(text).toContain(phrase);
    for (const control of ['Copy link', 'xlsx', 'Choose a file']) expect(text).not.toContain(control);
  });
}

test('the validation page agrees throughout, and prints', async ({ page }) => {
  await open(page, 'methods');
  await expect(answer(page)).toContainText(/^(\d{3}) of \1 figures agree/);
  await expect(page.getByText('DISAGREES')).toHaveCount(0);
  await expect(page.getByRole('table', { name: 'misprinted' })).toContainText('18.18318.138');
  await expect(page.locator('details table')).toHaveCount(await page.locator('details.printed').count());
  const text = await printed(page, 'A4');
  for (const phrase of ['figures agree', 'Table 3: best share by test length', '0.5537', 'Glossary', 'Eigen'])
    expect(text).toContain(phrase);
});

test('a plot saves as SVG and PNG, in light colours even from a dark page', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, 'life');
  await settle(page);
  const svg = String((await downloadFrom(page, button(page, 'Save Lognormal probability plot as SVG'))).bytes);
  expect(svg).toContain('Use: 130');
  expect(svg).toContain('stroke="#155fa8"');
  expect(svg).not.toMatch(/(fill|stroke|color)="var/);
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, 'image/svg+xml').querySelector('parsererror'),
      svg,
    ),
  ).toBeNull();
  const png = (await downloadFrom(page, button(page, 'Save Lognormal probability plot as PNG'))).bytes;
  expect(String(png.subarray(1, 4))).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThan(2000);
});

test('names, notes and cells that look like markup or formulas stay text everywhere', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await open(page, 'pairs?example=finished');
  await pasteTable(
    page,
    `Condition,Time,State,${markup}\n=1+1,10,failed-1,a\n=1+1,20,failed-2,b\n${markup},5,failed-1,c\n${markup},9,failed-2,d`,
  );
  await begin(page, { 'Time unit': 'h' });
  await field(page, 'Study name').fill(markup);
  await field(page, 'Notes').fill(`</p>${markup}`);
  await expect(answer(page)).toContainText(`condition ${markup}`);
  expect(await printed(page, 'A4')).toContain(`</p>${markup}`);

  const title = 'Component failure rates';
  await page.getByRole('button', { name: new RegExp(`^Copy ${title}`) }).click();
  await expect.poll(() => clipboard(page)).toContain("\n'=1+1\t");
  expect(String((await downloadFrom(page, page.getByRole('button', { name: /as CSV/ }))).bytes)).toContain(
    `\n"'=1+1",`,
  );
  const workbook = Object.values(
    unzipSync((await downloadFrom(page, page.getByRole('button', { name: /as xlsx/ }))).bytes),
  )
    .map((part) => strFromU8(part))
    .join();
  expect(workbook).toContain('=1+1');
  expect(workbook).not.toMatch(/<f>|<img/);
  expect(String((await downloadFrom(page, page.getByRole('button', { name: /as SVG/ }))).bytes)).toContain(
    '&lt;img src',
  );

  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  await page.goto(await clipboard(page));
  await expect(field(page, 'Study name')).toHaveValue(markup);
  await page.goto('./#/');
  await expect(page.getByRole('link', { name: markup })).toBeVisible();
  await expect(page.locator('img')).toHaveCount(0);
});

test('an answer that the inputs have left behind is neither printed nor exported', async ({ page }) => {
  await open(page, 'life');
  await field(page, 'Use temperature').fill('hot');
  await expect(page.locator('.answer.stale')).toContainText('21,900');
  expect(await printed(page)).not.toContain('21,900');
  await page.getByRole('button', { name: /as CSV/ }).click();
  await expect(page.getByLabel('Notices')).toContainText('not yet the answer to the present inputs');
});

test('an export that fails says so', async ({ page }) => {
  await open(page, 'life');
  await settle(page);
  await page.evaluate(() => {
    HTMLCanvasElement.prototype.toBlob = (done) => done(null);
  });
  await button(page, 'Save Lognormal probability plot as PNG').click();
  await expect(page.getByLabel('Notices')).toContainText('That could not be saved');
});
