// These tests follow degradation readings that no simple path describes, from the table to the report.
import { answer, begin, button, dropFile, expect, field, open, printed, tab, table, test } from './support.ts';

const findings = (page) => page.locator('.findings');
const first = (page) => page.getByLabel('Read this first');
const openModel = (page) => page.locator('summary', { hasText: 'Model' }).click();

/** Paths from 100, at a loss per 100 h for each oven, with an alternating error of 0.2. `bend` curves them. */
const readings = (ovens, bend = (loss) => loss) =>
  [
    'Temp (°C),Hours,Strength',
    ...ovens.flatMap(([celsius, loss]) =>
      Array.from({ length: 9 }, (_, i) => `${celsius},${100 * i},${100 - bend(loss * i) + (i && 0.2 * (-1) ** i)}`),
    ),
  ].join('\n');

async function boundsOf(page) {
  const [, ...ends] = /between ([\d,]+) and ([\d,]+)/.exec(await answer(page).innerText());
  return ends.map((end) => Number(end.replaceAll(',', '')));
}

for (const [example, truth, phrase] of [
  ['leds-rise', 60_000, /they rise by (3\.[6-9]|4)/],
  ['leds-knee', 40_000, /smooth curve of no set shape/],
]) {
  test(`the bounds of ${example} hold the life that it was simulated with`, async ({ page }) => {
    await open(page, `degradation?example=${example}`);
    await expect(findings(page)).toContainText(phrase);
    await expect(first(page)).toHaveCount(0);
    const [lower, upper] = await boundsOf(page);
    expect(lower).toBeLessThan(truth);
    expect(upper).toBeGreaterThan(truth);
    // Bounds this close are of use; any wide enough would hold the truth.
    expect(upper / lower).toBeLessThan(2);
  });
}

test('a contradiction comes before the life, in the report too, and its button cures it', async ({ page }) => {
  await open(page, 'degradation?example=leds-rise');
  const sound = await answer(page).textContent();
  await openModel(page);
  await field(page, 'Settles at first').selectOption('false');
  await field(page, 'Exponent of time').fill('0.5');
  await field(page, 'Method').selectOption('log-loss');
  await expect(field(page, 'Settles at first')).toHaveCount(0);
  await expect(page.getByRole('region', { name: 'Answer' })).toHaveText(
    /^This fit contradicts the readings.*Median life/,
  );
  await expect(button(page, 'Plan the next test')).toBeDisabled();
  await tab(page, 'Checks');
  await expect(table(page, 'The fit against the readings')).toContainText('Contradicts the fit');
  await expect(table(page, 'Checks of the assumptions')).toContainText('lack of fit');
  await tab(page, 'Report');
  expect(await printed(page)).toMatch(/This fit contradicts the readings.*Median life at 60/);
  await tab(page, 'Fit');
  await button(page, 'Let the path follow the readings').click();
  await expect(first(page)).toHaveCount(0);
  await expect(field(page, 'Exponent of time')).toHaveValue('');
  await expect(answer(page)).toHaveText(sound);
});

test('a free path is offered, and then has no exponent, order or choice of method', async ({ page }) => {
  await open(page, 'degradation');
  // The pace trebles after a loss of 8. So far from the threshold, the free path is offered and not taken unasked.
  const bent = (loss) => loss + 2 * Math.max(0, loss - 8);
  await dropFile(
    page,
    'ovens.csv',
    readings(
      [
        [60, 0.5],
        [80, 2],
        [100, 2],
      ],
      bent,
    ),
  );
  await begin(page, { Threshold: '40', 'Use temperature': '40' });
  await button(page, 'Use a free path').click();
  await expect(findings(page)).toContainText('smooth curve of no set shape');
  await expect(findings(page)).not.toContainText(/exponent|order/);
  await expect(field(page, 'Method')).toHaveCount(0);
  await expect(button(page, 'Plan the next readings')).toBeDisabled();
  await tab(page, 'Model');
  await expect(table(page, 'Fitted model')).not.toContainText(/Exponent|Order/);
});

test('one oven is asked for its activation energy, which is not passed off as an estimate', async ({ page }) => {
  await open(page, 'degradation');
  await dropFile(page, 'oven.csv', readings([[100, 4]]));
  await expect(page.getByText(/Still needed:.*activation energy/)).toBeVisible();
  await begin(page, { Threshold: '80', 'Use temperature': '60', 'Activation energy (eV)': '0.5' });
  await expect(field(page, 'Activation energy (eV)')).toBeVisible();
  await field(page, 'Percentiles').fill('50%');
  // 500 h in the oven, times exp(0.5 × 11604.5 × (1/333.15 − 1/373.15)) = 6.47, is 3,230 h.
  await expect(answer(page)).toContainText(
    /Median life at 60\s°C is 3,2\d0\sh.*This assumes an activation energy of 0.5/,
  );
  await expect(answer(page)).not.toContainText('The activation energy is');
  await expect(findings(page)).toContainText('acceleration factor of 6.5');
  await tab(page, 'Model');
  await expect(table(page, 'Fitted model')).toContainText('Activation energy (eV), assumed');
  // The middle of the range is the same 0.5 eV.
  await field(page, 'Activation energy (eV)').fill('0.4-0.6');
  await expect(answer(page)).toContainText(/is 3,2\d0\sh.*assumes an activation energy of 0.4 to 0.6\seV/);
  await expect(table(page, 'Fitted model')).toContainText('within the range given');
  await field(page, 'Activation energy (eV)').fill('0.4 to');
  await expect(field(page, 'Activation energy (eV)')).toHaveAccessibleDescription(/Enter a number such as/);
});

