// The Class B insulation test (Nelson and Hahn 1972), to be written out in many ways.
import writeExcelFile from 'write-excel-file/universal';

const GROUPS = [
  [150, 8064, 0, 10],
  ...[1764, 2772, 3444, 3542, 3780, 4860, 5196].map((hours) => [170, hours, 1, 1]),
  [170, 5448, 0, 3],
  [190, 408, 1, 2],
  [190, 1344, 1, 2],
  [190, 1440, 1, 1],
  [190, 1680, 0, 5],
  [220, 408, 1, 2],
  [220, 504, 1, 3],
  [220, 528, 0, 5],
];

const UNITS = GROUPS.flatMap(([celsius, hours, failed, count]) => Array(count).fill([celsius, hours, failed]));

/** One entry for each of the 40 units. */
export const classB = (write) => UNITS.map(([celsius, hours, failed], i) => write(celsius, hours, failed, i));

export const encode = (text, encoding) => Buffer.from(encoding === 'utf16le' ? `\ufeff${text}` : text, encoding);

export async function workbookOf(sheets) {
  const blob = await writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

export function classBWorkbook() {
  return workbookOf({
    Notes: [
      ['Ovens were checked every', 168],
      ['Report', 12],
    ],
    Data: [
      ['Class B'],
      [],
      ['Temp (°C)', 'Hours', 'Failed'],
      ...classB((celsius, hours, failed) => [celsius, hours, failed === 1]),
    ],
  });
}
