import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { classBWorkbook } from '../tests/tables/class-b.ts';
import { FIREFOX } from './browsers.js';
import {
  answer,
  begin,
  button,
  downloadFrom,
  dropFile,
  expect,
  field,
  LED,
  LED_ANSWER,
  open,
  plot,
  saved,
  settle,
  test,
} from './support.ts';
import { savedAsWord } from './word.ts';

async function importAndExport(page) {
  await dropFile(page, 'lab.xlsx', await classBWorkbook());
  await expect(page.locator('.counts')).toHaveText('40 rows: 17 failed, 23 censored');
  await begin(page, { 'Use temperature': '130' });
  expect(
    String(
      (await downloadFrom(page, page.getByRole('button', { name: /Life at use .* as xlsx/ }))).bytes.subarray(0, 2),
    ),
  ).toBe('PK');
  await settle(page);
  expect((await downloadFrom(page, page.getByRole('button', { name: /as PNG/ }).first())).bytes.length).toBeGreaterThan(
    10_000,
  );
  await button(page, 'Print report').click();
  expect((await savedAsWord(page)).cells).toContain('Activation energy (eV)');
}

/** Makes the served site a new release, in which every hashed file has a new name. */
function release(folder) {
  const assets = join(folder, 'assets');
  const names = readdirSync(assets);
  for (const path of [
    ...names.map((name) => join(assets, name)),
    join(folder, 'index.html'),
    join(folder, 'sw.js'),
  ].filter((each) => /\.(js|html)$/.test(each))) {
    const text = names.reduce((all, name) => all.replaceAll(name, `next-${name}`), readFileSync(path, 'utf8'));
    writeFileSync(
      path,
      text
        .replace('Everything is computed', 'Next release. Everything is computed')
        .replace(/("revision":")(\w)/g, '$1next$2'),
    );
  }
  for (const name of names) renameSync(join(assets, name), join(assets, `next-${name}`));
}

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit, everything works with the server stopped', async ({ page, site }) => {
    await open(page, LED);
    await expect(answer(page)).toContainText(LED_ANSWER);
    await expect(page.getByText('Ready to work offline')).toBeVisible();
    const devtools = await page.context().newCDPSession(page);
    const { errors, data } = await devtools.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    expect(JSON.parse(data)).toMatchObject({ display: 'standalone', start_url: './' });
    site.stop();

    await page.reload();
    await expect(answer(page)).toContainText(LED_ANSWER);
    await field(page, 'Sample size').fill('200');
    await expect(answer(page)).toContainText('134 units');
    for (const route of ['degradation', 'readings', 'demonstration', 'acceptance', 'pairs', 'methods', 'life']) {
      await page.goto('about:blank');
      await open(page, route);
    }
    await importAndExport(page);
    await page.goto('./#/lessons/four-paths');
    await button(page, 'Skip the prediction').click();
    await expect(plot(page, /Each named path/)).toBeVisible();
    expect((await downloadFrom(page, page.getByText('Download Hasten as one file'))).bytes).toEqual(
      readFileSync('dist/hasten.html'),
    );
  });

  test('a new version announces itself, and never mixes with the old or interrupts work', async ({
    page,
    context,
    site,
  }) => {
    await open(page, LED);
    await expect(page.getByText('Ready to work offline')).toBeVisible();
    await field(page, 'Sample size').fill('200');
    await saved(page);
    release(site.folder);

    const other = await context.newPage();
    await open(other, 'plan');
    // The first tab learns of it on being looked at again.
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await expect(page.getByText('A new version of Hasten is ready')).toBeVisible();
    await expect(other.locator('footer')).not.toContainText('Next release');
    await button(other, 'Update now').click();
    await expect(other.locator('footer')).toContainText('Next release');
    await expect(answer(other)).toContainText('134 units');

    // The first tab still runs the old version, and opens a part of it that the server no longer has.
    await page.getByRole('button', { name: 'Plan', exact: true }).click();
    await page.getByRole('link', { name: /redundant pairs/ }).click();
    await expect(answer(page)).toContainText('34 systems');
    await expect(page.locator('footer')).not.toContainText('Next release');
  });

  test('an old version is kept for as long as a tab runs it, while others come and go', async ({
    page,
    context,
    site,
  }) => {
    const versions = (tab) => tab.evaluate(async () => (await caches.keys()).length);
    await open(page, LED);
    await expect(page.getByText('Ready to work offline')).toBeVisible();
    release(site.folder);

    const second = await context.newPage();
    await open(second, LED);
    await button(second, 'Update now').click();
    await expect(second.locator('footer')).toContainText('Next release');
    await second.close();
    const third = await context.newPage();
    await open(third, LED);
    expect(await versions(third)).toBe(2);

    await page.getByRole('button', { name: 'Plan', exact: true }).click();
    await page.getByRole('link', { name: /redundant pairs/ }).click();
    await expect(answer(page)).toContainText('34 systems');
    await expect(page.locator('footer')).not.toContainText('Next release');

    await page.close();
    await third.reload();
    await expect.poll(() => versions(third)).toBe(1);
  });

  test('the first visit goes on working with the server stopped, with no reload', async ({ page, site }) => {
    await open(page, LED);
    await expect(page.getByText('Ready to work offline')).toBeVisible();
    site.stop();
    await open(page, 'life');
    await expect(answer(page)).toContainText('B10 life at 130 °C is');
    await importAndExport(page);
  });
});

