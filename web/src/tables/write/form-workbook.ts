// Writes a form as a workbook to fill in on screen or on paper: ruled, one page wide, with its header frozen and
// repeated on each page. The library writes cells and styles. The rest is added to its XML (ECMA-376, 18.2 and 18.3).
import writeExcelFile, { type CellObject, type Feature, type Row } from 'write-excel-file/universal';
import {
  findElement,
  getOrderOfSiblings,
  getSelfClosingTagMarkup,
  insertElementMarkupAccordingToOrderOfSiblings,
  replaceElement,
  sanitizeTextContent,
} from 'write-excel-file/utility';
import { type Entry, type FormCell, NOT_APPLICABLE, type PaperForm, padded } from './form.ts';
import { columnLetter } from './join.ts';

const SHEET = 'Data sheet';
const SHEET_FILE = 'xl/worksheets/sheet{id}.xml';
// Widths are in characters, and heights in points. A row is high enough to write in by hand.
const PAGE_WIDTH = { portrait: 92, landscape: 132 };
const WIDEST_COLUMN = 24;
const ROW_HEIGHT = 21;
const LINE_HEIGHT = 14;
// Excel refuses a footer of over 255 characters, and each ampersand is doubled there.
const LONGEST_FOOTER = 90;

const RULED = { borderStyle: 'thin', borderColor: '#808080', align: 'center', alignVertical: 'center' } as const;
const GIVEN = '#F2F2F2';
const HEAD = { ...RULED, fontWeight: 'bold', backgroundColor: '#DCE6F1', wrap: true } as const;
const CLOSED = { ...RULED, value: NOT_APPLICABLE, backgroundColor: '#D9D9D9', textColor: '#666666' };

/** Cells are typed, so a user's text is never a formula. Those to be filled in are white. */
function ruled(cell: FormCell): CellObject {
  if (cell === null) return CLOSED;
  if (cell === '') return RULED;
  return { ...RULED, value: cell, backgroundColor: GIVEN, ...(cell instanceof Date && { format: 'ddd d mmm yyyy' }) };
}

/** The last column takes up what is left of the page. */
function pageOf({ columns }: PaperForm): { widths: number[]; orientation: keyof typeof PAGE_WIDTH } {
  const widths = columns.map(({ head, width = 11 }) => Math.max(width, Math.min(head.length + 2, WIDEST_COLUMN)));
  const least = widths.reduce((sum, width) => sum + width, 0);
  // A tenth more is shrunk to fit, and is still easy to read.
  const orientation = least > 1.1 * PAGE_WIDTH.portrait ? 'landscape' : 'portrait';
  widths[widths.length - 1] += Math.max(0, PAGE_WIDTH[orientation] - least);
  return { widths, orientation };
}

function cellsOf({ title, instructions, labelled, columns, blocks, footnotes }: PaperForm, widths: number[]): Row[] {
  const spanning = (cell: CellObject, span: number): Row => [
    { ...cell, columnSpan: span },
    ...Array(span - 1).fill(null),
  ];
  const whole = widths.reduce((sum, width) => sum + width, 0);
  // No spreadsheet fits a merged row to its text, so the height is set here.
  const line = (value: string, fontSize = 10): Row => {
    const lines = Math.ceil((value.length * fontSize) / 11 / whole) || 1;
    const height = Math.ceil((lines * LINE_HEIGHT * fontSize) / 10) + 3;
    const style = { fontSize, height, wrap: true, alignVertical: 'top' } as const;
    return spanning({ ...style, value, ...(fontSize > 10 && { fontWeight: 'bold' }) }, columns.length);
  };
  const headLines = Math.max(...columns.map(({ head }, i) => Math.ceil((head.length + 2) / widths[i])));
  return [
    line(title, 15),
    ...instructions.map((text) => line(text)),
    ...labelled.map(({ label, from, cells }) => [
      ...spanning({ ...HEAD, value: label, align: 'right', indent: 1, height: ROW_HEIGHT }, from),
      ...cells.map((cell): CellObject => ({ ...ruled(cell), fontWeight: 'bold' })),
    ]),
    columns.map(({ head }) => ({ ...HEAD, value: head, height: ROW_HEIGHT + (headLines - 1) * LINE_HEIGHT })),
    ...blocks.flatMap((block) =>
      block.map((row, i) =>
        padded(row, columns.length).map(
          (cell): CellObject => ({
            ...ruled(cell),
            height: ROW_HEIGHT,
            ...(i === 0 && { topBorderStyle: 'medium', topBorderColor: '#000000' }),
          }),
        ),
      ),
    ),
    ...(footnotes.length > 0 ? [[], ...footnotes.map((text) => line(text))] : []),
  ];
}

