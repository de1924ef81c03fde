// Draws a chart's legend from its named layers.
import type { VNode } from 'preact';
import { type Chart, colourOf, dashOf, type Heat, type Layer, layersOf, symbolOf } from './chart.ts';

const OUTLINES: Record<ReturnType<typeof symbolOf>, string> = {
  circle: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  square: 'M-3.5-3.5h7v7h-7z',
  triangle: 'M0-5l4.5 8h-9z',
  diamond: 'M0-5.5l3.5 5.500l-3.5 5.500l-3.5-5.500z',
  cross: 'M-1.500-4.500h3v3h3v3h-3v3h-3v-3h-3v-3h3z',
  star: 'M0-5.500l1.300 3.800h4l-3.200 2.400l1.200 3.800l-3.300-2.300l-3.300 2.300l1.200-3.800l-3.200-2.400h4z',
};

function Swatch({ layer }: { layer: Exclude<Layer, Heat> }): VNode {
  const colour = colourOf(layer.series);
  if (layer.kind === 'dots')
    return <path d={OUTLINES[symbolOf(layer.series)]} fill={layer.hollow ? 'none' : colour} stroke={colour} />;
  if (layer.kind === 'line')
    return <path d="M-11 0h22" stroke={colour} stroke-width={layer.thin ? 1 : 2.4} stroke-dasharray={dashOf(layer)} />;
  return <rect x="-11" y="-5" width="22" height="10" fill={colour} fill-opacity={layer.kind === 'bars' ? 0.55 : 0.2} />;
}

function Entry({ name, children }: { name: string; children: VNode | VNode[] }): VNode {
  return (
    <li>
      <svg viewBox="-11 -6 22 12" width="1.83em" height="1em" aria-hidden="true">
        {children}
      </svg>
      {name}
    </li>
  );
}

function shadeNames({ steps, format }: Heat): string[] {
  return [`under ${format(steps[0])}`, ...steps.slice(1).map((step) => `to ${format(step)}`), 'more'];
}

/** Layers that share a name share an entry. */
export function Legend({ chart }: { chart: Chart }): VNode {
  const layers = layersOf(chart);
  const heat = layers.find((layer) => layer.kind === 'heat');
  const marks = layers.filter((layer) => layer.kind !== 'heat');
  const names = [...new Set(marks.flatMap(({ name }) => name ?? []))];
  return (
    <ul class="legend">
      {heat && <li>{heat.name}:</li>}
      {heat &&
        shadeNames(heat).map((name, shade) => (
          <Entry key={shade} name={name}>
            <rect x="-11" y="-6" width="22" height="12" fill={`var(--heat-${shade})`} stroke="var(--line)" />
          </Entry>
        ))}
      {names.map((name) => (
        <Entry key={name} name={name}>
          {marks
            .filter((layer) => layer.name === name)
            .slice(0, 2)
            .map((layer, i) => (
              <Swatch key={i} layer={layer} />
            ))}
        </Entry>
      ))}
    </ul>
  );
}
