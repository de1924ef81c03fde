// Reads the report as it stands on the page into blocks. What the page hides is left out, so the styles that decide
// what is printed decide this too.
import { pictureOf } from '../../../../plots/export.ts';
import type { Block, Grid, Run, Style, TableCell } from './blocks.ts';

const isShown = (element: Element): boolean =>
  !element.matches('.unseen') && getComputedStyle(element).display !== 'none';

const MARKS: Record<string, Omit<Run, 'text'>> = {
  STRONG: { bold: true },
  I: { italics: true },
  EM: { italics: true },
  SUB: { subScript: true },
  SUP: { superScript: true },
};

function runsOf(node: Node, marks: Omit<Run, 'text'> = {}): Run[] {
  if (!(node instanceof Element)) return node instanceof Text ? [{ ...marks, text: node.data }] : [];
  if (node.matches('button, .unprinted')) return [];
  if (node.matches('.tag')) return [{ text: ` (${node.textContent})` }];
  return [...node.childNodes].flatMap((child) => runsOf(child, { ...marks, ...MARKS[node.tagName] }));
}

// The first that matches decides.
const STYLES: [selector: string, style: Style][] = [
  ['.title', 'Title'],
  ['.kicker', 'Subtitle'],
  ['.report-section > h2', 'Heading1'],
  ['h2, h3, h4', 'Heading2'],
  ['.sentence', 'Conclusion'],
  ['.warnings li, .problem, .caution', 'Warning'],
  ['li', 'ListBullet'],
  ['.equation', 'Equation'],
  ['.note, .help, figcaption', 'Note'],
  ['p', 'Normal'],
];

const cellOf = (cell: Element): TableCell => ({
  runs: runsOf(cell),
  right: cell.matches('.number'),
  label: cell.matches('dt'),
});
const widthsOf = (cells: Element[]): number[] => cells.map((cell) => cell.getBoundingClientRect().width);

function tableOf(card: Element): Grid {
  const title = card.querySelector('h3');
  const head = [...card.querySelectorAll('thead th')];
  const rows = [...card.querySelectorAll('tbody tr')];
  return {
    kind: 'table',
    title: (title?.clientHeight && title.textContent) || undefined,
    head: head.map(cellOf),
    rows: rows.map((row) => [...row.children].map(cellOf)),
    widths: widthsOf(head),
    small: card.matches('.records *'),
    marked: rows.findIndex((row) => row.matches('.marked')),
    noted: card.querySelector('.note') !== null,
  };
}

function factsOf(list: Element): Grid {
  const cells = [...list.querySelectorAll('dt, dd')];
  const across = getComputedStyle(list).gridTemplateColumns.split(' ').length;
  return {
    kind: 'table',
    rows: Array.from({ length: Math.ceil(cells.length / across) }, (_, row) =>
      Array.from({ length: across }, (_, i) =>
        cells[row * across + i] ? cellOf(cells[row * across + i]) : { runs: [] },
      ),
    ),
    widths: widthsOf(Array.from({ length: across }, (_, i) => cells[i % cells.length])),
  };
}

async function within(element: Element, selector = '*'): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const child of element.children) if (child.matches(selector)) blocks.push(...(await readSheet(child)));
  return blocks;
}

/** The title is left out of the picture, since Word gives it as a caption. */
async function figureOf(figure: Element): Promise<Block> {
  const picture = await pictureOf(figure, '');
  const { width, height } = await createImageBitmap(picture);
  return {
    kind: 'figure',
    title: figure.querySelector('h3')?.textContent ?? '',
    description: figure.querySelector('figcaption')?.textContent ?? '',
    png: new Uint8Array(await picture.arrayBuffer()),
    aspect: height / width,
  };
}

export async function readSheet(element: Element): Promise<Block[]> {
  if (!isShown(element)) return [];
  if (element.matches('figure')) return [await figureOf(element), ...(await within(element, 'figcaption'))];
  if (element.matches('.table')) return [tableOf(element), ...(await within(element, '.note'))];
  if (element.matches('dl')) return [factsOf(element)];
  if (element.matches('[data-fit="beside"] .pair') && element.children.length === 2)
    return [
      { kind: 'columns', left: await readSheet(element.children[0]), right: await readSheet(element.children[1]) },
    ];
  const [, style] = STYLES.find(([selector]) => element.matches(selector)) ?? [];
  if (!style) return within(element);
  const runs = runsOf(element);
  return runs.some(({ text }) => text.trim()) ? [{ kind: 'paragraph', style, runs }] : [];
}
