// A plot opens large, is set, picked over and copied, and keeps its settings with its study.
import AxeBuilder from '@axe-core/playwright';
import { button, clipboard, downloadFrom, expect, field, open, plot, saved, settle, tab, test } from './support.ts';

const OWN = 'Lognormal probability plot';
const TITLE = '<b>Lot 7</b> & "others"';

async function enlarge(page, title) {
  await settle(page);
  await button(page, `Enlarge ${title}`).click();
  await expect(page.locator('dialog .canvas svg')).toBeVisible();
  return page.getByRole('dialog');
}

const endOf = (dialog, axis, end) => dialog.getByRole('group', { name: axis }).getByLabel(end);

test('a title and ranges are kept through a reload, a link and the report, and can be undone', async ({ page }) => {
  await open(page, 'life');
  await settle(page);
  const small = await plot(page, OWN).boundingBox();
  const dialog = await enlarge(page, OWN);
  expect((await plot(dialog, OWN).boundingBox()).width).toBeGreaterThan(1.5 * small.width);
  await field(dialog, 'Title').fill(TITLE);
  await endOf(dialog, 'Time (h)', 'Minimum').fill('-5');
  await expect(dialog.getByText('Must be above 0 on a log scale.')).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await endOf(dialog, 'Time (h)', 'Minimum').fill('1000');
  await endOf(dialog, 'Percent failed', 'Minimum').selectOption('0.1%');
  await page.keyboard.press('Escape');
  await expect(button(page, `Enlarge ${TITLE}`)).toBeFocused();

  // Three times of failure in the example lie under 1,000 h: 408 h at two levels, and 504 h.
  const expectSet = async () => {
    await expect(plot(page, TITLE)).toContainText('3 points off the axes');
    await expect(plot(page, TITLE)).toContainText('0.1%');
  };
  await expectSet();
  while (await button(page, 'Undo').isEnabled()) await button(page, 'Undo').click();
  await expect(plot(page, OWN)).not.toContainText('off the axes');
  while (await button(page, 'Redo').isEnabled()) await button(page, 'Redo').click();
  await saved(page);
  await page.reload();
  await expectSet();
  await field(page, 'Life distribution').selectOption('weibull');
  await expect(page.locator('.legend').first()).toContainText('Shape');
  await expectSet();
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  await page.goto(await clipboard(page));
  await expect(page.getByText('Saved once you change it')).toBeVisible();
  await tab(page, 'Report');
  await expectSet();
  await tab(page, 'Life');
  await button(await enlarge(page, TITLE), 'Reset the plot').click();
  await expect(plot(page.getByRole('dialog'), 'Weibull probability plot')).not.toContainText('off the axes');
});

test('a level is picked out, and the picture has the parameters and counts', async ({ page }) => {
  await open(page, 'life');
  await settle(page);
  const level = page.getByRole('button', { name: /^170.°C \(7\/10 failed\)/ });
  const faded = plot(page, OWN).locator('[opacity]');
  await level.click();
  await expect(level).toHaveAttribute('aria-pressed', 'true');
  // These are the other three levels' lines, and their five times of failure.
  await expect(faded).toHaveCount(8);
  await level.click();
  await expect(faded).toHaveCount(0);

  const svg = String((await downloadFrom(page, button(page, `Save ${OWN} as SVG`))).bytes);
  // Nelson gives a sigma of 0.259 in common logs, which is 0.597 in natural ones.
  for (const text of ['Sigma 0.597', '40 units: 17 failed, 23 censored', '(0/10 failed)']) expect(svg).toContain(text);
  await button(page, `Copy ${OWN} as a picture`).click();
  await expect(page.getByText('Copied as a picture')).toBeVisible();
  const width = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType('image/png'))).width;
  });
  expect(width).toBeGreaterThanOrEqual(2100);
});

test('a range on a stress’s own scale puts its ends at the frame', async ({ page }) => {
  await open(page, 'life');
  const dialog = await enlarge(page, 'Life against temperature');
  await endOf(dialog, 'Temperature', 'Minimum').fill('100');
  await endOf(dialog, 'Temperature', 'Maximum').fill('200');
  const drawing = plot(dialog, 'Life against temperature');
  await expect(drawing).toContainText('3 points off the axes');
  const [low, middle, high] = await Promise.all(
    ['100', '140', '200'].map((text) =>
      drawing.locator('text[text-anchor=middle]', { hasText: text }).getAttribute('x').then(Number),
    ),
  );
  // Beyond the levels drawn, the scale runs on straight, which is within a few per cent of 1/T.
  const inverse = (celsius) => 1 / (celsius + 273.15);
  expect((middle - low) / (high - low)).toBeCloseTo((inverse(140) - inverse(100)) / (inverse(200) - inverse(100)), 1);
});

test('the planner’s precision plot marks the factor that its sentence quotes', async ({ page }) => {
  await open(page, 'plan');
  await settle(page);
  const [, quoted] = /factor of ([\d.]*\d)/.exec(await page.locator('.sentence').innerText());
  await page.getByRole('application', { name: /^Precision against test length/ }).focus();
  for (const _ of [1, 2, 3]) await page.keyboard.press('ArrowUp');
  const readout = await page.locator('.readout').innerText();
  expect(readout).toContain('four simulated tests in five');
  expect(Number(/factor: ([\d.]+)/.exec(readout)[1]).toFixed(1)).toBe(quoted);
});

for (const tool of ['life', 'degradation', 'acceptance'])
  test(`no plot of ${tool}’s example leaves a point off its own axes`, async ({ page }) => {
    await open(page, `${tool}?tab=report`);
    await expect(page.locator('.canvas svg').nth(2)).toBeVisible();
    await settle(page);
    await expect(page.getByText('off the axes')).toHaveCount(0);
  });

test('a lesson’s plot opens large, with nothing to set', async ({ page }) => {
  await page.goto('./#/lessons/1');
  await button(page, 'Skip the prediction').click();
  const dialog = await enlarge(page, 'The lives, and the part that is seen');
  await expect(dialog.getByRole('form')).toHaveCount(0);
});
