import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { serve } from '../web/cli/serve.ts';

export { expect };

export const test = base.extend({
  /** A copy of the site, served from a sub-path, which a test may change or stop. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const root = mkdtempSync(join(tmpdir(), 'hasten-site-'));
    const folder = join(root, 'lab/hasten');
    cpSync('dist', folder, { recursive: true });
    const { server, address } = await serve(root, 0);
    const stop = () => {
      server.close();
      server.closeAllConnections();
    };
    await use({ address: `${address}lab/hasten/`, folder, server, stop });
    stop();
    rmSync(root, { recursive: true });
  },
  baseURL: ({ site }, use) => use(site.address),

  /** Every test also checks that the console stays clean, and that nothing is asked of another origin. */
  context: async ({ context, site }, use) => {
    const complaints = [];
    context.on('weberror', (error) => complaints.push(error.error().stack));
    context.on('console', (message) => {
      if (['error', 'warning'].includes(message.type()) && !message.text().includes('blocked by Playwright'))
        complaints.push(message.text());
    });
    context.on('request', (request) => {
      if (!request.url().startsWith(site.address) && !/^(blob|data|file):/.test(request.url()))
        complaints.push(request.url());
    });
    await use(context);
    expect(complaints).toEqual([]);
  },
});

export const answer = (page) => page.locator('.sentence');
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const table = (page, name) => page.getByRole('table', { name });
export const plot = (page, name) => page.getByRole('img', { name });

export const LED_ANSWER = '67 units at 175.9 °C and 33 at 220 °C';

/** The address of the paper's example, and the answer of the one on which the planner opens. */
export const LED = 'plan?example=led';
export const FIRST_PLAN = 'Four tests in five will give B10 life at 75 °C to within';

/** Opens every folded section of the form. */
export async function unfold(page) {
  const folded = page.locator('.fold:not([open]) > summary');
  while ((await folded.count()) > 0) await folded.first().click();
}

export async function open(page, route) {
  await page.goto(`./#/${route}`);
  await expect(answer(page).locator('strong').first()).toBeVisible();
}

/** Waits until every grid and simulation is done, and every plot drawn. */
export async function settle(page) {
  await expect(page.locator('.progress.running, [aria-busy=true], .canvas:empty')).toHaveCount(0);
}

export async function saved(page) {
  await expect(page.getByText('Saved in this browser')).toBeVisible();
}

export async function downloadFrom(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return {
    name: download.suggestedFilename(),
    path: await download.path(),
    bytes: readFileSync(await download.path()),
  };
}

export async function dropFile(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.dispatchEvent('#app h1', 'drop', { dataTransfer });
}

export async function pasteTable(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await button(page, 'Paste').click();
  await page.keyboard.press('Control+V');
  await expect(field(page, 'Study name')).toHaveValue(/^Pasted table/);
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Answers a new study's first step. */
export async function begin(page, given = {}) {
  for (const [label, value] of Object.entries(given)) {
    const control = page.getByRole('form', { name: 'First step' }).getByLabel(label, { exact: true });
    if (await control.evaluate((element) => element.tagName === 'SELECT')) await control.selectOption(value);
    else await control.fill(value);
  }
  await button(page, 'Show the answer').click();
  await expect(page.getByRole('tablist')).toBeVisible();
}

export async function printed(page, format = 'A4') {
  await settle(page);
  const text = execFileSync('pdftotext', ['-', '-'], { input: await page.pdf({ format }), encoding: 'utf8' });
  return text.replace(/\s+/g, ' ');
}
