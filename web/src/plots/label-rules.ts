// Writes the rules' labels on a finished drawing.
import type { Layer } from './chart.ts';
import type { Drawing } from './drawing.ts';
import { svgElement, widthOf } from './export.ts';
import { type Box, placeLabels, type Stroke } from './labels.ts';

function strokesOf(layer: Layer, { x, y }: Drawing, frame: Box): Stroke[] {
  if (layer.kind === 'rule') {
    const at = layer.x === undefined ? y.apply(layer.y ?? Number.NaN) : x.apply(layer.x);
    return [layer.x === undefined ? [frame.left, at, frame.right, at] : [at, frame.top, at, frame.bottom]];
  }
  if (layer.kind === 'bars')
    return layer.bars.flatMap(([from, to, height]) =>
      [from, (from + to) / 2, to].map((at): Stroke => [x.apply(at), y.apply(0), x.apply(at), y.apply(height)]),
    );
  if (layer.kind !== 'line' && layer.kind !== 'dots') return [];
  const points = layer.points.map((point) => [x.apply(point[0]), y.apply(point[1] ?? Number.NaN)]);
  if (layer.kind === 'dots') return points.map(([left, top]) => [left - 2, top - 2, left + 2, top + 2]);
  return points.slice(1).map(([left, top], i) => [points[i][0], points[i][1], left, top]);
}

/** `taken` is what other text already covers. */
export function labelRules(drawing: Drawing, layers: Layer[], frame: Box, taken: Box[], fontSize: number): void {
  const within = (value: number | undefined, [least, most]: number[]): boolean =>
    value !== undefined && value >= Math.min(least, most) && value <= Math.max(least, most);
  const rules = layers
    .filter((layer) => layer.kind === 'rule')
    .filter(({ label, x, y }) => label && (within(x, drawing.x.domain) || within(y, drawing.y.domain)));
  if (rules.length === 0) return;
  const strokes = layers
    .flatMap((layer) => strokesOf(layer, drawing, frame))
    .filter((ends) => ends.every(Number.isFinite));
  const labels = rules.map(({ label = '', x, y, low }) => ({
    width: widthOf(label, fontSize),
    height: fontSize,
    x: x === undefined ? x : drawing.x.apply(x),
    y: y === undefined ? y : drawing.y.apply(y),
    low,
  }));
  const onHeat = layers.some((layer) => layer.kind === 'heat');
  for (const [i, place] of placeLabels(labels, strokes, frame, taken).entries()) {
    if (!place) continue;
    const { left, right, top, bottom } = place.box;
    const backing = {
      x: left - 3,
      y: top - 2,
      width: right - left + 6,
      height: fontSize + 4,
      rx: 3,
      fill: 'var(--surface)',
    };
    if (!place.clear || onHeat) drawing.svg.append(svgElement('rect', backing));
    const style = { x: left, y: bottom - 0.18 * fontSize, 'text-anchor': 'start', fill: 'var(--muted)' };
    drawing.svg.append(svgElement('text', style, rules[i].label));
  }
}