for (const tool of ['plan', 'life', 'degradation', 'readings']) {
  test(`at most 500 kB, gzipped, is loaded before the first answer of ${tool}`, async ({ page, site }) => {
    const requests = [];
    site.server.on('request', ({ url }) =>
      requests.push([Date.now(), url.replace('/lab/hasten/', '') || 'index.html']),
    );
    // The page notes the moment of its answer, so that what it asks for because of that answer is not counted.
    await page.addInitScript(() =>
      new MutationObserver(() => {
        if (document.querySelector('.sentence strong')) window.answeredAt ??= Date.now();
      }).observe(document, { childList: true, subtree: true }),
    );
    // These come after the answer. Holding them back shows that it does not wait for them.
    await page.route(/\/(draw|tabs|Prose)-/, () => {});
    await open(page, tool);
    const answeredAt = await page.evaluate(() => window.answeredAt);
    const asked = new Set(requests.filter(([at]) => at <= answeredAt).map(([, path]) => path));
    const bytes = [...asked].reduce((total, path) => total + gzipSync(readFileSync(join(site.folder, path))).length, 0);
    expect([...asked].join()).toContain('.wasm');
    expect([...asked].join()).not.toMatch(/sheet|workbook/i);
    expect(bytes).toBeLessThan(500_000);
  });
}

test('the page runs under a strict policy', async ({ page }) => {
  await open(page, LED);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
});

test('the single file runs from the disk, with its workers, imports and exports', async ({ page, site }) => {
  site.stop();
  await page.goto(`${pathToFileURL('dist/hasten.html')}#/plan?example=led&tab=simulation`);
  await expect(answer(page)).toContainText(LED_ANSWER);
  await expect(page.getByText('Of 10,000 simulated tests')).toBeVisible();
  await field(page, 'Sample size').fill('200');
  await saved(page);
  await page.reload();
  await expect(answer(page)).toContainText('134 units');
  await page.getByRole('button', { name: 'Analyse', exact: true }).click();
  await page.getByRole('link', { name: /Analyse failure times/ }).click();
  await expect(answer(page)).toContainText('B10 life at 130 °C is');
  await importAndExport(page);
});

test('a browser without the WebAssembly features is told which versions have them', async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError('unknown opcode'));
  });
  await page.goto('./#/plan');
  await expect(page.getByText(/Chrome or Edge \d+, Firefox \d+/)).toBeVisible();
  await expect(answer(page)).toHaveCount(0);
});

test('the main journey passes in Firefox, from the site and from the single file', async ({ site }) => {
  const firefox = await puppeteer.launch({ browser: 'firefox', executablePath: FIREFOX });
  try {
    for (const address of [site.address, pathToFileURL('dist/hasten.html')]) {
      const page = await firefox.newPage();
      const faults = [];
      page.on('pageerror', (fault) => faults.push(fault));
      const text = (selector) =>
        page.$eval(selector, (element) => element.textContent.replace(/\s/g, ' ')).catch(() => '');
      await page.goto(`${address}#/plan?example=led&tab=simulation`);
      await expect.poll(() => text('.sentence')).toContain(LED_ANSWER);
      await page.focus('[name=units]');
      await page.keyboard.press('End');
      await page.keyboard.type('0');
      await expect.poll(() => text('.sentence')).toContain('668 units');
      await expect.poll(() => text('.results')).toContain('Of 10,000 simulated tests');
      await page.click('.menu + .menu button');
      await page.locator('nav a[href="#/life"]').click();
      await expect.poll(() => text('.sentence')).toContain('21,900 h');
      await expect.poll(() => text('.canvas')).toContain('Percent failed');
      expect(faults).toEqual([]);
    }
  } finally {
    await firefox.close();
  }
});
