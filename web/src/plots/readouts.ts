// Finds a chart's read-outs: the values that show when a point is hovered over or reached by the keyboard.
import { figure } from '../ui/format.ts';
import { type Axis, type Chart, layersOf, levelOf, pickedOf } from './chart.ts';
import type { Drawing } from './drawing.ts';

// The pointer picks a point up to about a fingertip away.
const REACH_PX = 40;

export interface Readout {
  left: number;
  top: number;
  text(): string;
}

/** Lists every point that can be read, in the order that the arrow keys visit them. */
export function readoutsOf(chart: Chart, { x, y }: Drawing): Readout[] {
  const say = (axis: Axis, value: number): string => `${axis.label}: ${axis.format?.(value) ?? figure(value, 4)}`;
  const found: Readout[] = [];
  const add = (across: number, up: number | null, name: string | undefined, text?: string): void => {
    if (up === null || across < x.domain[0] || across > x.domain[1] || up < y.domain[0] || up > y.domain[1]) return;
    found.push({
      left: x.apply(across),
      top: y.apply(up),
      text: () => [name, text ?? `${say(chart.x, across)}\n${say(chart.y, up)}`].filter(Boolean).join('\n'),
    });
  };
  const picked = pickedOf(chart);
  for (const layer of layersOf(chart)) {
    if (picked && (levelOf(chart, layer) ?? picked) !== picked) continue;
    if (layer.kind === 'heat') {
      for (const [row, values] of layer.values.entries()) {
        for (const [column, value] of values.entries())
          if (!Number.isNaN(value)) add(layer.x[column], layer.y[row], `${layer.name}: ${layer.format(value)}`);
      }
    } else if (layer.kind === 'bars')
      for (const [from, to, height] of layer.bars) add((from + to) / 2, height, layer.name);
    else if ('points' in layer && !layer.background)
      for (const [across, up, text] of layer.points) add(across, up, layer.name, text);
  }
  return found;
}

export function nearest(readouts: Readout[], left: number, top: number): number {
  const distances = readouts.map((readout) => Math.hypot(readout.left - left, readout.top - top));
  const least = distances.reduce((a, b) => Math.min(a, b), REACH_PX);
  return distances.indexOf(least);
}
