// The Forecast tab, from its fields to the report. The table of lives with a constant failure rate is made up.
import AxeBuilder from '@axe-core/playwright';
import { begin, button, dropFile, expect, field, open, plot, saved, settle, tab, table, test } from './support.ts';

const stop = (page) => page.getByRole('region', { name: 'Can I stop?' });
const fleet = (page) => page.getByRole('region', { name: 'How many will come back?' });

async function expectedIn(page, part) {
  await expect(part).toContainText('expect about');
  await settle(page);
  return Number(/expect about ([\d,.]+)/.exec(await part.innerText())[1].replaceAll(',', ''));
}

async function openConstantRate(page) {
  await page.goto('./');
  await dropFile(page, 'lives.csv', 'Hours,Status,Count\n50000,F,5000\n150000,F,5000');
  await field(page, 'Life distribution').selectOption('exponential');
  await begin(page);
  await tab(page, 'Forecast');
}

async function pasteFleet(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await field(page, 'Units, row 1 of Fleet').press('Control+V');
}

test('running on gives the failures at each level, the precision, and how a goal stands', async ({ page }) => {
  await open(page, 'life?tab=forecast');
  await expect(stop(page)).toContainText('Enter a further time');
  await field(page, 'Run on for').fill('3000');
  await expect(stop(page)).toContainText(/If the 23 survivors run on for 3,000\sh.*Four such tests in five/);
  await expect(stop(page)).toContainText(/earning (its|their) keep: 150\s°C/);
  await expect(table(page, /Each level/).getByRole('row')).toHaveCount(5);
  await expect(plot(page, /Failures to come on test/)).toBeVisible();
  await expect(plot(page, /Precision to come/)).toBeVisible();

  // B10 life is estimated at 21,900 h, which is two and a half years.
  await field(page, 'Unit of the goal').selectOption('years');
  await field(page, 'Goal for B10 life').fill('1');
  await expect(stop(page)).toContainText('is shown already');
  await expect(stop(page)).toContainText('flatters the bound');
  await field(page, 'Goal for B10 life').fill('2');
  await expect(stop(page)).toContainText(/is not shown yet.*reaches \d+% after about/);
  await expect(plot(page, /Chance of showing the goal/)).toBeVisible();
  await field(page, 'Run on for').fill('');
  await field(page, 'Goal for B10 life').fill('30');
  await expect(stop(page)).toContainText('is out of reach');
  await expect(stop(page)).not.toContainText(/flatters|survivors/);
});

test('a fleet with a known constant failure rate fails as arithmetic says, at any age', async ({ page }) => {
  // There are 10,000 failures in 10⁹ h, so 1 − exp(−0.08766) = 8.39% fail in a year.
  await openConstantRate(page);
  await expect(stop(page)).toHaveCount(0);
  await field(page, 'Period').fill('12');
  await field(page, 'Unit of the period').selectOption('months');
  await field(page, 'Units in use').fill('1000');
  // The page rounds to a whole number.
  expect(await expectedIn(page, fleet(page))).toBe(84);
  // A typed unit overrules the list. In two years, 1 − exp(−0.17532) = 16.1% fail.
  await field(page, 'Period').fill('2 yr');
  await expect(fleet(page)).toContainText(/about 161 to fail within 2\syears/);
  await field(page, 'Period').fill('12');

  await field(page, 'The units are').selectOption('aged');
  const groups = Array.from({ length: 1000 }, (_, day) => `${day}\t2`);
  await pasteFleet(page, ['Age (days)\tQty', ...groups].join('\n'));
  await expect(fleet(page)).toContainText(/Of 2,000 units aged 0 to 23,976\sh/);
  expect(await expectedIn(page, fleet(page))).toBe(168);
});

test('a test with no survivor is held against its goal, by a one-sided bound', async ({ page }) => {
  // The mean life is 100,000 h, so B10 life is 10,536 h. With 10,000 failures its bound is 1.645% less, at 10,364 h.
  await openConstantRate(page);
  const goal = page.getByRole('region', { name: 'The goal' });
  await field(page, 'Goal for B10 life').fill('10350');
  await expect(goal).toContainText(/10,350\sh is shown\..*at least 10,36\d/);
  await field(page, 'Goal for B10 life').fill('10380');
  await expect(goal).toContainText(/10,380\sh is not shown\./);
});

