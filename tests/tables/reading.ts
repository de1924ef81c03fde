import { openFile } from '../../web/src/tables/cells/open.ts';
import { readTable } from '../../web/src/tables/read.ts';
import { wantedBy } from '../../web/src/tools/roles.ts';

export const CELSIUS = [{ relation: 'arrhenius', unit: 'C' }];
export const LIFE = { tool: 'life-fit', stresses: CELSIUS };
export const UNSTRESSED = { tool: 'life-fit', stresses: [] };
export const AGEING = { tool: 'degradation-fit', stresses: CELSIUS };

export async function read(content, choices = {}, request = LIFE) {
  const bytes = new Uint8Array(typeof content === 'string' ? Buffer.from(content) : content);
  return readTable(await openFile('file', bytes), wantedBy(request), choices);
}

export function rowsOf(reading, names = ['stress', 'time', 'status']) {
  if (reading.error) return reading.error;
  const columns = names.map((name) => (name === 'stress' ? reading.data.stress[0] : reading.data[name]));
  return Array.from(reading.data.time, (_, i) => columns.map((column) => column?.[i]).join(' ')).sort();
}

/** Each unit as "stress from..to", "stress time" or "stress time+", with how many there are of it. */
export function livesOf({ data, error }) {
  if (error) return error;
  const lives = {};
  for (const [i, time] of data.time.entries()) {
    const from = data.lastGood?.[i] < time ? `${data.lastGood[i]}..` : '';
    const life = `${data.stress ? `${data.stress[0][i]} ` : ''}${data.status[i] ? from + time : `${time}+`}`;
    lives[life] = (lives[life] ?? 0) + (data.count?.[i] ?? 1);
  }
  return lives;
}

export const codesOf = ({ account }) => account.warnings.map(({ code }) => code);
