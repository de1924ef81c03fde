// Saves a figure as a file that stands alone, with its title and legend, in the light colours.
import { download, fileName } from '../ui/download.ts';

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 16;

export function svgElement(name: string, attributes: Record<string, string | number>, text?: string): Element {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  if (text) made.textContent = text;
  return made;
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

function compose(figure: Element, title: string): { markup: string; width: number; height: number } | undefined {
  const drawing = figure.querySelector('.canvas svg');
  const legend = figure.querySelector('.legend');
  if (!drawing || !legend) return undefined;
  const origin = drawing.getBoundingClientRect();
  const top = MARGIN + 24;
  const width = Math.ceil(origin.width) + 2 * MARGIN;
  const height = Math.ceil(Math.max(legend.getBoundingClientRect().bottom, origin.bottom) - origin.top) + top + MARGIN;
  const sheet = svgElement('svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': getComputedStyle(figure).fontFamily,
    'font-size': 12,
  });
  sheet.append(svgElement('title', {}, title), svgElement('rect', { width, height, fill: 'var(--surface)' }));
  sheet.append(
    svgElement('text', { x: MARGIN, y: MARGIN + 12, 'font-size': 14, 'font-weight': 600, fill: 'var(--ink)' }, title),
  );

  // Each part goes where the page has laid it out.
  const placeOf = (part: Element): { x: number; y: number } => ({
    x: part.getBoundingClientRect().left - origin.left + MARGIN,
    y: part.getBoundingClientRect().top - origin.top + top,
  });
  for (const part of [drawing, ...legend.querySelectorAll('svg')]) {
    const { x, y } = placeOf(part);
    sheet.appendChild(svgElement('g', { transform: `translate(${x} ${y})` })).append(part.cloneNode(true));
  }
  for (const entry of legend.children) {
    const { x, y } = placeOf(entry);
    sheet.append(
      svgElement(
        'text',
        { x: x + (entry.querySelector('svg') ? 26 : 0), y: y + 13, fill: 'var(--muted)' },
        entry.textContent ?? '',
      ),
    );
  }
  return { markup: inLightColours(new XMLSerializer().serializeToString(sheet)), width, height };
}

export async function saveFigure(figure: Element, title: string, kind: 'svg' | 'png'): Promise<void> {
  const sheet = compose(figure, title);
  if (!sheet) throw new Error('The plot has not been drawn yet.');
  if (kind === 'svg') return download(fileName(title, kind), new Blob([sheet.markup], { type: 'image/svg+xml' }));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(sheet.markup)}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  // This gives at least 300 dots to the inch across a page's seven inches.
  const scale = Math.max(3, Math.ceil(2100 / sheet.width));
  canvas.width = scale * sheet.width;
  canvas.height = scale * sheet.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The browser would not make the picture. Try SVG.');
  download(fileName(title, kind), picture);
}