/** Another entry is only warned of, since the reader takes more forms than a rule can list. */
function validation(entry: Entry, range: string): string {
  const [rule, formula, error] = Array.isArray(entry)
    ? ['type="list"', `"${entry.join(',')}"`, `Choose ${entry.join(' or ')}.`]
    : entry === 'count'
      ? ['type="whole" operator="greaterThanOrEqual"', '0', 'Write the number of units, or 0.']
      : ['type="decimal" operator="greaterThanOrEqual"', '0', 'Write the time on test as a number, and not a date.'];
  return `<dataValidation ${rule} errorStyle="warning" allowBlank="1" showErrorMessage="1" error="${error}" sqref="${range}"><formula1>${formula}</formula1></dataValidation>`;
}

/** `header` is the header's row, counted from 1. */
function validations({ labelled, columns, blocks }: PaperForm, header: number): string[] {
  const last = header + blocks.reduce((sum, block) => sum + block.length, 0);
  return [
    ...labelled.flatMap(({ from, entry }, i) =>
      entry ? validation(entry, columnLetter(from) + (header - labelled.length + i)) : [],
    ),
    ...columns.flatMap(({ entry }, i) =>
      entry ? validation(entry, `${columnLetter(i)}${header + 1}:${columnLetter(i)}${last}`) : [],
    ),
  ];
}

function forPaper(form: PaperForm, header: number, orientation: string): Feature<Blob> {
  const rules = validations(form, header);
  const name = sanitizeTextContent([...form.title].slice(0, LONGEST_FOOTER).join('').replaceAll('&', '&&'));
  const elements = [
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    `<sheetViews><sheetView showGridLines="0" tabSelected="1" workbookViewId="0"><pane ySplit="${header}" topLeftCell="A${header + 1}" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`,
    ...(rules.length > 0 ? [`<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>`] : []),
    '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.35"/>',
    getSelfClosingTagMarkup('pageSetup', { paperSize: 9, orientation, fitToWidth: 1, fitToHeight: 0 }),
    `<headerFooter><oddFooter>&amp;L${name}&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>`,
  ];
  const order = getOrderOfSiblings(SHEET_FILE, 'worksheet') ?? [];
  // A row that is there to be filled in once is not repeated.
  const top = header - form.labelled.filter(({ entry }) => !entry).length;
  const repeated = `<definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">'${SHEET}'!$${top}:$${header}</definedName></definedNames>`;
  return {
    files: {
      transform: {
        [SHEET_FILE]: {
          transform: (xml, _, { sheetIndex }) =>
            (sheetIndex === 0 ? elements : []).reduce(
              (all, element) => insertElementMarkupAccordingToOrderOfSiblings(all, element, order, 'worksheet'),
              xml,
            ),
        },
        'xl/workbook.xml': {
          transformElementAttributes: (tag, attributes, index) =>
            tag === 'sheet' && index === 1 ? { ...attributes, state: 'hidden' } : attributes,
          transform(xml) {
            const names = findElement(xml, 'definedNames');
            if (!names) throw new Error('The workbook has no place for its repeated header.');
            return replaceElement(xml, names, repeated);
          },
        },
      },
    },
  };
}

export function formWorkbook(form: PaperForm): Promise<Blob> {
  const { widths, orientation } = pageOf(form);
  const header = 2 + form.instructions.length + form.labelled.length;
  return writeExcelFile(
    [
      { sheet: SHEET, data: cellsOf(form, widths), columns: widths.map((width) => ({ width })) },
      { sheet: 'Settings', data: form.hidden.map((line) => [line]) },
    ],
    { fontFamily: 'Arial', fontSize: 11, features: [forPaper(form, header, orientation)] },
  ).toBlob();
}
