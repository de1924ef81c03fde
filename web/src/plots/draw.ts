// Draws a chart as SVG, with Observable Plot. This is loaded after the first answer, since Plot is the largest part of
// the page.
import {
  areaX,
  areaY,
  contour,
  dot,
  identity,
  line,
  type Markish,
  plot,
  rect,
  ruleX,
  ruleY,
  type ScaleOptions,
} from '@observablehq/plot';
import { counted } from '../ui/format.ts';
import { ticksOf } from './axes.ts';
import {
  type Axis,
  type Chart,
  colourOf,
  dashOf,
  type Heat,
  type Layer,
  layersOf,
  levelOf,
  pickedOf,
  symbolOf,
} from './chart.ts';
import type { Drawing, Scale } from './drawing.ts';
import { svgElement, widthOf } from './export.ts';
import { drawFrame } from './frame.ts';
import { labelRules } from './label-rules.ts';
import { carriedOn } from './paper.ts';
import { dotsOutside, isWithin, type Range, rangeOf } from './ranges.ts';

// The other levels stay this faintly in view while one is picked out.
const FADED = 0.15;
// These are the margins over and under the frame, in ems.
const ABOVE = 2;
const BELOW = 3.4;

type Domains = Record<'x' | 'y', [number, number]>;

function heatMark(heat: Heat, chart: Chart): Markish {
  const edges = (centres: number[], log?: boolean): number[] => {
    const [first, second, last] = [centres[0], centres[1], centres[centres.length - 1]];
    return log
      ? [first * Math.sqrt(first / second), last * Math.sqrt(second / first)]
      : [first - (second - first) / 2, last + (second - first) / 2];
  };
  const [x1, x2] = edges(heat.x, chart.x.log);
  const [y1, y2] = edges(heat.y, chart.y.log);
  // The cells are already even on the screen. Left to itself, Plot would take them as even in value, even on a log axis.
  const values = heat.values.flat();
  return contour(values, {
    interpolate: () => values,
    width: heat.x.length,
    height: heat.y.length,
    x1,
    x2,
    y1,
    y2,
    fill: identity,
    thresholds: [-1e9, ...heat.steps],
    clip: true,
  });
}

/** SVG takes no coordinate past 3e38, so a value far outside the frame is drawn a little less far outside it. */
function drawable(value: number, axis: Axis, [least, most]: [number, number]): number {
  const reach = 1e4 * (most - least);
  return axis.log ? value : Math.max(least - reach, Math.min(value, most + reach));
}

/** Lines and dots grow with the type, by `size`, so that a projected plot reads from the back row. */
function marksOf(layer: Layer, chart: Chart, domains: Domains, size: number, opacity?: number): Markish {
  if (layer.kind === 'heat') return heatMark(layer, chart);
  const colour = colourOf(layer.series);
  if (layer.kind === 'bars')
    return rect(layer.bars, {
      x1: '0',
      x2: '1',
      y1: 0,
      y2: '2',
      fill: colour,
      fillOpacity: 0.55,
      insetLeft: 0.5,
      clip: true,
    });
  if (layer.kind === 'band') {
    const [least, most] = domains[layer.across ? 'x' : 'y'];
    const end = (value: number): number => drawable(value, layer.across ? chart.x : chart.y, [least, most]);
    const spans = layer.spans.map(([at, low, high]) => [
      at,
      end(low || (low === 0 && least <= 0) ? low : least),
      end(high ?? most),
    ]);
    const style = { fill: colour, fillOpacity: 0.18, clip: true };
    return layer.across
      ? areaX(spans, { y: '0', x1: '1', x2: '2', ...style })
      : areaY(spans, { x: '0', y1: '1', y2: '2', ...style });
  }
  const dashes = (pattern: string): string | undefined =>
    pattern.replace(/[\d.]+/g, (length) => String(size * Number(length))) || undefined;
  if (layer.kind === 'rule') {
    const style = {
      stroke: colourOf(layer.series ?? 'muted'),
      strokeWidth: Math.sqrt(size),
      strokeDasharray: dashes('3 3'),
      clip: true,
    };
    return layer.x === undefined ? ruleY([layer.y], style) : ruleX([layer.x], style);
  }
  const place = { x: '0', y: '1', clip: true, opacity };
  if (layer.kind === 'line')
    return line(layer.points, {
      ...place,
      y: ([, y]: [number, number | null]) => y && drawable(y, chart.y, domains.y),
      stroke: colour,
      strokeWidth: size * (layer.thin ? 1 : 2),
      strokeOpacity: layer.thin ? 0.5 : 1,
      strokeDasharray: dashes(dashOf(layer)),
    });
  const paint = layer.hollow
    ? { stroke: colour, strokeWidth: 1.4 * size }
    : { fill: colour, stroke: 'var(--surface)', strokeWidth: layer.large ? 1.5 : layer.small ? 0 : 0.6 };
  const within = layer.points.filter(([x, y]) => isWithin(x, y, domains));
  return dot(within, {
    ...place,
    clip: false,
    r: Math.sqrt(size) * (layer.large ? 6 : layer.small ? 1.8 : layer.points.length < 25 ? 4.2 : 3.2),
    symbol: symbolOf(layer.series),
    ...paint,
  });
}

/** Gives a level's place along a warp, whose own levels lie at 0, 1, 2 and so on. Its end pieces run on straight. */
function placeIn(warp: number[], level: number): number {
  const i = Math.max(
    0,
    warp.slice(0, -1).findLastIndex((each) => each <= level),
  );
  return i + (level - warp[i]) / (warp[i + 1] - warp[i]);
}

