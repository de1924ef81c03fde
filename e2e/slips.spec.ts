import { answer, begin, button, dropFile, expect, field, open, saved, settle, test } from './support.ts';

const named = (page, key) => page.locator(`[name="${key}"]`);
const values = (page) =>
  page.locator('.inputs [name]').evaluateAll((all) => all.map(({ name, value }) => `${name}=${value}`));

test('a number just typed keeps its digits when its unit is chosen, and any other says that it was converted', async ({
  page,
}) => {
  await open(page, 'demonstration?example=chip');
  const life = named(page, 'life');
  await named(page, 'lifeUnit').selectOption('years');
  await expect(life).toHaveValue(/^1\.3689/);
  await expect(life).toHaveAccessibleDescription(/^Converted from 12000\sh\.$/);
  await named(page, 'lifeUnit').selectOption('');
  await expect(life).toHaveValue('12000');

  await life.fill('10');
  await named(page, 'lifeUnit').selectOption('years');
  await expect(life).toHaveValue('10');
  await expect(answer(page)).toContainText(/10\syears/);
  await page.getByRole('button', { name: /^Convert from 10\sh$/ }).click();
  await expect(life).toHaveValue(/^0\.00114/);
});

test('a switch of model and back loses nothing, though something was typed between', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  const [before, sentence] = [await values(page), await answer(page).textContent()];
  await named(page, 'model').selectOption('cycling');
  await named(page, 'stresses.0.test').fill('165');
  await named(page, 'model').selectOption('arrhenius');
  await expect.poll(() => values(page)).toEqual(before);
  await expect(page.locator('.answer:not(.stale) .sentence')).toHaveText(sentence);
});

test('the first step takes a preset and a bare percentage', async ({ page }) => {
  await page.goto('./#/demonstration?new');
  await named(page, 'model').selectOption('peck');
  await named(page, 'usual').selectOption('0.8 3');
  await expect(field(page, 'Activation energy (eV)')).toHaveValue('0.8');
  await expect(field(page, 'Humidity exponent')).toHaveValue('3');
  await named(page, 'life').fill('50000');
  await named(page, 'units').fill('77');
  const levels = { 'Test temperature': '85', 'Test humidity': '85', 'Use temperature': '30', 'Use humidity': '50' };
  await begin(page, { ...levels, Reliability: '95', Confidence: '50', 'Weibull shape': '2' });
  await expect(answer(page)).toContainText(/50% confidence/);
  await expect(answer(page)).toContainText('95%');
});

test('typing is undone a field at a time, by button and by keys, back to the example', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  await expect(button(page, 'Undo')).toBeDisabled();
  const [units, shape] = [named(page, 'units'), named(page, 'shape')];
  await units.selectText();
  await units.pressSequentially('450');
  await shape.fill('3');
  await page.keyboard.press('Control+Z');
  await expect(shape).toHaveValue('2');
  await expect(units).toHaveValue('450');
  await button(page, 'Undo').click();
  await expect(units).toHaveValue('231');
  await expect(field(page, 'Study name')).toHaveValue('Automotive chip');
  await page.keyboard.press('Control+Shift+Z');
  await expect(answer(page)).toContainText('450 units');
  await page.keyboard.press('Control+Y');
  await expect(shape).toHaveValue('3');
  await expect(button(page, 'Redo')).toBeDisabled();
});

test('an edit of a cell, and a row left out, are undone in turn', async ({ page }) => {
  await open(page, 'life?tab=data');
  const cell = field(page, 'Cell B3');
  const before = await cell.inputValue();
  await cell.fill('99');
  await field(page, 'Use row 4').uncheck();
  await button(page, 'Undo').click();
  await expect(field(page, 'Use row 4')).toBeChecked();
  await expect(cell).toHaveValue('99');
  await cell.press('Meta+Z');
  await expect(cell).toHaveValue(before);
});

test('ten years stay ten years for solder joints, and are not quietly ten cycles for another model', async ({
  page,
}) => {
  await open(page, 'demonstration');
  await field(page, 'Required life').fill('10');
  await field(page, 'Acceleration model').selectOption('norris');
  await field(page, 'Standard constants').selectOption({ index: 1 });
  const cycles = { Test: ['0', '100', '48'], Use: ['50', '100', '6'] };
  for (const [place, typed] of Object.entries(cycles))
    for (const [i, name] of ['minimum', 'maximum', 'frequency'].entries())
      await field(page, `${place} ${name}`).fill(typed[i]);
  // Ten years hold 21,915 cycles, and the factor is 1.86604. 21,915 / 1.86604 × √(ln 0.1 / (12 ln 0.9)) is 15,849.
  await expect(answer(page)).toContainText(/12 units for 15,850\scycles.*21,900\scycles \(10\syears\)/);

  await field(page, 'Required life').fill('11');
  await field(page, 'Acceleration model').selectOption('cycling');
  await expect(field(page, 'Required life')).toHaveAccessibleDescription(/now 11\scycles, not 11\syears/);
  await field(page, 'Standard constants').selectOption({ index: 1 });
  await field(page, 'Test temperature range').fill('165');
  await field(page, 'Use temperature range').fill('50');
  await expect(page.getByLabel('Warnings')).toContainText('less than one cycle');
});

