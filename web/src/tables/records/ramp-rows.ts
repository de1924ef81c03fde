// Reads a ramp test, in which the stress rose steadily until each unit broke down. A row has the level that its unit
// reached, and may have the rate of its ramp.
import { warn } from '../account.ts';
import { quoted } from '../text/column.ts';
import { convertByPrefix, convertTemperature, convertTime, rateUnitIn, temperatureUnit } from '../text/units.ts';
import type { Data, WantedStress } from '../types.ts';
import type { CellReader } from './cell-reader.ts';
import { readOutcomes } from './life-rows.ts';
import { readStatus } from './status.ts';

/** Gives the rates in the stress's own unit, for each of the first unit of time that is named. */
function readRates(cells: CellReader, stress: WantedStress): Float64Array {
  const { account } = cells;
  cells.fillDown('rate');
  const { header, label } = cells.column('rate');
  const rates = cells.numbers('rate', (value, written, row) => {
    const unit = rateUnitIn(written.unit || label);
    if (!unit) return written.unit ? cells.reject('rate', row, ' is not a rate, such as 10 V/s.') : value;
    account.timeUnit ??= unit.per;
    const scale = stress.thermal && temperatureUnit(unit.of);
    const inUnit = scale
      ? convertTemperature(value, scale, stress.unit) - convertTemperature(0, scale, stress.unit)
      : convertByPrefix(value, unit.of, stress.unit);
    if (Number.isNaN(inUnit) && stress.unit && unit.of && unit.of !== stress.unit)
      warn(
        account,
        'rate-unit-assumed',
        `${quoted(header)} is in ${unit.of}/${unit.per}, and was taken as ${stress.unit}/${unit.per}.`,
      );
    const rate = (Number.isNaN(inUnit) ? value : inUnit) * convertTime(1, account.timeUnit, unit.per);
    return Number(rate.toPrecision(12));
  });
  const still = rates.findIndex((rate) => !(rate > 0));
  return still < 0 ? rates : cells.reject('rate', still, ' must be a rate above 0.', (_, row) => !(rates[row] > 0));
}

/** "500+" and ">500" are units that withstood that level. */
const WITHSTOOD = /^[>≥] ?|(?<=\d ?\p{L}*) ?[+*]$/u;

export function readRampRows(cells: CellReader, stress: WantedStress): Data {
  const stated = readStatus(cells, false);
  const status = stated ?? new Float64Array(cells.table.rows.length).fill(1);
  const column = cells.column('breakdown');
  const bare = column.cells.map((cell) => cell.replace(WITHSTOOD, ''));
  for (const [row, cell] of column.cells.entries()) {
    if (cell === bare[row]) continue;
    if (stated?.[row] === 1) cells.reject('breakdown', row, ' says that the unit held, but its status that it failed.');
    status[row] = 0;
  }
  cells.assigned.set('breakdown', { ...column, cells: bare });
  const breakdown = cells.levels('breakdown', stress);
  const data: Data = { breakdown, ...readOutcomes(cells, status) };
  if (!stated && cells.account.survivors === 0) {
    const message = 'Nothing marks a unit that held, so every unit was taken to have broken down.';
    const top = breakdown.reduce((most, level) => Math.max(most, level));
    if (breakdown.indexOf(top) === breakdown.lastIndexOf(top)) cells.note(message);
    else
      warn(
        cells.account,
        'status-assumed',
        `${message} Several share the highest level, ${top}; if they held, add a status column or write ${top}+.`,
      );
  }
  if (cells.assigned.has('rate')) data.rate = readRates(cells, stress);
  return data;
}
