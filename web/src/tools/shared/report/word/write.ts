// Sets a report's blocks as a Word file, with Word's own headings, captions, lists and tables. It uses no DOM.
import {
  Document,
  Footer,
  HeightRule,
  ImageRun,
  LineRuleType,
  Packer,
  PageNumber,
  Paragraph,
  SimpleField,
  Tab,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TabStopType,
  TextRun,
  WidthType,
} from 'docx';
import { legible } from '../../../../ui/xml-text.ts';
import type { Block, TableCell as Cell, Grid, Picture, Run, Setup } from './blocks.ts';
import { COLOURS, rule, stylesFor, twips } from './styles.ts';

// The text is as wide as it is on the printed page, in CSS pixels.
const TEXT_WIDTH = 680;
// Word measures in twips: 15 to a CSS pixel, and 56.7 to a millimetre.
const WIDTH = 15 * TEXT_WIDTH;
const GUTTER = 300;
const PAPERS = { A4: { width: 11_906, height: 16_838 }, Letter: { width: 12_240, height: 15_840 } };
const MARGINS = { top: 794, bottom: 907, footer: 454 };
// A table of up to this many rows stays on one page.
const SHORT_TABLE = 16;

type Content = Paragraph | Table;

function runsOf(runs: Run[], color?: string): TextRun[] {
  return runs.flatMap(({ text, ...marks }) =>
    legible(text)
      .split('\n')
      .map((line, i) => new TextRun({ ...marks, color, text: line, break: i > 0 ? 1 : undefined })),
  );
}

/** The number is a field, so that Word can renumber it and list it among the figures. */
function caption(kind: string, number: number | undefined, title: string): Paragraph {
  const label = number
    ? [new TextRun(`${kind} `), new SimpleField(`SEQ ${kind} \\* ARABIC`, String(number)), new TextRun('. ')]
    : [];
  return new Paragraph({ style: 'Caption', children: [...label, ...runsOf([{ text: title }])] });
}

function tableOf({ head, rows, widths, small, marked, noted }: Grid, points: number, width: number): Table {
  const total = widths.reduce((sum, each) => sum + each, 0);
  const columnWidths = widths.map((each) => Math.round((width * each) / total));
  const [upright, sideways] = [twips(points, small ? 0.05 : 0.13), twips(points, 0.2)];
  function rowOf(cells: Cell[], row: number): TableRow {
    const heading = row < 0;
    const keepNext = heading || (row < rows.length - 1 ? rows.length <= SHORT_TABLE : noted);
    // A label with nothing beside it is to be filled in by hand.
    const blank = (i: number): boolean =>
      i > 0 && cells[i - 1].label === true && cells[i].runs.every(({ text }) => !text);
    return new TableRow({
      tableHeader: heading || undefined,
      cantSplit: true,
      height: cells.some((_, i) => blank(i)) ? { value: twips(points, 2.6), rule: HeightRule.ATLEAST } : undefined,
      children: cells.map(
        ({ runs, right, label }, i) =>
          new TableCell({
            width: { size: columnWidths[i], type: WidthType.DXA },
            verticalAlign: heading || cells.some((_, j) => blank(j)) ? 'bottom' : undefined,
            shading: !heading && row === marked ? { fill: COLOURS.wash } : undefined,
            borders: { bottom: rule(heading || blank(i) ? COLOURS.muted : COLOURS.line) },
            margins:
              right === false && cells[i - 1]?.right
                ? { left: 4 * sideways, top: upright, bottom: upright }
                : undefined,
            children: [
              new Paragraph({
                style: small ? 'TableData' : 'TableText',
                alignment: right ? 'right' : undefined,
                keepNext,
                children: runsOf(runs, heading || label ? COLOURS.muted : undefined),
              }),
            ],
          }),
      ),
    });
  }
  return new Table({
    width: { size: width, type: WidthType.DXA },
    columnWidths,
    layout: TableLayoutType.FIXED,
    borders: TableBorders.NONE,
    margins: { top: upright, bottom: upright, left: sideways, right: sideways },
    rows: [...(head ? [rowOf(head, -1)] : []), ...rows.map(rowOf)],
  });
}

