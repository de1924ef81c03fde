// Saves a figure as a file that stands alone, with its title and legend, in the light colours.
import { download, fileName } from '../ui/download.ts';
import { legible } from '../ui/xml-text.ts';

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 16;

export function svgElement(name: string, attributes: Record<string, string | number>, text?: string): Element {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  if (text) made.textContent = text;
  return made;
}

let ruler: CanvasRenderingContext2D | null | undefined;
let family = '';

export function widthOf(text: string, fontSize: number): number {
  ruler ??= document.createElement('canvas').getContext('2d');
  if (!ruler) return 0.6 * fontSize * text.length;
  family ||= getComputedStyle(document.body).fontFamily;
  ruler.font = `${fontSize}px ${family}`;
  return ruler.measureText(text).width;
}

function inLightColours(markup: string): string {
  const probe = document.body.appendChild(document.createElement('div'));
  probe.className = 'light';
  const style = getComputedStyle(probe);
  const resolved = markup.replace(
    /(fill|stroke|color)="var\((--[\w-]+)\)"/g,
    (_, paint: string, name: string) => `${paint}="${style.getPropertyValue(name).trim()}"`,
  );
  probe.remove();
  return resolved;
}

function compose(figure: Element, title: string): { markup: string; width: number; height: number } {
  const drawing = figure.querySelector('.canvas svg');
  const legend = figure.querySelector('.legend');
  if (!drawing || !legend) throw new Error('The plot has not been drawn yet.');
  const origin = drawing.getBoundingClientRect();
  const { fontFamily, fontSize } = getComputedStyle(legend);
  const size = Number.parseFloat(fontSize);
  // With no title, the picture is for a document, which gives it a caption. The last tick's label still needs a margin.
  const margin = title ? MARGIN : MARGIN - 4;
  const top = title ? margin + 2 * size : 0;
  // Each part goes where the page has laid it out.
  const placeOf = (part: Element): { x: number; y: number } => ({
    x: part.getBoundingClientRect().left - origin.left + margin,
    y: part.getBoundingClientRect().top - origin.top + top,
  });
  const heading = { x: margin, y: margin + size, 'font-size': size + 2, 'font-weight': 600, fill: 'var(--ink)' };
  const words = [...legend.querySelectorAll('li:not(.key)')].map((entry) => {
    const swatch = entry.querySelector('svg');
    const { x, y } = placeOf(swatch ?? entry);
    const place = swatch ? { x: x + 2.17 * size, y: y + 0.85 * size } : { x, y: y + 1.1 * size };
    return {
      text: entry.textContent ?? '',
      style: { ...place, fill: entry.matches('.fact') ? 'var(--ink)' : 'var(--muted)' },
    };
  });
  // The page wraps a long title or entry and SVG does not, so the sheet is widened. Bold type is up to a tenth wider.
  const ends = [
    margin + 1.1 * widthOf(title, size + 2),
    ...words.map(({ text, style }) => style.x + widthOf(text, size)),
  ];
  const width = Math.ceil(Math.max(margin + origin.width, ...ends)) + margin;
  const height = Math.ceil(Math.max(legend.getBoundingClientRect().bottom, origin.bottom) - origin.top) + top + margin;
  const sheet = svgElement('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': fontFamily,
    'font-size': size,
  });
  sheet.append(svgElement('title', {}, title), svgElement('rect', { width, height, fill: 'var(--surface)' }));
  sheet.append(svgElement('text', heading, title));
  for (const part of [drawing, ...legend.querySelectorAll('svg')]) {
    const { x, y } = placeOf(part);
    sheet.appendChild(svgElement('g', { transform: `translate(${x} ${y})` })).append(part.cloneNode(true));
  }
  for (const { text, style } of words) sheet.append(svgElement('text', style, text));
  return { markup: inLightColours(legible(new XMLSerializer().serializeToString(sheet))), width, height };
}

export async function pictureOf(figure: Element, title: string): Promise<Blob> {
  const sheet = compose(figure, title);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(sheet.markup)}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  // This gives at least 300 dots to the inch across a page's seven inches.
  const scale = Math.ceil(2100 / Math.min(sheet.width, 1050));
  canvas.width = scale * sheet.width;
  canvas.height = scale * sheet.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The browser would not make the picture. Try SVG.');
  return picture;
}

export async function saveFigure(figure: Element, title: string, kind: 'svg' | 'png'): Promise<void> {
  const file =
    kind === 'png'
      ? await pictureOf(figure, title)
      : new Blob([compose(figure, title).markup], { type: 'image/svg+xml' });
  download(fileName(title, kind), file);
}
