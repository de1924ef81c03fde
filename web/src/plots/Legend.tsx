// Draws a chart's legend from its named layers.
import type { VNode } from 'preact';
import { type Chart, colourOf, dashOf, type Heat, type Layer, layersOf, levelOf, pickedOf, symbolOf } from './chart.ts';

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

interface EntryProps {
  name: string;
  /** An entry with this is a button. */
  pick?: { pressed: boolean; faded: boolean; label: string; toggle(): void };
  children: VNode | VNode[];
}

function Entry({ name, pick, children }: EntryProps): VNode {
  const content = (
    <>
      <svg
        viewBox="-11 -6 22 12"
        width="1.83em"
        height="1em"
        aria-hidden="true"
        opacity={pick?.faded ? 0.3 : undefined}
      >
        {children}
      </svg>
      {name}
    </>
  );
  if (!pick) return <li>{content}</li>;
  return (
    <li>
      <button
        type="button"
        aria-pressed={pick.pressed}
        aria-label={pick.label}
        title={pick.pressed ? 'Show all levels' : 'Pick out this level'}
        onClick={pick.toggle}
      >
        {content}
      </button>
    </li>
  );
}

function shadeNames({ steps, format }: Heat): string[] {
  return [`under ${format(steps[0])}`, ...steps.slice(1).map((step) => `to ${format(step)}`), 'more'];
}

/** Layers that share a name share an entry. `onPick` takes the name of the level to pick out, or a blank for none. */
export function Legend({ chart, onPick }: { chart: Chart; onPick?(name: string): void }): VNode {
  const layers = layersOf(chart);
  const heat = layers.find((layer) => layer.kind === 'heat');
  const marks = layers.filter((layer) => layer.kind !== 'heat');
  const picked = pickedOf(chart);
  const { key } = chart;
  // Levels keep their order, whatever the order in which their layers are drawn.
  const names = [
    ...new Set(
      marks.toSorted((a, b) => (levelOf(chart, a) ?? 0) - (levelOf(chart, b) ?? 0)).flatMap(({ name }) => name ?? []),
    ),
  ].filter((name) => !key?.rows.some(({ cells }) => cells.includes(name)));
  function entry(name: string): VNode {
    const own = marks.filter((layer) => layer.name === name);
    const level = levelOf(chart, own[0]);
    const pressed = level === picked;
    const text = own[0].entry ?? name;
    const pick = {
      pressed,
      faded: picked !== undefined && !pressed,
      label: text.startsWith(name) ? text : `${name}: ${text}`,
      toggle: () => onPick?.(pressed ? '' : name),
    };
    return (
      <Entry key={name} name={text} pick={onPick && level ? pick : undefined}>
        {own.slice(0, 2).map((layer, i) => (
          <Swatch key={i} layer={layer} />
        ))}
      </Entry>
    );
  }
  return (
    <ul class="legend">
      {heat && <li>{heat.name}:</li>}
      {heat &&
        shadeNames(heat).map((name, shade) => (
          <Entry key={shade} name={name}>
            <rect x="-11" y="-6" width="22" height="12" fill={`var(--heat-${shade})`} stroke="var(--line)" />
          </Entry>
        ))}
      {names.map(entry)}
      {key && (
        <li class="key">
          <ul class="legend" style={{ gridTemplateColumns: `repeat(${key.columns.length + 1}, auto)` }}>
            {[key.corner, ...key.columns].map((head, i) => (
              <li key={i}>{head}</li>
            ))}
            {key.rows.flatMap(({ head, cells }) => [
              <li key={`row ${head}`}>{head}</li>,
              ...cells.map((name, i) => (name ? entry(name) : <li key={`${head} ${i}`} aria-hidden="true" />)),
            ])}
          </ul>
        </li>
      )}
      {chart.facts && <li class="break" aria-hidden="true" />}
      {chart.facts?.map((fact) => (
        <li key={fact} class="fact">
          {fact}
        </li>
      ))}
      {key && <li>Cells: {key.title}</li>}
    </ul>
  );
}