test('one read gives no forecast until the scatter is assumed', async ({ page }) => {
  await page.goto('./');
  const rows = ['105,0,504,F,3', '105,,504,S,17', '125,0,504,F,15', '125,,504,S,1', '85,,504,S,24'];
  await dropFile(page, 'read.csv', ['Temp (°C),Last good,Hours,Status,Count', ...rows].join('\n'));
  await begin(page, { 'Use temperature': '45' });
  await tab(page, 'Forecast');
  await field(page, 'Run on for').fill('1500');
  await expect(stop(page)).toContainText('No forecast can be made yet');
  await field(page, 'Life distribution').selectOption('exponential');
  await expect(stop(page)).toContainText('expect about');
});

test('a sheet with one read says to keep going, and a goal shown by assumed values says so', async ({ page }) => {
  await page.goto('./');
  const head = ['Temperature (°C),85,125', 'Units started,40,20', 'Read time (h),New failures,New failures'];
  await dropFile(page, 'first.csv', [...head, '216,n/a,1', '1000,,'].join('\n'));
  await begin(page, { 'Use temperature': '45' });
  const running = page.getByRole('region', { name: 'Test still running' });
  await expect(running).toContainText(/40 units in ovens not yet read.*too early/);
  await field(page, 'Activation energy (eV)').fill('0.7');
  await field(page, 'Life distribution').selectOption('exponential');
  await button(page, 'Can I stop?').click();
  await field(page, 'Goal for B10 life').fill('5000');
  await expect(stop(page)).toContainText(
    /is shown already.*only if you are right to assume an activation energy of 0\.7/,
  );
});

test('bad input is marked at its field, and leaves the fit and the last forecast standing', async ({ page }) => {
  await open(page, 'life?tab=forecast');
  await field(page, 'Period').fill('20000');
  await field(page, 'Units in use').fill('500');
  await expect(fleet(page)).toContainText('Of 500 new units');
  await field(page, 'Units in use').fill('2.5');
  await expect(field(page, 'Units in use')).toHaveAccessibleDescription(/whole number/);
  await expect(fleet(page).locator('.stale').first()).toContainText('Of 500 new units');
  await field(page, 'Run on for').fill('-1');
  await expect(field(page, 'Run on for')).toHaveAccessibleDescription(/above 0/);
  await field(page, 'The units are').selectOption('aged');
  await pasteFleet(page, '10\t0\n20\t100');
  await field(page, 'Units, row 2 of Fleet').fill('-3');
  await expect(table(page, 'Fleet')).toHaveAccessibleDescription(/Row 2, Units: /);
  await expect(page.locator('.results')).not.toHaveClass(/stale/);
});

test('what was asked is kept, can be undone, and goes into both reports', async ({ page }) => {
  await open(page, 'life?example=modes&tab=report');
  await expect(page.getByRole('heading', { name: 'In service', exact: true })).toBeVisible();
  await expect(fleet(page)).toBeHidden();
  await tab(page, 'Forecast');
  await field(page, 'Period').fill('20000');
  await field(page, 'Units in use').fill('1000');
  await expect(table(page, 'Failures in use, by mode')).toContainText('Seal leak');
  await field(page, 'Unit of the period').selectOption('days');
  await button(page, 'Undo').click();
  await saved(page);
  await page.reload();
  await expect(fleet(page)).toContainText(/Of 1,000 new units at 60\s°C.*within 20,000\sh/);
  await tab(page, 'Report');
  await expect(fleet(page)).toContainText('Of 1,000 new units');
  await expect(stop(page)).toBeHidden();
  await field(page, 'Full report').check();
  await expect(plot(page, /Failures to come in use/)).toBeVisible();
  await expect(field(page, 'Period')).toBeHidden();
});

for (const [colorScheme, width] of [
  ['light', 1360],
  ['dark', 390],
]) {
  test(`it passes axe and fits the width: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 850 });
    await open(page, 'life?tab=forecast');
    await field(page, 'Run on for').fill('3000');
    await field(page, 'Goal for B10 life').fill('17000');
    await field(page, 'Period').fill('9000');
    await field(page, 'The units are').selectOption('aged');
    await pasteFleet(page, Array.from({ length: 20 }, (_, i) => `50\t${500 * i}`).join('\n'));
    await expect(plot(page, /Failures to come in use/)).toBeVisible();
    await expect(stop(page)).toContainText('The goal of');
    await settle(page);
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth)).toBeLessThanOrEqual(0);
  });
}
