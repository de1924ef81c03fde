// Draws a chart's grid, frame and axes. Plot's own marks for these take as long to draw as all the data.
import type { Drawing } from './drawing.ts';
import { svgElement } from './export.ts';
import type { Box } from './labels.ts';

export interface Ticked {
  label: string;
  ticks: [at: number, label: string][];
}

const TICK = 4;

export function drawFrame(
  { svg, x, y }: Drawing,
  box: Box,
  axes: Record<'x' | 'y', Ticked>,
  fontSize: number,
  grid: boolean,
): void {
  const { left, right, top, bottom } = box;
  const across = axes.x.ticks.map(([at, text]) => ({ at: x.apply(at), text }));
  const up = axes.y.ticks.map(([at, text]) => ({ at: y.apply(at), text }));
  const strokes = (from: [number, number], to: [number, number]): string =>
    [...across.map(({ at }) => `M${at} ${from[1]}V${to[1]}`), ...up.map(({ at }) => `M${from[0]} ${at}H${to[0]}`)].join(
      '',
    );
  if (grid)
    svg.prepend(
      svgElement('path', { d: strokes([left, bottom], [right, top]), stroke: 'var(--line)', 'stroke-opacity': 0.6 }),
    );

  const words = svgElement('g', { fill: 'var(--muted)' });
  const write = (text: string, at: [number, number], anchor: string): void =>
    words.append(svgElement('text', { x: at[0], y: at[1], 'text-anchor': anchor }, text));
  for (const { at, text } of across) write(text, [at, bottom + TICK + 3 + 0.75 * fontSize], 'middle');
  for (const { at, text } of up) write(text, [left - TICK - 3, at + 0.34 * fontSize], 'end');
  write(axes.x.label, [(left + right) / 2, bottom + 3.05 * fontSize], 'middle');
  write(axes.y.label, [3, 3 + 0.75 * fontSize], 'start');
  svg.append(
    svgElement('path', { d: `M${left} ${top}H${right}V${bottom}H${left}z`, fill: 'none', stroke: 'var(--line)' }),
    svgElement('path', { d: strokes([left, bottom], [left - TICK, bottom + TICK]), stroke: 'var(--muted)' }),
    words,
  );
}
