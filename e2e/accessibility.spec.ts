import AxeBuilder from '@axe-core/playwright';
import { answer, button, expect, field, open, settle, test } from './support.ts';

// A full report gathers most of its tool's tables and plots.
const TOOLS = [
  'plan?tab=report',
  'plan?example=adhesive&tab=simulation',
  'plan?example=led&tab=others',
  'life?tab=report',
  'life?tab=bounds',
  'life?tab=method',
  'demonstration?tab=summary',
  'life?example=exact&tab=data',
  'life?example=modes',
  'life?example=steps',
  'life?example=weak',
  'degradation?tab=report',
  'acceptance?tab=report',
  'acceptance?example=valve&tab=run',
  'pairs',
  'plan?example=insulation',
  'readings',
  'demonstration',
  'pairs?example=finished',
  'methods',
];
const OTHERS = [
  '',
  'lessons',
  'nowhere',
  'plan?new',
  'life?new',
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((number) => `lessons/${number}`),
];

async function expectSound(page, name) {
  await settle(page);
  await page.evaluate(() => {
    for (const details of document.querySelectorAll('details:not(.long)')) details.open = true;
  });
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html.slice(0, 150)}`)).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth),
    `${name} scrolls sideways`,
  ).toBeLessThanOrEqual(0);
  await expect(page.locator('.canvas > svg[role=img][aria-label]')).toHaveCount(await page.locator('.canvas').count());
}

for (const [colorScheme, width] of [
  ['light', 1360],
  ['dark', 390],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 850 } });

    test('every tool passes axe and fits the width', async ({ page }) => {
      test.slow();
      for (const route of TOOLS) {
        await page.goto('about:blank');
        await open(page, route);
        await expectSound(page, route);
      }
    });

    test('every other page does too', async ({ page }) => {
      for (const route of OTHERS) {
        await page.goto('about:blank');
        await page.goto(`./#/${route}`);
        await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
        if (route.includes('/')) {
          await button(page, 'Skip the prediction').click();
          await expect(page.locator('.canvas svg')).toBeVisible();
        }
        await expectSound(page, route);
      }
    });

    test('so does a page with an error, long text and a saved study', async ({ page }) => {
      await open(page, 'life?tab=data');
      await field(page, 'Study name').fill('x'.repeat(300));
      await field(page, 'Cell B3').fill('y'.repeat(300));
      await expect(page.getByRole('alert')).toBeVisible();
      await expectSound(page, 'error');
      await page.goto('./#/');
      await expect(page.getByRole('link', { name: 'xxx' })).toBeVisible();
      await expectSound(page, 'home');
    });
  });
}

test('a test can be planned, and a plot read, by keyboard alone', async ({ page }) => {
  const tabTo = async (target) => {
    await expect(target).toBeVisible();
    for (
      let stops = 0;
      stops < 100 && !(await target.evaluate((element) => element === document.activeElement));
      stops++
    )
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await page.goto('./');
  await tabTo(page.getByRole('link', { name: /Plan an accelerated test/ }));
  await page.keyboard.press('Enter');
  await tabTo(field(page, 'Sample size'));
  await page.keyboard.type('200');
  await expect(answer(page)).toContainText(/120 units at .* factor of \d/);
  await tabTo(page.getByRole('tab', { name: 'Plan', exact: true }));
  await page.keyboard.press('ArrowRight');
  await settle(page);
  await tabTo(page.getByRole('application', { name: /Precision against sample size/ }));
  await expect(page.locator('.readout')).toContainText('Sample size: 50');
  await page.keyboard.press('ArrowRight');
  await expect(page.locator('.readout')).toContainText('Sample size: 54.53');
});
