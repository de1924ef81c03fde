// Gives the measures that the printed report and the Word file share, and fits a summary to one page.

/** The text is 180 mm wide, as it is on A4 within print.css's margins. These are in CSS pixels, at 96 to the inch. */
const TEXT_WIDTH = 680;

/** A page cannot ask a printer for its paper, so this goes by the reader's country. */
export const PAPER = /-(US|CA|MX|PH|CL|CO)\b/.test(navigator.language) ? 'Letter' : 'A4';
// A4 has 1,009 between the margins and Letter 942. The rest allows for a word processor's other line breaks.
const TEXT_HEIGHT = { A4: 985, Letter: 920 }[PAPER];

// These sizes of type, in points, are tried in turn. Smaller type would be hard to read, so a second page is taken.
const TYPE_SIZES = [10, 9.5, 9, 8.5, 8];
const PLOT = { least: 230, ample: 275, most: 440 };

// A summary that takes two pages has this type.
const USUAL_TYPE = 9.5;

// The first two sections stand one under the other, or side by side.
const LAYOUTS = TYPE_SIZES.flatMap((points) => ['stacked', 'beside'].map((fit) => ({ points, fit })));

/**
 * Takes the largest type that leaves the plot ample room, and gives the plot whatever is left of the page. If a second
 * page cannot be avoided, the plot ends the first.
 */
export function fitToPage(sheet: HTMLElement): void {
  const figure = sheet.querySelector('figure');
  /** Lays the sheet out, and gives the height left for the plot if all down to the end of `last` is on the first page. */
  function roomIn({ points, fit }: (typeof LAYOUTS)[number], last: Element): number {
    sheet.style.setProperty('--type', `${points}pt`);
    sheet.dataset.fit = fit;
    const height = last.getBoundingClientRect().bottom - sheet.getBoundingClientRect().top;
    return Math.floor(TEXT_HEIGHT - height + (figure?.querySelector('.canvas')?.clientHeight ?? 0));
  }
  const isCramped = (): boolean =>
    [...sheet.querySelectorAll('.pair .scroll')].some((table) => table.scrollWidth > table.clientWidth);
  const leaving = (height: number): (typeof LAYOUTS)[number] | undefined =>
    LAYOUTS.find((layout) => roomIn(layout, sheet) >= (figure ? height : 0) && !isCramped());

  sheet.style.width = `${TEXT_WIDTH}px`;
  const layout = leaving(PLOT.ample) ?? leaving(PLOT.least);
  const room = layout ? roomIn(layout, sheet) : roomIn({ points: USUAL_TYPE, fit: 'none' }, figure ?? sheet);
  sheet.style.setProperty('--plot', `${room < PLOT.least ? PLOT.most : Math.min(room, PLOT.most)}px`);
  sheet.style.width = '';
}

const UNFINISHED = '.progress.running, [aria-busy="true"]';

/** Says whether every figure has been worked out, and every plot drawn at the size that it now has. */
export function isFinished(sheet: HTMLElement): boolean {
  const isDrawn = (canvas: Element): boolean => {
    const drawing = canvas.querySelector('svg');
    const drawn = (side: string): number => Number(drawing?.getAttribute(side));
    return Math.abs(drawn('width') - canvas.clientWidth) <= 1 && Math.abs(drawn('height') - canvas.clientHeight) <= 1;
  };
  const shown = [...sheet.querySelectorAll('.canvas')].filter(({ clientWidth }) => clientWidth > 0);
  return !sheet.closest(UNFINISHED) && !sheet.querySelector(UNFINISHED) && shown.every(isDrawn);
}
