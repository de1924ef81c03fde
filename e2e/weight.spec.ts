// How much a tool shows at first sight, and how short the ways through it are. The tables here are made up.
import { answer, begin, button, dropFile, expect, field, open, settle, test } from './support.ts';

const TOOLS = ['plan', 'readings', 'demonstration', 'acceptance', 'pairs', 'life', 'degradation'];
const PHONE = { width: 390, height: 844 };
const TABLES = {
  life: 'Temp (°C),Hours,Status\n125,900,F\n125,700,F\n125,1000,S\n150,90,F\n150,70,F\n150,60,F',
  degradation: 'Temp (°C),Hours,Strength\n80,0,100\n80,100,96\n80,200,91\n100,0,101\n100,100,85\n100,200,72',
};

async function expectLight(page, what) {
  await settle(page);
  // A slider only repeats its field, and a small table counts once.
  const count = await page.locator('.field:visible').count();
  expect(count, what).toBeGreaterThan(0);
  expect(count, what).toBeLessThanOrEqual(14);
}

for (const tool of TOOLS) {
  test(`${tool} opens with at most 14 fields`, async ({ page }) => {
    await open(page, tool);
    await expectLight(page, 'the example');
    await page.goto(`./#/${tool}?new`);
    await expect(page.getByRole('form', { name: 'First step' })).toBeVisible();
    await expectLight(page, 'a new study');
    if (!TABLES[tool]) return;
    await dropFile(page, 'test.csv', TABLES[tool]);
    await expect(page.locator('.counts')).toBeVisible();
    await expectLight(page, 'a new table');
  });

  test(`on a phone, ${tool} has its inputs one tap from its answer, and back`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    await open(page, tool);
    await settle(page);
    await expect(button(page, 'Inputs')).toBeInViewport();
    await button(page, 'Inputs').click();
    await expect(page.getByRole('form', { name: 'Inputs' })).toBeFocused();
    await expect(page.locator('.inputs .field').first()).toBeInViewport();
    const [above, form] = [await page.locator('.answer').boundingBox(), await page.locator('.inputs').boundingBox()];
    expect(form.y, 'the answer covers no input').toBeGreaterThanOrEqual(above.y + above.height);
    await expect(button(page, 'Answer')).toBeInViewport();
    await button(page, 'Answer').click();
    await expect(answer(page)).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole('tablist')).toBeInViewport();
  });
}

const STEPS = 'Volts,Hours\n3,280\n3,310\n3,330\n4,352\n4,360\n4,366\n5,371\n5,374\n5,378\n6,381\n6,385';

test('a step test is asked about first, and is put right from its warning if that is missed', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'steps.csv', STEPS);
  await expect(field(page, 'Stress loading')).toHaveValue('constant');
  await begin(page, { 'Use level of “Volts”': '2' });
  await expect(page.locator('.answer-start')).toBeFocused();
  await button(page, 'The stress rose in steps').click();
  await expect(field(page, 'Stress loading')).toHaveValue('steps');
  await page.evaluate(() => navigator.clipboard.writeText('250\t2\n350\t3\n370\t4\n380\t5\n390\t6'));
  await page.getByLabel(/^Until \(h\), row 1 of/).press('Control+V');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.getByText('gets longer as the stress rises')).toHaveCount(0);
  await expect(answer(page)).toContainText('B10 life at 2 V');
});

test('on a phone, the run sheet and a worksheet’s status need no scrolling sideways', async ({ page }) => {
  await page.setViewportSize(PHONE);
  const expectWithin = async (locator) => {
    const { x, width } = await locator.boundingBox();
    expect(x + width).toBeLessThan(PHONE.width);
  };
  await open(page, 'plan');
  const sheet = page.getByRole('table', { name: 'Run sheet' });
  await expectWithin(sheet.locator('td').last());
  // This is the height of a label and one line of read times.
  expect((await sheet.locator('td', { hasText: '/' }).first().boundingBox()).height).toBeLessThan(50);
  await open(page, 'life?tab=data');
  await expectWithin(page.getByRole('columnheader', { name: 'Status' }));
});

test('on a phone, the first step warns before its button, and takes another file', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.goto('./');
  await dropFile(
    page,
    'lots.csv',
    'Temp (°C),Hours,Supplier\n125,900,A\n125,700,B\n125,800,A\n150,90,B\n150,70,A\n150,60,B',
  );
  const top = async (locator) => (await locator.boundingBox()).y;
  expect(await top(page.getByRole('list', { name: 'Warnings' }))).toBeLessThan(
    await top(button(page, 'Show the answer')),
  );
  const other = { name: 'other.csv', mimeType: 'text/csv', buffer: Buffer.from(STEPS) };
  await field(page, 'Choose another file').setInputFiles(other);
  await expect(field(page, 'Study name')).toHaveValue('other');
});

test('a doubtful coding of censoring is asked about once', async ({ page }) => {
  await page.goto('./');
  const rows = ['125,300,0', '125,500,0', '125,900,1', '125,900,1', '150,60,0', '150,80,0', '150,200,1', '150,200,1'];
  await dropFile(page, 'coded.csv', ['Temp (°C),Hours,Status', ...rows].join('\n'));
  await expect(page.getByRole('alert').getByRole('button')).toHaveText(['"0" marks a failure', '"1" marks a failure']);
  await expect(page.getByText('Say which entry marks a failure')).toHaveCount(1);
});

test('a level with no unit reads naturally, in the answer and in the core’s warnings', async ({ page }) => {
  for (const [name, level] of [
    ['centimeters', '90 centimeters'],
    ['bias', 'bias = 90'],
  ]) {
    await page.goto('./');
    await dropFile(page, `${name}.csv`, `Hours,${name}\n900,30\n700,30\n800,30\n90,60\n70,60\n60,60`);
    await begin(page, { [`Relation for “${name}”`]: 'inverse-power', [`Use level of “${name}”`]: '90' });
    await expect(answer(page)).toContainText(`B10 life at ${level} is`);
    await expect(page.getByText(`The use level, ${level}, is above`)).toBeVisible();
  }
});

test('a table never shows other bounds than the sentence, once those are final', async ({ page }) => {
  await open(page, 'life');
  await settle(page);
  // Each frame in which the sentence is final notes its bounds, and those that can be read in the table's row for B10.
  await page.evaluate(() => {
    window.seen = new Map();
    const look = () => {
      const row = [...document.querySelectorAll('#panel tr')].find((each) => each.textContent.startsWith('B10'));
      const cells = [...row.querySelectorAll('td.bound')];
      const legible = cells.filter((cell) => getComputedStyle(cell).color !== 'rgba(0, 0, 0, 0)');
      if (document.querySelector('.lead[aria-busy=false]'))
        for (const { textContent } of legible)
          window.seen.set(textContent, document.querySelector('.sentence').textContent);
      requestAnimationFrame(look);
    };
    look();
  });
  await field(page, 'Use profile').selectOption('profile');
  await field(page, 'Time spent, row 2 of Mission profile').fill('100');
  await page.getByLabel(/^Temperature.*row 2 of/).fill('160');
  await expect(answer(page)).toContainText('under your mission profile');
  await expect.poll(() => page.evaluate(() => window.seen.size)).toBeGreaterThanOrEqual(4);
  await settle(page);
  for (const [bound, sentence] of await page.evaluate(() => [...window.seen])) expect(sentence).toContain(bound);
});
