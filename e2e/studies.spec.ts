import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import {
  answer,
  button,
  clipboard,
  downloadFrom,
  dropFile,
  expect,
  field,
  LED,
  LED_ANSWER,
  open,
  pasteTable,
  printed,
  saved,
  settle,
  tab,
  test,
} from './support.ts';

const studyLink = (page, name) => page.getByRole('link', { name, exact: true });

async function withUnits(page, units) {
  await field(page, 'Sample size').fill(units);
  await saved(page);
}

test('a study survives a reload and a closed tab, with its mistakes', async ({ page, context }) => {
  await open(page, LED);
  await withUnits(page, '200');
  await page.reload();
  await expect(answer(page)).toContainText('134 units');
  await field(page, 'Test length').fill('eight hundred');
  await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);

  const again = await context.newPage();
  await again.goto('./#/plan');
  await expect(field(again, 'Test length')).toHaveValue('eight hundred');
  await expect(field(again, 'Sample size')).toHaveValue('200');
});

test('the home page opens, copies, renames and deletes studies, with undo', async ({ page }) => {
  await open(page, 'life?tab=data');
  await field(page, 'Cell B3').fill('1765');
  await saved(page);
  await page.getByRole('link', { name: 'Hasten', exact: true }).click();
  await button(page, 'Rename Failure times 1').click();
  await page.keyboard.type('Oven 3');
  await page.keyboard.press('Enter');
  await button(page, 'Copy Oven 3').click();
  await expect(studyLink(page, 'Oven 3 (copy)')).toBeVisible();
  await button(page, 'Delete Oven 3').click();
  await expect(studyLink(page, 'Oven 3')).toHaveCount(0);
  await button(page, 'Undo').click();
  await studyLink(page, 'Oven 3').click();
  await tab(page, 'Worksheet');
  await expect(field(page, 'Cell B3')).toHaveValue('1765');
});

test('an example or a new table never destroys the user’s data, and Back and Forward work', async ({ page }) => {
  await open(page, 'life');
  await pasteTable(page, 'Temp,Hours\n200,10\n200,20\n150,100\n150,300');
  await expect(page.locator('.counts')).toContainText('4 rows');
  await button(page, 'New study').click();
  await expect(field(page, 'Cell B5')).toHaveValue('');
  await page.goBack();
  await expect(field(page, 'Cell B5')).toHaveValue('300');
  await field(page, 'Open an example').selectOption('class-b');
  await expect(answer(page)).toContainText('21,900');
  await page.goBack();
  await expect(field(page, 'Cell B5')).toHaveValue('300');
  await page.goForward();
  await expect(answer(page)).toContainText('21,900');
});

test('two tabs on one study keep both versions, and say so', async ({ page, context }) => {
  await open(page, LED);
  await withUnits(page, '200');
  const other = await context.newPage();
  await other.goto(page.url());
  await withUnits(other, '300');
  await field(page, 'Sample size').fill('400');
  await expect(page.getByText('changed in another tab')).toBeVisible();
  await saved(page);
  await page.reload();
  await other.reload();
  await expect(field(page, 'Sample size')).toHaveValue('400');
  await expect(field(other, 'Sample size')).toHaveValue('300');
});

const FAULTS = {
  'storage is full': () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  },
  'does not allow storage': () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('denied', 'SecurityError');
    };
  },
};

for (const [reason, fault] of Object.entries(FAULTS)) {
  test(`says when the browser's ${reason}, and offers the download`, async ({ page }) => {
    await page.addInitScript(fault);
    await open(page, LED);
    await field(page, 'Sample size').fill('200');
    await expect(page.getByLabel('Notices')).toContainText(reason);
    await expect(answer(page)).toContainText('134 units');
    const file = await downloadFrom(page, button(page, 'Download the study'));
    expect(JSON.parse(String(file.bytes)).inputs.units).toBe('200');
    await field(page, 'Open an example').selectOption('adhesive');
    await expect(answer(page)).toContainText('212 units');
    await page.goBack();
    await expect(answer(page)).toContainText('134 units');
  });
}

test('a saved file opens again, and runs on the command line', async ({ page }) => {
  await open(page, 'life');
  const file = await downloadFrom(page, button(page, 'Save file'));
  expect(file.name).toBe('class-b-motor-insulation.hasten.json');
  const result = JSON.parse(execFileSync('node', ['lib/hasten.js', 'run', file.path], { encoding: 'utf8' }));
  expect(result.quantiles[0].estimate).toBeCloseTo(21937.66, 1);
  await page.goto('./#/');
  await field(page, 'Open a study file').setInputFiles({
    name: file.name,
    mimeType: 'application/json',
    buffer: file.bytes,
  });
  await expect(answer(page)).toContainText('21,900 h');
});

test('a damaged or newer file gets a message, and leaves current work alone', async ({ page }) => {
  await open(page, LED);
  await withUnits(page, '200');
  const text = readFileSync('tests/fixtures/version-1/plan.hasten.json', 'utf8');
  await dropFile(page, 'cut.json', text.slice(0, 200));
  await expect(page.getByLabel('Notices')).toContainText('damaged or cut short');
  await dropFile(page, 'next.json', text.replace('"version": 1', '"version": 99'));
  await expect(page.getByLabel('Notices')).toContainText('saved by a newer Hasten');
  await expect(answer(page)).toContainText('134 units');
});

