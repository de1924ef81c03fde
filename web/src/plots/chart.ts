// Describes a chart as plain data, which is all that a tool needs to supply. draw.ts turns it into Observable Plot's
// marks, and the legend and read-outs come from the same layers.
import type { Inputs } from '../study/format.ts';

/** A point has x and y, and the text of its read-out if those two alone will not do. */
export type Point = [x: number, y: number | null, readout?: string];

/** A number picks a colour, a dash and a symbol together, so that series differ without colour too. */
export type Series = number | 'ink' | 'muted';

export interface Axis {
  label: string;
  log?: boolean;
  domain?: [number, number];
  /** These levels lie evenly along the axis, which puts it on a stress relation's own scale. */
  warp?: number[];
  ticks?: [at: number, label: string][];
  /** On probability paper only the ticks have a known percentage, so a range is chosen from them. */
  paper?: boolean;
  format?(value: number): string;
}

interface Styled {
  /** Named layers go in the legend. */
  name?: string;
  /** The legend shows this in place of the name, which read-outs keep. */
  entry?: string;
  series?: Series;
  /** A background layer does not stretch the axes, and has no read-outs. */
  background?: boolean;
}

export interface Heat {
  kind: 'heat';
  name: string;
  /** Cell centres, evenly spaced along their axes, and values[y][x]. A cell not yet known is NaN. */
  x: number[];
  y: number[];
  values: number[][];
  /** The six values at which the shade changes. */
  steps: number[];
  format(value: number): string;
}

export type Layer =
  | (Styled & {
      kind: 'line';
      /** This marks a straight line on probability paper, which may be carried on past its points. */
      straight?: boolean;
      points: Point[];
      dashed?: boolean;
      thin?: boolean;
    })
  | (Styled & { kind: 'dots'; points: Point[]; hollow?: boolean; large?: boolean; small?: boolean })
  /**
   * A band runs from low to high at each x; or, `across`, from left to right at each y. A missing end runs off the
   * chart.
   */
  | (Styled & { kind: 'band'; spans: [at: number, low: number | null, high: number | null][]; across?: boolean })
  | (Styled & { kind: 'bars'; bars: [from: number, to: number, height: number][] })
  /** An upright rule is labelled at its top, or at its foot if `low`. */
  | (Styled & { kind: 'rule'; x?: number; y?: number; label?: string; low?: boolean })
  | Heat;

/** This lays many levels' entries out in the legend as a table. Each cell holds the name of a layer, if it has one. */
export interface Key {
  /** This says what the cells' figures are. */
  title: string;
  /** This names what the columns are levels of. */
  corner: string;
  columns: string[];
  rows: { head: string; cells: (string | undefined)[] }[];
}

export interface Chart {
  /** A study keeps the plot's settings under this, so it must not change between releases. Lessons' charts have none. */
  id?: string;
  title: string;
  /** What the chart shows, in a sentence or two. It is the caption and the text alternative. */
  caption: string;
  x: Axis;
  y: Axis;
  layers: (Layer | false | undefined)[];
  /** These figures follow the legend, as a fit's parameters and counts do. */
  facts?: string[];
  key?: Key;
  /** Such a chart has a series for each level, from 1 up, and one of them can be picked out. */
  pickable?: boolean;
  /** These are the user's own title, ranges and picked level. docs/studies.md lists the keys. */
  settings?: Inputs;
}

/** Gives the chart as the user has set it. Whatever draws a study's chart, on screen or in a report, draws this. */
export function withSettings(chart: Chart, settings: Inputs | undefined): Chart {
  return settings ? { ...chart, title: settings.title?.trim() || chart.title, settings } : chart;
}

// There is a colour for use and for each of twelve levels. Dashes and symbols go round twice.
const COLOURS = 13;
export const SHAPES = 6;
const DASHES = ['', '7 3', '2 2.5', '9 3 2 3', '4 4', '12 4'];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star'] as const;

/** Marks the one point that the reader is to find, such as their own plan. */
export function marker(name: string, point: Point, series: Series = 1): Layer {
  return { kind: 'dots', name, series, large: true, points: [point] };
}

export function layersOf(chart: Chart): Layer[] {
  return chart.layers.filter((layer) => layer !== false && layer !== undefined);
}

export function colourOf(series: Series = 0): string {
  return `var(--${typeof series === 'number' ? `series-${series % COLOURS}` : series})`;
}

export function dashOf({ series = 0, dashed }: { series?: Series; dashed?: boolean }): string {
  if (dashed !== undefined) return dashed ? '5 4' : '';
  return typeof series === 'number' ? DASHES[series % SHAPES] : '';
}

export function symbolOf(series: Series = 0): (typeof SYMBOLS)[number] {
  return SYMBOLS[typeof series === 'number' ? series % SHAPES : 0];
}

/** Gives the series of a layer that belongs to a level which can be picked out. */
export function levelOf(chart: Chart, layer: Layer): number | undefined {
  const series = layer.kind === 'heat' ? undefined : layer.series;
  return chart.pickable && typeof series === 'number' && series > 0 ? series : undefined;
}

/** Gives the series of the level that is picked out. One that the data no longer have picks none. */
export function pickedOf(chart: Chart): number | undefined {
  const layer = layersOf(chart).find(({ name }) => name !== undefined && name === chart.settings?.picked);
  return layer && levelOf(chart, layer);
}
