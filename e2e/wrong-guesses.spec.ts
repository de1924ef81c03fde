// A life plan under truths other than its guess: the "Wrong guesses" and "Simulation" tabs.
import { load } from '../lib/index.js';
import { button, expect, field, open, plot, settle, tab, table, test } from './support.ts';

const finding = (page) => page.locator('.finding');

async function factors(page) {
  const rows = await table(page, /Precision factor by true life/)
    .locator('tbody tr')
    .all();
  const cells = await Promise.all(rows.map((row) => row.locator('td').allInnerTexts()));
  return cells.map((row) => row.map(Number.parseFloat));
}

test('full ovens lose precision under a wrong guess, though no allocation would do better', async ({ page }) => {
  await open(page, 'plan?example=ovens&tab=guesses');
  await field(page, 'Sample size').fill('72');
  await expect(page.locator('.answer:not(.stale)')).toContainText('24 at 105');
  await expect(finding(page)).toContainText(
    'when life at 125 °C is 2 times the guess and the activation energy is 0.8',
  );
  await settle(page);
  await expect(plot(page, /Precision if life and the activation energy are wrong/)).toBeVisible();
  await expect(page.locator('.legend')).toContainText('No estimate in over 20%');

  // The rows run from 0.9 eV down, and the columns from a quarter of the guessed life up.
  const shown = await factors(page);
  await expect(finding(page)).toContainText(`at worst a factor of ${shown[1][3]}`);

  // The same ovens, planned directly for 0.8 eV, must deliver what the map says of that truth.
  const { delivered } = (await load()).run({
    tool: 'plan',
    distribution: 'weibull',
    stress: { relation: 'arrhenius', unit: 'C', use: 45, high: 125 },
    duration: 1500,
    quantile: 0.1,
    guess: { points: [{ stress: 125, time: 400, p: 0.5 }], slope: 0.8, shape: 2 },
    design: {
      kind: 'given',
      levels: [85, 105, 125].map((stress) => ({ stress, units: 24, duration: stress === 85 ? 3000 : 1500 })),
    },
    delivered: true,
    seed: 7,
  });
  // A cell has 500 tests and two digits, which leaves its log a few percent out.
  expect(Math.abs(Math.log(shown[1][2]) / Math.log(delivered.fourInFive) - 1)).toBeLessThan(0.08);

  await field(page, 'View').selectOption('ratio');
  await settle(page);
  await expect(finding(page)).toContainText('would not give a better allocation to these chambers');
  await expect(page.locator('.canvas')).toHaveCount(0);
});

test('a few read points leave truths with no estimate, and the sentence says so', async ({ page }) => {
  await open(page, 'plan?example=led&tab=guesses');
  await field(page, 'When are units checked?').selectOption('equal');
  await field(page, 'Read points').fill('2');
  await expect(finding(page)).toContainText(/at worst \d+% of tests give no estimate, when life at 220/);
  await expect(table(page, /Precision factor by true life/)).toContainText(/\d+% none/);
});

test('the simulation says when it takes the planning values to be right', async ({ page }) => {
  await open(page, 'plan?example=led&tab=simulation');
  await expect(finding(page)).toContainText('All took the planning values to be exactly right');
});

test('a dependable plan with read points is judged as found, and the tabs agree with the answer', async ({ page }) => {
  await open(page, 'plan?example=capacitor&tab=guesses');
  await expect(finding(page)).toContainText('The answer’s factor of');
  const [, quoted] = /answer’s factor of ([\d.]+\d)/.exec(await finding(page).innerText());
  await expect(page.locator('.sentence')).toContainText(`a factor of ${quoted}`);
  await settle(page);
  await expect(page.locator('.legend')).toContainText('Your uncertainty');
  // A figure for all the truths together must lie between those of the best and the worst.
  const within = (await factors(page)).slice(1, 4).flatMap((row) => row.slice(1, 4));
  expect(Math.min(...within)).toBeLessThan(Number(quoted));
  expect(Math.max(...within.filter(Number.isFinite))).toBeGreaterThan(Number(quoted));

  await field(page, 'View').selectOption('ratio');
  await expect(finding(page)).toContainText(/This plan has at worst \d+% more variance/);

  await tab(page, 'Simulation');
  await expect(finding(page)).toContainText('drawn from within your uncertainty');
  await expect(finding(page)).not.toContainText('factor');
  await button(page, 'Analyse one simulated test').click();
  await expect(page.locator('.sentence')).toContainText('B10 life at 75 °C is');
});
