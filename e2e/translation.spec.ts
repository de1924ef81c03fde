// A translated page must say what an untranslated one says, after the same edits.
import { answer, expect, open, settle, test } from './support.ts';
import { translate } from './translator.ts';

// Each tool's field is given a new value, then one that is refused, and then another that is taken.
const EDITS = [
  ['plan', 'stress.use', 'chrome', '80', '85'],
  ['readings', 'stress.use', 'firefox', '45', '35'],
  ['demonstration', 'confidence', 'safari', '80%', '70%'],
  ['acceptance', 'threshold', 'edge', '45', '35'],
  ['pairs', 'units', 'firefox', '45', '350'],
  ['degradation', 'stresses.0.use', 'safari', '300', '35'],
  ['life', 'stresses.0.use', 'chrome', '300', '100'],
  ['life', 'stresses.0.use', 'edge', '300', '100'],
  ['life', 'stresses.0.use', 'firefox', '300', '100'],
  ['life', 'stresses.0.use', 'safari', '300', '100'],
];

/** Lists each passage's characters in sorted order, since a translator may reorder a passage. */
const passages = (page) =>
  page
    .locator('.outcome, .inputs')
    .locator('p, li, th, td, h3, label, figcaption, text')
    .evaluateAll((all) => all.map(({ textContent }) => [...textContent.toUpperCase()].sort().join('').trim()));

for (const [tool, key, style, first, last] of EDITS) {
  test(`${tool} shows current figures when translated as in ${style}`, async ({ page, context }) => {
    const untranslated = await context.newPage();
    const pages = [untranslated, page];
    for (const each of pages) await open(each, tool);
    await settle(page);
    await translate(page, style);
    await expect(page.locator('[translate=no] .sentence, .notranslate .sentence')).toHaveCount(0);
    // A passage that does not change keeps the very nodes of its translation.
    const kept = await page.locator('#app h1').evaluateHandle((heading) => heading.firstChild);

    for (const value of [first, 'x', last]) {
      const before = await passages(untranslated);
      for (const each of pages) await each.locator(`input[name="${key}"]`).fill(value);
      await expect.poll(() => passages(untranslated)).not.toEqual(before);
      await expect(async () => {
        for (const each of pages) await settle(each);
        expect(await passages(page)).toEqual(await passages(untranslated));
      }).toPass({ timeout: 30_000 });
      await expect(answer(page)).not.toHaveText(/[a-z]/);
      await expect(page.locator(`input[name="${key}"]`)).toBeFocused();
    }
    expect(await kept.evaluate((node) => node.isConnected)).toBe(true);
  });
}
