// From a plan to its blank data sheet, and from the filled sheet to the analysis.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import {
  answer,
  button,
  downloadFrom,
  dropFile,
  expect,
  field,
  open,
  plot,
  saved,
  settle,
  tab,
  table,
  test,
  unfold,
} from './support.ts';

/** Fills in each row below the header, from the cells that it already has. */
async function filledCsv(page, fill, separator = ',') {
  await settle(page);
  const lines = String((await downloadFrom(page, button(page, 'Blank data sheet as CSV'))).bytes)
    .trim()
    .split('\r\n');
  return lines
    .map((line, i) => {
      if (!/^\d/.test(line)) return line.replaceAll('","', `"${separator}"`);
      const cells = line.replaceAll('"', '').split(',');
      const added = fill(cells, i) ?? [];
      // The last column is for notes.
      return [...cells.slice(0, -1 - added.length), ...added, ''].join(separator);
    })
    .join('\r\n');
}

const factorAt = (celsius, from, energy) =>
  Math.exp((energy / 8.617333e-5) * (1 / (273.15 + from) - 1 / (273.15 + Number(celsius))));
// Evenly spread between 0 and 1, with no pattern in the row.
const spread = (row) => (row * 0.618034) % 1;

test('a plan for the lab’s ovens gives a sheet that opens its analysis', async ({ page }) => {
  await open(page, 'plan?example=ovens');
  await expect(answer(page)).toContainText('24 units at 85 °C for 3,000 h');
  await expect(table(page, 'Which one change would help most')).toContainText('Keep the chamber at 85 °C for 4,500 h');
  await page.getByLabel(/^Capacity, row 1 of/).fill('2');
  await expect(page.getByText('The chambers hold 50 units in all, not 60.').first()).toBeVisible();
  await page.getByLabel(/^Capacity, row 1 of/).fill('24');

  const sheet = await filledCsv(
    page,
    ([, celsius], row) => {
      const life = (400 / factorAt(celsius, 125, 0.7)) * Math.sqrt(-Math.log2(spread(row)));
      const end = celsius === '85' ? 3000 : 1500;
      return life < end ? [Math.round(life), 'F'] : [end, 'S'];
    },
    ';',
  );
  const serials = sheet.match(/^\d+/gm).map(Number);
  expect(serials.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 60 }, (_, i) => i + 1));
  expect(serials[23]).toBeGreaterThan(24);
  await saved(page);
  await dropFile(page, 'ovens.csv', sheet);
  // The guesses put it at 26,400 h.
  await expect(answer(page)).toContainText(/B10 life at 45\s°C is [23]\d,\d00\sh/);
  await expect(field(page, 'Study name')).toHaveValue('Plan 1');
  await expect(page.getByLabel('Warnings')).toHaveCount(0);
});

test('a grid of counts that is half filled opens as a running test, and is brought up to date', async ({ page }) => {
  await open(page, 'plan?example=ovens');
  await field(page, 'When are units checked?').selectOption('list');
  await field(page, 'Read times').fill('168, 504, 1008, 1500');
  await unfold(page);
  await field(page, 'Life goal').fill('1 year');
  await expect(answer(page)).toContainText('at least 1 year');
  await expect(table(page, 'Run sheet')).toContainText('168 / 504');
  const counts = { 168: [0, 0, 2], 504: [0, 2, 6], 1008: [1, 4, 3], 1500: [2, 3, 1] };
  const upTo = (last) => filledCsv(page, ([time]) => (time <= last ? counts[time] : undefined));
  const [half, whole] = [await upTo(504), await upTo(1500)];
  const csv = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  await field(page, 'Open a filled sheet').setInputFiles(csv('half.csv', half));
  await expect(page.locator('.brief')).toContainText('10 failed, 50 censored');
  await expect(answer(page)).toContainText(/B10 life at 45\s°C is/);
  await expect(page.getByLabel('Test still running')).toContainText(/reached 504\sh of 1,500\sh/);
  await button(page, 'Can I stop?').click();
  await expect(page.getByText(/If the 50 survivors run on for 996\sh/)).toBeVisible();
  await expect(page.getByText(/The goal of 1\syear is/)).toBeVisible();
  await tab(page, 'Report');
  await expect(page.getByRole('article')).toContainText('The test is still running.');
  await expect(page.getByRole('article')).toContainText('flatters the bound');
  // The sheet's own list of unit numbers is not data that was left out.
  await expect(page.getByRole('article')).not.toContainText('Left out');
  await tab(page, 'Worksheet');
  await field(page, 'Update with later readings').setInputFiles(csv('whole.csv', whole));
  await expect(page.locator('.brief')).toContainText('24 failed, 36 censored');
  await expect(page.getByLabel('Test still running')).toHaveCount(0);
  await tab(page, 'Report');
  await expect(page.getByRole('article')).toContainText(/The goal of 1\syear is (not )?shown\./);
  await expect(page.getByRole('article')).toContainText('The end of the test did not depend on');
  await expect(page.getByRole('article')).not.toContainText(/flatters|run on/);
  await saved(page);
  await dropFile(page, 'whole.csv', whole);
  await expect(field(page, 'Study name')).toHaveValue('Plan 1 (2)');
});

