// Life when the distribution, the slope or the relation is in doubt, or no estimate exists. The tables are made up.
import {
  answer,
  begin,
  button,
  downloadFrom,
  dropFile,
  expect,
  field,
  open,
  plot,
  settle,
  tab,
  table,
  test,
} from './support.ts';

const VOLTS = `Voltage (V),Hours\n${['20,900', '20,1400', '20,1700', '20,2100', '20,2600', '30,120', '30,190', '30,260', '30,310', '30,400'].join('\n')}`;

async function start(page, text, given) {
  await page.goto('./');
  await dropFile(page, 'test.csv', text);
  await begin(page, given);
}

async function figuresIn(page, title, row) {
  await settle(page);
  const cells = await table(page, title).getByRole('row', { name: row }).getByRole('cell').allInnerTexts();
  return cells.map((text) => Number(text.replaceAll(',', '')));
}

test('a new study is not sure of its distribution, and its bounds take in those of both', async ({ page }) => {
  await start(page, VOLTS, { 'Use level of “Voltage”': '8' });
  await expect(answer(page)).toContainText('Weibull or lognormal life, of which Weibull fits better');
  const both = await figuresIn(page, 'Life at use', /^B10/);
  const weibull = await figuresIn(page, 'under each distribution', /^Weibull/);
  const lognormal = await figuresIn(page, 'under each distribution', /^Lognormal/);
  expect(both).toEqual([weibull[0], Math.min(weibull[1], lognormal[1]), Math.max(weibull[2], lognormal[2])]);
  await expect(page.getByText(/Not knowing which is right makes up \d+%/)).toBeVisible();

  await field(page, 'Life distribution').selectOption('lognormal');
  await expect(table(page, 'under each distribution')).toBeHidden();
  expect(await figuresIn(page, 'Life at use', /^B10/)).toEqual(lognormal.slice(0, 3));
});

test('the other relation’s life is shown, and a button takes it up', async ({ page }) => {
  await start(page, VOLTS, { 'Use level of “Voltage”': '4' });
  await expect(page.getByText('The data cannot tell them apart')).toBeVisible();
  const [exponential] = await figuresIn(page, 'under each relation', /^Exponential/);
  await button(page, 'Use the exponential relation').click();
  await expect(answer(page)).toContainText(`B10 life at 4 V is ${exponential.toLocaleString('en')} h`);
});

test('failures in one oven give a lower bound, and a range for the slope gives an estimate', async ({ page }) => {
  await open(page, 'life?example=hottest');
  await expect(answer(page)).toContainText(/B10 life at 45\s°C is at least [\d,]+\sh\.\s+The data give no estimate/);
  await expect(plot(page, /Life in service has no estimate/)).toBeVisible();
  await expect(button(page, 'Plan the next test')).toBeDisabled();
  const file = await downloadFrom(page, page.getByRole('button', { name: /Life at use.* as CSV/ }));
  expect(String(file.bytes)).toMatch(/"B10 life",("")?,[\d.]+,("")?\r?\n/);
  for (const name of ['Reliability', 'Model', 'Bounds']) {
    await tab(page, name);
    await settle(page);
    await expect(page.getByRole('tabpanel')).not.toContainText(/NaN|null|undefined/);
  }

  await button(page, 'Give a range for the activation energy').click();
  await page.keyboard.type('0.6 to 0.8');
  await expect(answer(page)).toContainText(/it is between .* assumes an activation energy of 0.6 to 0.8/);
  // Survivors in the cooler ovens always favour the steepest slope.
  await expect(answer(page)).toContainText('The estimate is for an activation energy of 0.8 eV, the top of its range');
  await button(page, 'Check these bounds').click();
  await expect(table(page, 'Misses of B10').getByRole('rowheader')).toHaveText(['Likelihood', 'Calibrated']);

  await page.getByText('More options').click();
  await field(page, 'Interval method').selectOption('wald');
  await button(page, 'Use calibrated bounds').click();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('data outside the range say so, and a button frees the slope', async ({ page }) => {
  await open(page, 'life?example=class-b');
  await page.getByText('Assumed values').click();
  await field(page, 'Activation energy (eV)').fill('0.3-0.4');
  await expect(page.getByLabel('Warnings')).toContainText('outside the range of 0.3 to 0.4 eV');
  await button(page, 'Estimate it from the data').click();
  await expect(answer(page)).toContainText('B10 life at 130 °C is 21,900 h');
});

test('one oven bounds nothing at another temperature, and offers the life at its own', async ({ page }) => {
  await start(page, 'Temp (°C),Hours\n125,300\n125,450\n125,600\n125,800', { 'Use temperature': '45' });
  await expect(page.getByRole('alert')).toContainText('No estimate exists: The effect of stress cannot be estimated');
  await expect(field(page, 'Activation energy (eV)')).toBeVisible();
  await button(page, 'Give the life at the tested level').click();
  await expect(answer(page)).toContainText(/^B10 life under the tested conditions is \d+\sh/);
});