test('on a phone, a step test is typed into a sheet that asks for no stress and stays in view', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('./#/life?new');
  await field(page, 'Stress loading').selectOption({ label: 'Step stress or cycles' });
  await expect(field(page, 'Cell A1')).toHaveValue('Time');
  await field(page, 'Cell A2').click();
  await page.keyboard.type('410');
  await page.keyboard.press('Tab');
  await expect(field(page, 'Cell B2')).toBeFocused();
  await page.keyboard.type('F');
  await expect(page.getByText(/1 row: 1 failed/)).toBeVisible();
  await expect(field(page, 'Cell B2')).toBeInViewport();
  const top = async (part) => (await part.boundingBox()).y;
  expect(await top(field(page, 'Cell B2'))).toBeLessThan(await top(field(page, 'Stress loading')));
});

test('a change of what the table holds can be undone and redone, with what was typed before it', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, 'made-up.csv', 'Temp (°C),Hours,Status\n125,900,F\n125,700,F\n150,90,F\n150,70,F');
  await field(page, 'Use temperature').fill('55');
  await field(page, 'The table holds').selectOption('degradation');
  await expect(page).toHaveURL(/#.degradation/);
  await expect(field(page, 'Use temperature')).toHaveValue('');
  await button(page, 'Undo').click();
  await expect(page).toHaveURL(/#.life/);
  await expect(field(page, 'Use temperature')).toHaveValue('55');
  await page.keyboard.press('Control+Z');
  await expect(field(page, 'Use temperature')).toHaveValue('');
  await button(page, 'Redo').click();
  await button(page, 'Redo').click();
  await expect(field(page, 'The table holds')).toHaveValue('degradation');
});

test('a switch made before the answer has come takes its values from that answer', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  // No worker can answer between these two events, since only promises run between them.
  await page.evaluate(async () => {
    for (const [name, value, event] of [
      ['units', '7', 'input'],
      ['find', 'life', 'change'],
    ]) {
      const control = document.querySelector(`[name=${name}]`);
      control.value = value;
      control.dispatchEvent(new Event(event, { bubbles: true }));
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    }
  });
  // The test time that was found for seven units shows the life that was asked for.
  await expect(named(page, 'find')).toHaveValue('life');
  await settle(page);
  await expect(answer(page)).toContainText(/12,000\sh/);
  await button(page, 'Undo').click();
  await expect(named(page, 'find')).toHaveValue('duration');
  await expect(named(page, 'units')).toHaveValue('7');
});

test('a forecast’s settled value is converted with its unit, and says so', async ({ page }) => {
  await open(page, 'life?tab=forecast');
  await field(page, 'Period').fill('8766');
  await saved(page);
  await page.reload();
  await field(page, 'Unit of the period').selectOption('years');
  await expect(field(page, 'Period')).toHaveValue('1');
  await expect(field(page, 'Period')).toHaveAccessibleDescription(/^Converted from 8766/);
  await button(page, 'Keep 8766').click();
  await expect(field(page, 'Period')).toHaveValue('8766');
});

test('after a switch of model, the first blank field is the one marked', async ({ page }) => {
  await open(page, 'demonstration?example=chip');
  await named(page, 'model').selectOption('cycling');
  await expect(page.locator('.inputs [aria-invalid=true]')).toHaveAttribute('name', 'life');
});

test('a field’s own unit may be typed after the number, and another is refused', async ({ page }) => {
  await open(page, 'plan?example=ovens');
  for (const [label, typed, kept] of [
    ['Use temperature', '50C', '50'],
    ['Test length', '3,000 h', '3,000'],
    ['Test length', '12 weeks', '12 weeks'],
  ]) {
    await field(page, label).fill(typed);
    await field(page, label).blur();
    await expect(field(page, label)).toHaveValue(kept);
  }
  await expect(field(page, 'Test length')).toHaveAccessibleDescription(/Type the number alone/);
});
