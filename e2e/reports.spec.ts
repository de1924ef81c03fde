import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import {
  answer,
  begin,
  button,
  clipboard,
  downloadFrom,
  dropFile,
  expect,
  field,
  LED,
  open,
  pasteTable,
  printed,
  saved,
  settle,
  tab,
  table,
  test,
} from './support.ts';
import { savedAsWord } from './word.ts';

const sheet = (page) => page.getByRole('article', { name: 'Report' });

async function rowsOf(page, title) {
  await expect(table(page, title)).toBeVisible();
  return (await table(page, title).locator('tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim());
}

const ORDER = /Conclusion.*The test.*Assumptions/;

// Each has what its summary says, what the full report adds, and what belongs to a method or a setting that was not used.
const REPORTS = {
  [LED]: [
    ['LED light output', '67 units at 175.9', 'Only 3.4 failures'],
    ['Check of optimality', 'Fisher information', 'Seed 1'],
    /Eyring|minimax|found by a search/,
  ],
  readings: [
    ['90 specimens', 'Unaged', 'Activation energy (eV)'],
    ['Schedules compared', 'Seed 1'],
    /inverse power|was given/,
  ],
  demonstration: [
    ['Requirement', 'Failures allowed 0', 'Acceleration factor'],
    ['binomial', 'no random numbers'],
    /chi-squared|mission profile/,
  ],
  life: [
    ['21,900 h', '17 failed, 23 censored', 'Sigma of log life'],
    ['Kaplan-Meier', 'Seed 1', 'The data as read'],
    /The times are|Eyring|cumulative exposure|ancillary|forecast/i,
  ],
  degradation: [
    ['Polymer elongation (simulated)', 'Activation energy (eV)'],
    ['Arrhenius plot', 'REML', 'The data as read'],
    /noncentral t|spline|Settles at first/,
  ],
  acceptance: [
    ['Optical pickup', 'Fit to the pilot data'],
    ['Operating characteristic', 'binomial'],
    /Readings of this lot/,
  ],
  pairs: [['Two conditions', '34 systems'], ['Fisher information', 'H. C. Park'], /likelihood-ratio/],
};

for (const [route, [said, added, unused]] of Object.entries(REPORTS)) {
  test(`${route} prints a summary on one page and a full report, and Word has the same`, async ({ page }) => {
    await open(page, route);
    await page.evaluate(() => Object.assign(window, { print: () => Object.assign(window, { sent: true }) }));
    await button(page, 'Print report').click();
    await expect(sheet(page)).toContainText('Assumptions');
    const summary = await printed(page, 'Letter');
    for (const phrase of [...said, 'Page 1 of 1']) expect(summary).toContain(phrase);
    expect(summary).toMatch(ORDER);

    await field(page, 'Full report').check();
    await button(page, 'Print or save as PDF').click();
    await page.waitForFunction(() => window.sent);
    const text = await printed(page, 'A4');
    for (const phrase of [...said, ...added, 'Software Hasten ', 'Page 2 of']) expect(text).toContain(phrase);
    expect(text).not.toMatch(unused);
    for (const control of ['Copy link', 'xlsx', 'Choose a file', 'Save as Word']) expect(text).not.toContain(control);

    const word = await savedAsWord(page);
    const shown = (selector) => sheet(page).locator(selector).filter({ visible: true });
    expect(word.styled('Heading1')).toEqual(await shown('.report-section > h2').allTextContents());
    expect(word.cells).toEqual(expect.arrayContaining(await shown('td, dd').allTextContents()));
    expect(word.paragraphs).toEqual(
      expect.arrayContaining(await shown('p, figcaption, .warnings li').allTextContents()),
    );
    expect(word.pictures).toHaveLength(await shown('figure').count());
    // A picture is 180 mm wide, so this many pixels are 300 to the inch.
    for (const png of word.pictures) expect(png.readUInt32BE(16)).toBeGreaterThanOrEqual(2100);
  });
}

test('the counts and times of each oven are those of Nelson and Hahn’s table', async ({ page }) => {
  await open(page, 'life?tab=report');
  expect(await rowsOf(page, 'Units and failures at each level')).toEqual([
    '150 °C 10 0 10 – – 8,064',
    '170 °C 10 7 3 1,764 5,196 5,448',
    '190 °C 10 5 5 408 1,440 1,680',
    '220 °C 10 5 5 408 504 528',
    'All levels 40 17 23 408 5,196 8,064',
  ]);
  expect((await rowsOf(page, 'The data as read'))[0]).toMatch(/^1\. 150 8,064 Censored 10/);
});

test('a step test is given step by step, with its own method', async ({ page }) => {
  await page.goto('./');
  const inputs = {
    load: 'steps',
    steps: '100\t2\n200\t3\n300\t4',
    'stresses.0.relation': 'inverse-power',
    'stresses.0.label': 'V',
    'stresses.0.use': '1',
  };
  const text = 'Hours,Status,Count\n90,F,1\n100,F,1\n150,F,2\n180,S,1\n220,F,3\n260,F,1\n300,S,2';
  const made = { name: 'Made up', sheets: [{ name: '', text }] };
  await dropFile(
    page,
    'steps.hasten.json',
    JSON.stringify({ format: 'hasten-study', version: 2, tool: 'life', name: 'Steps', inputs, table: made }),
  );
  await button(page, 'Print report').click();
  await field(page, 'Full report').check();
  await expect(sheet(page)).toContainText('cumulative exposure');
  // Each row has its level, its times, and the units that entered, failed and were censored, as counted by hand.
  expect(await rowsOf(page, 'in each step')).toEqual(['2 V 0 100 11 2 0', '3 V 100 200 9 2 1', '4 V 200 300 6 4 2']);
  await expect(sheet(page)).toContainText('no random numbers');
  await expect(sheet(page)).not.toContainText('calibrated');
});

test('the title block is optional, is kept with the study, and can be undone', async ({ page }) => {
  await open(page, 'pairs?tab=summary');
  await expect(sheet(page).locator('.title-block dt')).toHaveText(['Date', 'Signature']);
  const given = { Product: 'Pump 7', Organisation: 'The lab', Author: 'A tester', Date: '1 March 2027' };
  for (const [label, text] of Object.entries(given)) await field(page, label).fill(text);
  await field(page, 'Line to sign').uncheck();
  await expect(sheet(page)).not.toContainText('Signature');
  await button(page, 'Undo').click();
  await saved(page);
  await page.reload();
  await expect(sheet(page).locator('.title-block dd')).toHaveText([...Object.values(given), '']);
  await expect(field(page, 'Study name')).toHaveValue(/^Two conditions/);
  const word = await savedAsWord(page);
  expect(word.cells.slice(0, 9)).toEqual([...Object.entries(given).flat(), 'Signature']);
  expect(word.name).toMatch(/^two-conditions.*\.docx$/);
});

test('nothing of the report is fetched until it is opened, nor Word’s writer until it is used', async ({ page }) => {
  const fetched = [];
  page.on(
    'response',
    (response) => /\.(js|css)$/.test(response.url()) && fetched.push(response.text().catch(() => '')),
  );
  const has = async (mark) => (await Promise.all(fetched)).some((text) => text.includes(mark));
  await open(page, 'life');
  await settle(page);
  expect(await has('title-block')).toBe(false);
  await tab(page, 'Report');
  await expect(sheet(page)).toContainText('Assumptions');
  expect([await has('title-block'), await has('wordprocessingml')]).toEqual([true, false]);
  await savedAsWord(page);
  expect(await has('wordprocessingml')).toBe(true);
});

test('a Word file made on a dark phone has the plots of one made on a desk', async ({ page }) => {
  await open(page, 'pairs?tab=summary');
  const [onDesk] = (await savedAsWord(page)).pictures;
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  const [onPhone] = (await savedAsWord(page)).pictures;
  expect(onPhone.equals(onDesk)).toBe(true);
});

test('markup, formulas and control characters stay text in Word, in its plots’ titles too', async ({ page }) => {
  const odd = '=1+1 <w:p>&amp; $& {x}';
  await page.goto('./');
  const text = `Condition,Time,State\n${odd}\u0001,10,failed-1\n${odd}\u0001,20,failed-2\nb,5,failed-1\nb,9,failed-2`;
  const study = {
    tool: 'pairs',
    name: `${odd}\u0000"`,
    notes: 'one\u000b\ntwo\ud800',
    titleBlock: { author: `${odd}\uffff` },
    inputs: { task: 'fit', timeUnit: 'h\u0007' },
    plots: { rates: { title: `${odd}\u0008 plot` } },
    table: { name: odd, sheets: [{ name: '', text }] },
  };
  await dropFile(page, 'odd.hasten.json', JSON.stringify({ format: 'hasten-study', version: 2, ...study }));
  await button(page, 'Print report').click();
  const word = await savedAsWord(page);
  expect(word.styled('Title')).toEqual([`${odd} "`]);
  expect(word.styled('Caption')).toContain(`${odd}  plot`);
  expect(word.cells).toContain(`${odd} `);
  expect(word.paragraphs).toContain('one two ');
  expect(word.pictures).toHaveLength(1);
  expect(await printed(page)).toContain(odd);
});

test('the licences cover Word’s writer and what it bundles', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const name of ['docx (MIT)', 'nanoid (MIT)', 'fflate (MIT)', 'Joyent']) expect(notices).toContain(name);
});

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
  await tab(page, 'Report');
  await expect(page.getByRole('alert')).toContainText('Use temperature');
  await expect(button(page, 'Save as Word')).toHaveCount(0);
  expect(await printed(page)).not.toContain('21,900');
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