function scaleOptions({ warp, log }: Axis, { domain, set }: Range, from: number, to: number): ScaleOptions {
  if (!warp) return { type: log ? 'log' : 'linear', domain, range: [from, to], axis: null };
  const padding = set ? 0 : 0.07 * (to - from);
  const [first, last] = domain.map((level) => placeIn(warp, level));
  return {
    type: 'linear',
    domain: warp,
    range: warp.map((_, i) => from + padding + ((to - from - 2 * padding) * (i - first)) / (last - first)),
    axis: null,
  };
}

/** Ticks lie unevenly on a log axis, so fewer are asked for until no two labels touch. */
function uncrowded(
  axis: Axis,
  domain: [number, number],
  most: number,
  span: number,
  fontSize: number,
): [number, string][] {
  const ticks = ticksOf(axis, domain, most);
  const touch = ([at, label]: [number, string], i: number): boolean =>
    i > 0 &&
    (span * Math.log(at / ticks[i - 1][0])) / Math.log(domain[1] / domain[0]) <
      (widthOf(label, fontSize) + widthOf(ticks[i - 1][1], fontSize)) / 2 + 0.8 * fontSize;
  return axis.log && !axis.ticks && most > 3 && ticks.some(touch)
    ? uncrowded(axis, domain, most - 1, span, fontSize)
    : ticks;
}

/** The ticks of probability paper are fixed, so over a wide range those that would touch the last are dropped. */
function apart(axis: Axis, domain: [number, number], height: number, fontSize: number): [number, string][] {
  const ticks = ticksOf(axis, domain, Math.round(height / fontSize / 3.4));
  const span = height - (ABOVE + BELOW) * fontSize;
  let last = Number.NEGATIVE_INFINITY;
  return ticks.filter(([at]) => {
    if (axis.paper && (span * (at - last)) / (domain[1] - domain[0]) < 0.9 * fontSize) return false;
    last = at;
    return true;
  });
}

export function draw(chart: Chart, width: number, height: number, fontSize: number): Drawing {
  const layers = layersOf(chart);
  const ranges = { x: rangeOf(chart, 'x'), y: rangeOf(chart, 'y') };
  const domains = { x: ranges.x.domain, y: ranges.y.domain };
  const yTicks = apart(chart.y, domains.y, height, fontSize);
  const letter = 0.6 * fontSize;
  const roughTicks = ticksOf(chart.x, domains.x, 8);
  // Half the label of a tick at the very end of the axis stands beyond it.
  const atEnd = roughTicks.find(([at]) => at === domains.x[1])?.[1] ?? '';
  const margins = {
    marginTop: ABOVE * fontSize,
    marginBottom: BELOW * fontSize,
    marginRight: Math.max(1.5 * fontSize, (letter * atEnd.length) / 2),
    marginLeft: 12 + letter * Math.max(4, ...yTicks.map(([, label]) => label.length)),
  };
  const room = letter * Math.max(2, ...roughTicks.map(([, label]) => label.length)) + 18;
  const span = width - margins.marginLeft - margins.marginRight;
  const xTicks = uncrowded(chart.x, domains.x, Math.max(3, Math.min(8, Math.floor(span / room + 0.3))), span, fontSize);
  const heat = layers.find((layer) => layer.kind === 'heat');
  const picked = pickedOf(chart);
  const opacityOf = (layer: Layer): number | undefined =>
    picked && (levelOf(chart, layer) ?? picked) !== picked ? FADED : undefined;

  const svg = plot({
    width,
    height,
    ...margins,
    style: { fontSize: `${fontSize}px`, fontFamily: 'inherit', background: 'none', overflow: 'visible' },
    x: scaleOptions(chart.x, ranges.x, margins.marginLeft, width - margins.marginRight),
    y: scaleOptions(chart.y, ranges.y, height - margins.marginBottom, margins.marginTop),
    color: heat && {
      type: 'threshold',
      domain: heat.steps,
      range: [0, 1, 2, 3, 4, 5, 6].map((shade) => `var(--heat-${shade})`),
    },
    marks: layers.map((layer) =>
      marksOf(
        ranges.y.set ? carriedOn(layer, domains.y) : layer,
        chart,
        domains,
        Math.max(1, fontSize / 6 - 1),
        opacityOf(layer),
      ),
    ),
  });
  // The figure around the drawing carries its name; labels on bare groups are not valid ARIA.
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', `${chart.title}. ${chart.caption}`);
  for (const group of svg.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
  const scale = (side: 'x' | 'y'): Scale => {
    const own = svg.scale(side);
    return { apply: (value) => own?.apply(value), invert: (pixel) => own?.invert?.(pixel), domain: domains[side] };
  };
  const drawing = { svg, x: scale('x'), y: scale('y') };
  const { marginLeft: left, marginTop: top, marginRight, marginBottom } = margins;
  const title = { left: 0, right: widthOf(chart.y.label, fontSize) + 8, top: 0, bottom: top };
  const box = { left, top, right: width - marginRight, bottom: height - marginBottom };
  drawFrame(
    drawing,
    box,
    { x: { label: chart.x.label, ticks: xTicks }, y: { label: chart.y.label, ticks: yTicks } },
    fontSize,
    !heat,
  );
  const taken = [title];
  const outside = chart.id ? dotsOutside(chart, domains) : 0;
  if (outside > 0) {
    const note = `${counted(outside, 'point')} off the axes`;
    const style = { x: box.right, y: 3 + 0.75 * fontSize, 'text-anchor': 'end', fill: 'var(--warning)' };
    svg.append(svgElement('text', style, note));
    taken.push({ ...title, left: box.right - widthOf(note, fontSize), right: box.right });
  }
  labelRules(drawing, layers, box, taken, fontSize);
  return drawing;
}
