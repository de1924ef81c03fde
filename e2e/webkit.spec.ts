import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { By, Key } from 'selenium-webdriver';
import { classBWorkbook } from '../tests/tables/class-b.ts';
import { expect, FIRST_PLAN, LED, LED_ANSWER } from './support.ts';
import { test } from './webkit.ts';

test.skip(process.platform !== 'linux', 'WebKitGTK runs on Linux');

function hands(browser) {
  const find = (selector) => browser.findElement(By.css(selector));
  const text = (selector) =>
    browser.executeScript(
      (query) => [...document.querySelectorAll(query)].map((each) => each.textContent.replace(/\s/g, ' ')).join(' '),
      selector,
    );
  return {
    find,
    see: (selector, words) => expect.poll(() => text(selector)).toContain(words),
    press: (name) => browser.findElement(By.xpath(`//button[normalize-space()="${name}" and not(@disabled)]`)).click(),
  };
}

test('WebKit: the main journey, and a study that outlasts a reload', async ({ webkit, site }) => {
  const { find, see } = hands(webkit);
  await webkit.get(site.address);
  await see('.glimpse', 'nine units in ten will last');
  await find('.choice[href="#/plan"]').click();
  await see('.sentence', FIRST_PLAN);
  await webkit.get(`${site.address}#/${LED}`);
  await see('.sentence', LED_ANSWER);
  await see('.canvas', 'Temperature');
  await find('[name=units]').sendKeys(Key.END, '0');
  await see('.sentence', '668 units');
  await find('#tab-simulation').click();
  await see('.results', 'Of 10,000 simulated tests');
  await see('main', 'Saved in this browser');
  await webkit.navigate().refresh();
  await see('.sentence', '668 units');

  for (const tool of ['readings', 'demonstration', 'acceptance', 'pairs', 'degradation', 'life']) {
    await webkit.get('about:blank');
    await webkit.get(`${site.address}#/${tool}`);
    await find('.answer:not(.provisional) .sentence strong');
    await find('.canvas svg path');
  }
  await see('.sentence', '21,900 h');
});

test('WebKit: a workbook, a study file, and a link that is copied and opened', async ({ webkit, site }, info) => {
  const { find, see, press } = hands(webkit);
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath('lab.xlsx'), Buffer.from(await classBWorkbook()));
  await webkit.get(site.address);
  await find('.hero [type=file]').sendKeys(info.outputPath('lab.xlsx'));
  await see('.counts', '40 rows: 17 failed, 23 censored');
  await find('[name="stresses.0.use"]').sendKeys('130');
  await press('Show the answer');
  await see('.sentence', 'B10 life at 130 °C is');

  await webkit.get(`${site.address}#/studies`);
  await find('.studies [type=file]').sendKeys(resolve('tests/fixtures/version-1/plan.hasten.json'));
  await see('.sentence', LED_ANSWER);
  await find('[name=units]').sendKeys(Key.END, '0');
  await see('.sentence', '668 units');
  await press('Copy link');
  await see('[aria-label=Notices]', 'Link copied');
  await webkit.executeScript(() =>
    document.body.prepend(Object.assign(document.createElement('textarea'), { id: 'pasted' })),
  );
  await find('#pasted').sendKeys(Key.chord(Key.CONTROL, 'v'));
  await expect.poll(() => find('#pasted').getProperty('value')).toContain('#/link/');
  const link = await find('#pasted').getProperty('value');
  await webkit.get('about:blank');
  await webkit.get(link);
  await see('.sentence', '668 units');
});