function pictureOf({ png, aspect, title, description }: Picture): Paragraph {
  const image = new ImageRun({
    type: 'png',
    data: png,
    transformation: { width: TEXT_WIDTH, height: Math.round(TEXT_WIDTH * aspect) },
    altText: { name: legible(title), title: legible(title), description: legible(description) },
  });
  return new Paragraph({ style: 'Figure', children: [image] });
}

/** Sets two parts side by side, in a table with no rules. */
function columnsOf(parts: Content[][]): Table {
  const margins = (i: number): Record<string, number> => ({
    left: (i * GUTTER) / 2,
    right: ((1 - i) * GUTTER) / 2,
    top: 0,
    bottom: 0,
  });
  const width = { size: WIDTH / 2, type: WidthType.DXA };
  return new Table({
    width: { size: WIDTH, type: WidthType.DXA },
    columnWidths: [WIDTH / 2, WIDTH / 2],
    layout: TableLayoutType.FIXED,
    borders: TableBorders.NONE,
    rows: [
      new TableRow({ children: parts.map((children, i) => new TableCell({ children, width, margins: margins(i) })) }),
    ],
  });
}

function bodyOf(all: Block[], { numbered, points }: Setup): Content[] {
  const counts = { Table: 0, Figure: 0 };
  const titled = (kind: keyof typeof counts, title: string): Paragraph =>
    caption(kind, numbered ? ++counts[kind] : undefined, title);
  // A table has no margin of its own, Word joins two that touch, and a cell must end with a paragraph.
  const gap = (ems: number): Paragraph =>
    new Paragraph({ keepNext: true, spacing: { before: 0, line: twips(points, ems), lineRule: LineRuleType.EXACT } });
  function set(blocks: Block[], width: number): Content[] {
    return blocks.flatMap((block, i) => {
      if (block.kind === 'figure') return [titled('Figure', block.title), pictureOf(block)];
      if (block.kind === 'table')
        return [block.title ? titled('Table', block.title) : gap(0.3), tableOf(block, points, width)];
      if (block.kind === 'columns')
        return columnsOf([block.left, block.right].map((part) => [...set(part, (width - GUTTER) / 2), gap(0.1)]));
      const numbering = block.style === 'ListBullet' ? { reference: 'bullets', level: 0 } : undefined;
      // A paragraph stays with the formula or the table that it introduces.
      const next = blocks[i + 1];
      const keepNext =
        (block.style === 'Normal' &&
          (next?.kind === 'paragraph' ? next.style === 'Equation' : next?.kind === 'table')) ||
        undefined;
      return new Paragraph({ style: block.style, numbering, keepNext, children: runsOf(block.runs) });
    });
  }
  return set(all, WIDTH);
}

export function writeWord(blocks: Block[], setup: Setup): Promise<Blob> {
  const size = PAPERS[setup.paper];
  const side = Math.floor((size.width - WIDTH) / 2);
  const footer = new Paragraph({
    style: 'Footer',
    tabStops: [{ type: TabStopType.RIGHT, position: WIDTH }],
    children: [
      ...runsOf([{ text: setup.foot }]),
      new TextRun({ children: [new Tab(), 'Page '] }),
      new TextRun({ children: [PageNumber.CURRENT] }),
      new TextRun(' of '),
      new TextRun({ children: [PageNumber.TOTAL_PAGES] }),
    ],
  });
  const author = legible(setup.author) || 'Hasten';
  const bullet = {
    level: 0,
    format: 'bullet',
    text: '•',
    style: { paragraph: { indent: { left: 280, hanging: 200 } } },
  } as const;
  return Packer.toBlob(
    new Document({
      title: legible(setup.title),
      creator: author,
      lastModifiedBy: author,
      styles: stylesFor(setup.points),
      numbering: { config: [{ reference: 'bullets', levels: [bullet] }] },
      sections: [
        {
          properties: { page: { size, margin: { ...MARGINS, left: side, right: side } } },
          footers: { default: new Footer({ children: [footer] }) },
          children: bodyOf(blocks, setup),
        },
      ],
    }),
  );
}