test('a plan of readings has dates, and its sheet opens its analysis', async ({ page }) => {
  await open(page, 'readings');
  await unfold(page);
  await field(page, 'Start date').fill('2027-02-30');
  await expect(field(page, 'Start date')).toHaveAccessibleDescription(/year-month-day/);
  await field(page, 'Start date').fill('2027-03-01');
  await expect(table(page, 'Run sheet')).toContainText(/168Mon,? 16 Aug 2027/);
  await expect(plot(page, /Expected degradation paths/)).toBeVisible();
  const sheet = await filledCsv(page, ([, celsius, weeks], row) => [
    (300 * 0.5 ** ((weeks * factorAt(Number(celsius) || 0, 130, 0.8)) / 3) + 10 * (spread(row) - 0.5)).toFixed(1),
  ]);
  await dropFile(page, 'seals.csv', sheet);
  // The guesses put it at 379 weeks.
  await expect(answer(page)).toContainText(/Median life at 60\s°C is 3[6-9]\d\sweeks/);
  await expect(page.getByLabel('Warnings')).toHaveCount(0);

  await settle(page);
  await button(page, 'Plan the next readings').click();
  await expect(field(page, 'Activation energy (eV)')).toHaveValue(/^0\.(79|8)/);
  await expect(answer(page)).toContainText('will give median life at 60 °C');
});

test('a workbook of repeated readings opens its analysis once it is filled', async ({ page }) => {
  await open(page, 'readings?example=lamps');
  await settle(page);
  const parts = unzipSync((await downloadFrom(page, button(page, 'Blank data sheet'))).bytes);
  const path = Object.keys(parts).find((name) => /worksheets\/sheet1\.xml$/.test(name));
  const filled = strFromU8(parts[path]).replace(/<row r="(\d+)".*?<\/row>/gs, (row, number) => {
    const [unit, celsius, hours] = [...row.matchAll(/<c r="[ABC]\d+"(?![^>]*t="s")[^>]*><v>(.*?)</g)].map(([, value]) =>
      Number(value),
    );
    if (hours === undefined) return row;
    const loss = ((hours * factorAt(celsius, 105, 0.5)) / 4000) * Math.exp(0.5 * (spread(unit) - 0.5));
    const cell = `<c r="D${number}"><v>${100 * 0.7 ** loss + spread(Number(number)) - 0.5}</v></c>`;
    return row.replace(/<c r="D[^>]*>/, cell);
  });
  await dropFile(page, 'lamps.xlsx', zipSync({ ...parts, [path]: strToU8(filled) }));
  await expect(answer(page)).toContainText(/B10 life at 45\s°C is [56]\d,\d00\sh/);
  await expect(page.locator('.findings')).toContainText('The 45 units were read more than once');
});

test('a plan of two stresses is simulated, analysed, and planned again', async ({ page }) => {
  await open(page, 'plan?example=insulation');
  await expect(plot(page, /Test levels of the two stresses/)).toBeVisible();
  await expect(page.getByLabel('Warnings')).toContainText('cannot check whether one stress changes the effect');
  await tab(page, 'Other plans');
  await expect(table(page, 'Designs compared')).toContainText('2 × 2 factorial');
  await tab(page, 'Wrong guesses');
  await expect(plot(page, /Precision if life and the slope for field/)).toBeVisible();
  await field(page, 'View').selectOption('ratio');
  await expect(page.locator('.finding')).toContainText('The two slopes keep their ratio');
  await tab(page, 'Simulation');
  await settle(page);
  await button(page, 'Analyse one simulated test').click();
  await expect(answer(page)).toContainText('B0.1 life at 120 °C, 80 V/mm is');
  await settle(page);
  await button(page, 'Plan the next test').click();
  await expect(field(page, 'Slope of log life')).toHaveValue(/^-1[0-4]\./);
  await expect(answer(page)).toContainText('life at 120 °C and 80 V/mm');
});

test('a schedule can be made one’s own, and a simulated test of it opens in the analysis', async ({ page }) => {
  await open(page, 'readings?example=adhesive');
  await tab(page, 'Other plans');
  // Shi, Escobar and Meeker's optimum.
  await expect(table(page, 'Schedules compared')).toContainText(/Optimum54\.76\s\/\s70/);
  const promise = await answer(page).innerText();
  await field(page, 'Are the ovens fixed?').selectOption('given');
  await expect(table(page, 'Schedules compared')).toContainText('Your allocation');
  await expect(answer(page)).toContainText(promise.slice(0, 60));
  await tab(page, 'Simulation');
  await settle(page);
  await button(page, 'Analyse one simulated test').click();
  await expect(answer(page)).toContainText('B1 life at 25 °C is');
  await expect(page.locator('.findings')).toContainText('take the exponential path as known');
});