test('a range that the readings rule out is warned of, and a button takes it out', async ({ page }) => {
  await open(page, 'degradation?example=leds-knee');
  await openModel(page);
  await field(page, 'Activation energy (eV)').fill('1.5 to 2 eV');
  await expect(page.getByText(/outside the range of 1.5 to 2 eV/)).toBeVisible();
  await page.getByRole('button', { name: 'Estimate it from the data' }).click();
  await expect(field(page, 'Activation energy (eV)')).toHaveValue('');
  await expect(answer(page)).toContainText('The activation energy is');
});

test('says what is carried on beyond the readings, and can leave out the first of them', async ({ page }) => {
  await open(page, 'degradation?example=leds-knee');
  await expect(findings(page)).toContainText('8 units cross it');
  await expect(findings(page)).not.toContainText('carried on');
  await field(page, 'Percent retained').fill('30%');
  await expect(findings(page)).toContainText('carried on in a straight line, at its last slope');
  await expect(page.locator('.legend').getByText('Carried on past the readings')).toBeVisible();
  await openModel(page);
  await field(page, 'Path model').selectOption('power');
  await expect(findings(page)).toContainText('doubt in its exponent, but not for a knee');
  await field(page, 'Leave out readings before').fill('9000');
  await expect(field(page, 'Leave out readings before')).toHaveAccessibleDescription(/No reading was taken as late/);
  await field(page, 'Leave out readings before').fill('3000');
  await expect(findings(page)).toContainText(/Readings before 3,000\sh are left out/);
});

for (const [example, label] of [
  ['leds-rise', 'Plan the next readings'],
  ['leds-rise', 'Plan the next test'],
  ['leds-knee', 'Plan the next test'],
]) {
  test(`“${label}” takes the fit of ${example}, and notes what it leaves out`, async ({ page }) => {
    await open(page, `degradation?example=${example}`);
    await button(page, label).click();
    await expect(field(page, 'Study name')).toHaveValue(/^Next test after/);
    await expect(answer(page)).toContainText(/100\s°C/);
    await expect(page.getByLabel('Notes')).toHaveValue(/The planner (has no early move|takes the loss as a power)/);
  });
}

const TWO_OVENS = readings([
  [80, 1],
  [100, 4],
]);

async function openWith(page, csv) {
  await open(page, 'degradation');
  await dropFile(page, 'oven.csv', csv);
}

async function expectMedianOfTwoOvens(page) {
  await field(page, 'Percentiles').fill('50%');
  // A loss of 1% in 100 h reaches 30% at 3,000 h.
  await expect(answer(page)).toContainText(/Median life at 80\s°C is (2,9|3,0)\d0\sh/);
}

test('a threshold in per cent for readings that are fractions is blamed, and not the test', async ({ page }) => {
  await openWith(
    page,
    TWO_OVENS.replace(/[\d.]+$/gm, (value) => value / 100),
  );
  await field(page, 'Threshold').fill('70');
  await field(page, 'Use temperature').fill('80');
  await expect(field(page, 'Threshold')).toHaveAccessibleDescription(/start at 1.* and fall, so they never reach 70/);
  await button(page, 'Take it as a percentage').click();
  await begin(page);
  await expectMedianOfTwoOvens(page);
});

test('a threshold that is a fraction for readings in per cent is questioned', async ({ page }) => {
  await openWith(page, TWO_OVENS);
  await begin(page, { Threshold: '0.7', 'Use temperature': '80' });
  await button(page, 'Take it as 70%').click();
  await expectMedianOfTwoOvens(page);
});

test('a life far beyond the readings leads with its lower bound, in the report too', async ({ page }) => {
  await openWith(
    page,
    readings([
      [80, 0.25],
      [100, 1],
    ]),
  );
  await begin(page, { Threshold: '60', 'Use temperature': '60' });
  const led = /^With 97\.5% confidence, B10 life at 60\s°C is at least .*if the path keeps its shape. Do not rely on/;
  await expect(answer(page)).toHaveText(led);
  await expect(answer(page).locator('strong')).toHaveText(/^at least/);
  await expect(page.getByText(/Failure, at 60, lies below all of the readings/).first()).toBeVisible();
  await button(page, 'Give only the median life').click();
  await expect(field(page, 'Percentiles')).toHaveValue('50%');
  await tab(page, 'Report');
  expect(await printed(page)).toMatch(/median life at 60 °C is at least .*Do not rely on/);
  await tab(page, 'Fit');
  // The hotter oven crosses this threshold.
  await field(page, 'Threshold').fill('94');
  await expect(answer(page)).toHaveText(/^Median life at 60\s°C is [\d,]+\sh/);
});

test('a knee in one oven alone is named, and the lower bound says that it rests on it', async ({ page }) => {
  const ovens = [
    [80, 0.5],
    [100, 2],
  ];
  await openWith(
    page,
    readings(ovens, (loss) => loss + 3 * Math.max(0, loss - 8)),
  );
  await begin(page, { Threshold: '70', 'Use temperature': '60' });
  await expect(page.getByText(/a knee only at 100\s°C \(near time 400\)/)).toBeVisible();
  await expect(answer(page)).toHaveText(/at least .*if stress moves the knee.*Do not rely on/);
});

test('an interval too wide to use leads with its lower bound', async ({ page }) => {
  await open(page, 'degradation?example=leds-knee');
  await field(page, 'Use temperature').fill('-60');
  await expect(page.getByText(/The interval is too wide/)).toBeVisible();
  await expect(answer(page)).toHaveText(/^With 97\.5% confidence, median life .* is at least .*Do not rely on/);
});
