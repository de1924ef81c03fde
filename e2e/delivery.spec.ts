// What a plan delivers: the search for a dependable plan, the cures, the remedies and the read calendar.
import { answer, button, downloadFrom, expect, field, open, settle, table, test, unfold } from './support.ts';

test('the last plan stays, dimmed, while a dependable one is found, and no other is shown first', async ({ page }) => {
  await open(page, 'plan');
  await settle(page);
  const before = await answer(page).textContent();
  await page.evaluate(() => {
    window.seen = new Set();
    new MutationObserver(() => {
      const dimmed = document.querySelector('.answer.stale') ? 'dimmed ' : '';
      window.seen.add(dimmed + document.querySelector('.sentence').textContent);
    }).observe(document.querySelector('.lead'), { subtree: true, attributes: true, characterData: true });
  });
  await field(page, 'Sample size').fill('200');
  await expect(answer(page)).not.toHaveText(before);
  await settle(page);
  const seen = await page.evaluate(() => [...window.seen]);
  expect(seen).toContain(`dimmed ${before}`);
  expect(new Set(seen.map((text) => text.replace('dimmed ', '')))).toEqual(
    new Set([before, await answer(page).textContent()]),
  );
  await expect(table(page, 'Precision factor delivered')).toContainText(/Dependable\d.*Optimum\d/);
});

test('a real chance of no estimate is said first, and its button cures it', async ({ page }) => {
  await open(page, 'plan');
  await field(page, 'Are the ovens fixed?').selectOption('optimal');
  await field(page, 'When are units checked?').selectOption('equal');
  await field(page, 'Read points').fill('4');
  await field(page, 'By time').fill('100');
  await field(page, 'Shape β').fill('4');
  const first = page.getByLabel('Read this first');
  await expect(first).toContainText('gave no estimate');
  await settle(page);
  await first.getByRole('button').click();
  await expect(field(page, 'Are the ovens fixed?')).toHaveValue('dependable');
  await expect(first).toHaveCount(0);
  await settle(page);
  await expect(page.getByText(/The optimum gives no estimate in|brings the optimum’s factor/)).toBeVisible();
});

test('a longer test that would do worse, with its reads further apart, is not offered', async ({ page }) => {
  await open(page, 'plan');
  await field(page, 'When are units checked?').selectOption({ label: 'At equally spaced read points' });
  await field(page, 'Read points').fill('2');
  await field(page, 'By time').fill('150');
  await field(page, 'Are the ovens fixed?').selectOption({ label: 'Yes: optimum plan for my chambers' });
  await unfold(page);
  await field(page, 'Life goal').fill('1000');
  const longer = page.getByRole('listitem').filter({ hasText: 'A test of' });
  await expect(longer).toContainText('no better', { timeout: 60_000 });
  await expect(longer.getByRole('button')).toHaveCount(0);
  await expect(page.getByText('the reads are then too far apart')).toBeVisible();
});

test('a goal that is unlikely to be shown is offered what would show it', async ({ page }) => {
  await open(page, 'plan?example=adhesive');
  await unfold(page);
  await field(page, 'Life goal').fill('2000');
  const remedies = page.getByRole('region', { name: /What would show the goal/ });
  const longer = remedies.getByRole('listitem').filter({ hasText: 'A test of' });
  const chance = (await longer.locator('strong').innerText()).replace('the chance is ', '');
  await longer.getByRole('button').click();
  await expect(answer(page)).toContainText(`The chance of showing at least 2,000 days is ${chance}.`);
  await expect(remedies).toHaveCount(0);

  await field(page, 'Life goal').fill('4000');
  const missed = page.getByRole('region', { name: 'Your own guesses miss the goal' });
  await expect(missed).toContainText('The guesses put the life at 2,990 days');

  await field(page, 'Life goal').fill('4 years');
  await expect(answer(page)).toContainText('The chance of showing at least 4 years (1,460 days) is');
  await field(page, 'Life goal').fill('4 cycles');
  await expect(page.getByRole('alert')).toContainText('cannot be converted to cycles');
});

test('listed read points reach the run sheet, the calendar and the data sheet', async ({ page }) => {
  await open(page, 'plan');
  await unfold(page);
  await field(page, 'When are units checked?').selectOption('list');
  await field(page, 'Read times').fill('168, 504, 1008, 1848');
  await field(page, 'Start date').fill('2027-03-01');
  await expect(table(page, 'Read calendar')).toContainText(/504Mon,? 22 Mar 2027/);
  await expect(table(page, 'Run sheet')).toContainText('168 / 504 / 1,008 / 1,848');
  await settle(page);
  const sheet = String((await downloadFrom(page, button(page, 'Blank data sheet as CSV'))).bytes);
  expect(sheet).toContain('168,"2027-03-08"');
  expect(sheet).toContain('New failures');
});
