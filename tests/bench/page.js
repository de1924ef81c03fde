import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { CHROMIUM } from '../../e2e/browsers.js';
import { asCsv, bondRows, printTable } from './rows.js';

const server = spawn('node', ['lib/hasten.js', '--port', '0']);
const address = /http\S+/.exec(String((await once(server.stdout, 'data'))[0]))[0];
const browser = await chromium.launch(CHROMIUM);

async function open(route) {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, serviceWorkers: 'block' });
  await page.goto(`${address}#/${route}`);
  await page.locator('.sentence strong').first().waitFor();
  await page.waitForTimeout(2000);
  await page.evaluate(() => {
    window.longest = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) window.longest = Math.max(window.longest, task.duration);
    }).observe({ type: 'longtask' });
  });
  return page;
}

// The browser reports only tasks of 50 ms or more.
const longestTask = (page) => page.evaluate(() => (window.longest ? `${window.longest.toFixed(0)} ms` : 'under 50 ms'));

/**
 * From an input event until the sentence has changed and every plot in view is drawn again and laid out, over 60
 * keystrokes 150 ms apart.
 */
async function keystrokes(route, field, first, step) {
  const page = await open(route);
  const { waits, plots } = await page.evaluate(
    async ([name, from, by]) => {
      const input = document.querySelector(`[name="${name}"]`);
      const inView = [...document.querySelectorAll('.canvas')].filter(
        (each) => each.getBoundingClientRect().top < innerHeight,
      );
      const changeOf = (element) =>
        new Promise((resolve) => {
          const observer = new MutationObserver(() => resolve(observer.disconnect()));
          observer.observe(element, { subtree: true, childList: true, characterData: true });
        });
      const found = [];
      for (let i = 1; i <= 60; i++) {
        const changes = [document.querySelector('.sentence'), ...inView].map(changeOf);
        const began = performance.now();
        input.value = String(Number((from + i * by).toFixed(2)));
        input.dispatchEvent(new Event('input', { bubbles: true }));
        await Promise.all(changes);
        document.body.getBoundingClientRect();
        found.push(performance.now() - began);
        await new Promise((resolve) => setTimeout(resolve, 150));
      }
      return { waits: found.sort((a, b) => a - b), plots: inView.length };
    },
    [field, first, step],
  );
  const row = [route, String(plots), ...[30, 56].map((i) => `${waits[i].toFixed(0)} ms`), await longestTask(page)];
  await page.close();
  return row;
}

async function millionRows() {
  const folder = mkdtempSync(join(tmpdir(), 'hasten-bench-'));
  writeFileSync(join(folder, 'million.csv'), asCsv(bondRows(1e6)));
  const page = await open('life');
  const began = performance.now();
  await page.getByLabel('Choose a file').setInputFiles(join(folder, 'million.csv'));
  await page.locator('.counts', { hasText: '1,000,000 rows' }).waitFor({ timeout: 120_000 });
  const seconds = (performance.now() - began) / 1000;
  await page.waitForTimeout(1500);
  rmSync(folder, { recursive: true });
  return ['life, a file of 1,000,000 rows', '', `${seconds.toFixed(1)} s`, '', await longestTask(page)];
}

try {
  printTable([
    ['Page', 'Plots in view', 'Median wait', '95th percentile', 'Longest task'],
    await keystrokes('plan?example=adhesive', 'units', 100, 1),
    await keystrokes('readings', 'units', 60, 1),
    await keystrokes('demonstration', 'life', 10, 1),
    await keystrokes('life', 'stresses.0.use', 100, 1),
    await keystrokes('degradation', 'stresses.0.use', 0, 1),
    await keystrokes('acceptance', 'threshold', 30, 0.1),
    await keystrokes('pairs', 'units', 100, 3),
    await millionRows(),
  ]);
} finally {
  await browser.close();
  server.kill();
}