test('the file and the link of version 1 still open', async ({ page }) => {
  await page.goto('./#/');
  await field(page, 'Open a study file').setInputFiles('tests/fixtures/version-1/plan.hasten.json');
  await expect(answer(page)).toContainText(LED_ANSWER);
  await page.goto(`./${readFileSync('tests/fixtures/version-1/link.txt', 'utf8').trim()}`);
  await expect(answer(page)).toContainText('21,900 h');
  await expect(answer(page)).toContainText('between 11,500 and 43,500 h');
});

// The bias that linearising repeated readings left in this estimate has been corrected, which takes it just past a rounding.
const CORRECTED = { degradation: '2,280 h' };

// Each has its file, its link, and the sentence that it gave when it was saved.
const saves = [2, 3].flatMap((version) =>
  JSON.parse(readFileSync(`tests/fixtures/version-${version}/links.json`, 'utf8')).map((save) => ({
    ...save,
    version,
  })),
);
for (const { version, name, link, sentence: then } of saves) {
  const sentence = (version === 2 && CORRECTED[name]) || then;
  test(`the file and the link of version ${version} still open: ${name}`, async ({ page }) => {
    await page.goto('./#/');
    await field(page, 'Open a study file').setInputFiles(`tests/fixtures/version-${version}/${name}.hasten.json`);
    await expect(answer(page)).toContainText(sentence);
    await page.goto('about:blank');
    await page.goto(`./${link}`);
    await expect(answer(page)).toContainText(sentence);
  });
}

test('the file and the link of version 3 keep a title block, a goal and a plot’s settings', async ({ page }) => {
  const expectWhole = async () => {
    await tab(page, 'Report');
    const report = page.getByRole('article');
    await expect(report).toContainText(/A made-up capacitor.*Reliability lab.*Test engineer/);
    await expect(report).toContainText('The goal of 8,000 h is shown');
    await expect(report.getByRole('img', { name: 'Capacitor lives (simulated)' })).toContainText('1,000,000');
    expect(await printed(page)).toContain('Page 1 of 1');
  };
  await page.goto('./#/');
  await field(page, 'Open a study file').setInputFiles('tests/fixtures/version-3/life-report.hasten.json');
  await expectWhole();
  await page.goto('about:blank');
  await page.goto(`./${saves.find(({ name }) => name === 'life-report').link}`);
  await expectWhole();
});

test('a link carries the whole study to another browser, and no server sees it', async ({ page, browser, site }) => {
  await open(page, 'life?tab=data');
  await field(page, 'Cell B3').fill('1111');
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await clipboard(page);
  const asked = [];
  site.server.on('request', (request) => asked.push(request.url));
  const other = await browser.newPage();
  await other.goto(link);
  await tab(other, 'Worksheet');
  await expect(field(other, 'Cell B3')).toHaveValue('1111');
  expect(asked.length).toBeGreaterThan(0);
  expect(asked.join()).not.toContain(link.slice(-20));
  await other.close();
});

test('a study too large for a link offers the file, and bad links are refused', async ({ page }) => {
  await open(page, LED);
  await field(page, 'Notes').fill(randomBytes(15_000).toString('base64'));
  await button(page, 'Copy link').click();
  expect((await downloadFrom(page, button(page, 'Save the file'))).name).toContain('.hasten.json');

  const cases = [
    [deflateSync(Buffer.alloc(9e6, 32)).toString('base64url'), 'unpacks to more'],
    [deflateSync('{"format":"hasten-study"}').toString('base64url').slice(0, -6), 'damaged or was cut short'],
    ['A'.repeat(20_000), 'longer than any'],
  ];
  for (const [packed, message] of cases) {
    await page.goto(`./#/link/${packed}`);
    await expect(page.getByRole('alert')).toContainText(message);
  }
});

test('says when the browser will not promise to keep studies, and gives them all as one file', async ({ page }) => {
  await page.addInitScript(() => {
    StorageManager.prototype.persisted = async () => false;
    StorageManager.prototype.persist = async () => {
      window.askedToKeep = true;
      return false;
    };
  });
  await open(page, LED);
  await withUnits(page, '200');
  await page.getByRole('link', { name: 'Hasten', exact: true }).click();
  await pasteTable(page, 'Temp,Hours\n200,10\n200,20\n150,100\n150,300');
  await page.getByRole('link', { name: 'which may clear it' }).click();
  await expect(page.getByText('Safari does after seven days')).toBeVisible();
  expect(await page.evaluate(() => window.askedToKeep)).toBe(true);
  const file = await downloadFrom(page, button(page, 'Download all'));
  for (const name of ['Plan 1', 'Pasted table']) await button(page, `Delete ${name}`).click();
  await expect(page.getByText('None yet')).toBeVisible();
  await dropFile(page, file.name, file.bytes);
  await expect(studyLink(page, 'Plan 1')).toBeVisible();
  await studyLink(page, 'Pasted table').click();
  await expect(field(page, 'Cell B5')).toHaveValue('300');
});

test('a crash is not blamed on the inputs, and the next try works', async ({ page }) => {
  await open(page, LED);
  await settle(page);
  await page.workers()[0].evaluate(() => {
    const { parse } = JSON;
    self.mend = () => Object.assign(JSON, { parse });
    JSON.parse = () => {
      throw new WebAssembly.RuntimeError('staged');
    };
  });
  await field(page, 'Sample size').fill('200');
  await expect(page.getByRole('alert')).toContainText('A fault in Hasten, not in your inputs');
  await expect(page.locator('[aria-invalid=true]')).toHaveCount(0);
  await page.workers()[0].evaluate(() => void self.mend());
  await button(page, 'Try again').click();
  await expect(answer(page)).toContainText('134 units');
});
