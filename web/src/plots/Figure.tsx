// Shows a chart in a card, with its legend, its exports, and read-outs for the pointer and the keyboard.
import type { ComponentChildren, TargetedKeyboardEvent, TargetedPointerEvent, VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { notify } from '../ui/notices.tsx';
import type { Chart } from './chart.ts';
import type { Drawing } from './drawing.ts';
import type { Enlarged } from './Enlarged.tsx';
import { Exports } from './Exports.tsx';
import { Handle, type Movable } from './Handle.tsx';
import { Legend } from './Legend.tsx';
import { queueDrawing } from './queue.ts';
import { nearest, type Readout, readoutsOf } from './readouts.ts';
import { useSettings } from './use-settings.ts';

interface Props {
  /** The chart is drawn again whenever this is a new object. */
  chart: Chart;

  movable?: Movable;
  /** A figure that is already large has this in place of the button that enlarges it. */
  close?: VNode;
  children?: ComponentChildren;
}

const STRIDES: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1, ArrowUp: 10, ArrowDown: -10 };

export function Figure({ chart: given, movable, close, children }: Props): VNode {
  const [chart, edit] = useSettings(given);
  const [large, setLarge] = useState<{ View: typeof Enlarged }>();
  const figure = useRef<HTMLElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState('');
  const [drawn, setDrawn] = useState<{ chart: Chart; drawing: Drawing }>();
  const [pointed, setPointed] = useState(-1);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect, target }]) => {
      const fontSize = Number.parseFloat(getComputedStyle(target).fontSize);
      // Paper takes the drawing as it is, scaled.
      if (!matchMedia('print').matches)
        setSize(`${Math.round(contentRect.width)} ${Math.round(contentRect.height)} ${fontSize}`);
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const target = canvas.current;
    const [width, height, fontSize] = size.split(' ').map(Number);
    if (!target || !width) return;
    return queueDrawing(target, (draw) => {
      const drawing = draw(chart, width, height, fontSize);
      target.replaceChildren(drawing.svg);
      setDrawn({ chart, drawing });
    });
  }, [chart, size]);

  // Read-outs are worked out only when someone looks, since a heat map has thousands.
  const readouts = useMemo(() => {
    let found: Readout[] | undefined;
    return (): Readout[] => {
      found ??= drawn ? readoutsOf(drawn.chart, drawn.drawing) : [];
      return found;
    };
  }, [drawn]);
  const readout = pointed < 0 ? undefined : readouts()[pointed];

  function point(event: TargetedPointerEvent<HTMLDivElement>): void {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    setPointed(nearest(readouts(), event.clientX - left, event.clientY - top));
  }
  function press(event: TargetedKeyboardEvent<HTMLDivElement>): void {
    if (event.key === 'Escape') setPointed(-1);
    if (!STRIDES[event.key]) return;
    event.preventDefault();
    setPointed(Math.min(Math.max(pointed + STRIDES[event.key], 0), readouts().length - 1));
  }
  async function enlarge(): Promise<void> {
    const module = await import('./Enlarged.tsx').catch(() => undefined);
    if (module) setLarge({ View: module.Enlarged });
    else notify({ topic: 'load', tone: 'fault', text: 'A part of the page could not be fetched. Reload it.' });
  }

  return (
    <figure ref={figure} class="card">
      <div class="card-head">
        <h3>{chart.title}</h3>
        <Exports figure={figure} title={chart.title}>
          {close ?? (
            <button
              type="button"
              aria-label={`Enlarge ${chart.title}`}
              title={edit ? 'Enlarge, and set the title and axes' : 'Enlarge'}
              onClick={enlarge}
            >
              <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
                <path d="M7 1h4v4M11 1L7 5M5 11H1V7M1 11l4-4" fill="none" stroke="currentColor" stroke-width="1.3" />
              </svg>
            </button>
          )}
        </Exports>
      </div>
      <div class="stage">
        <div
          ref={canvas}
          class="canvas"
          role="application"
          aria-label={`${chart.title}. Arrow keys read its points.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys read its points
          tabIndex={0}
          onPointerMove={point}
          onPointerDown={point}
          onPointerLeave={(event) => event.pointerType === 'mouse' && setPointed(-1)}
          onFocus={(event) => event.currentTarget.matches(':focus-visible') && setPointed(0)}
          onBlur={() => setPointed(-1)}
          onKeyDown={press}
        />
        <div aria-live="polite">
          {readout && (
            <div
              class={`readout${readout.left > Number.parseFloat(size) / 2 ? ' flipped' : ''}`}
              style={{ left: `${readout.left}px`, top: `${readout.top}px` }}
            >
              <p>{readout.text()}</p>
            </div>
          )}
        </div>
        {movable && drawn && <Handle movable={movable} drawing={drawn.drawing} />}
      </div>
      <Legend chart={chart} onPick={edit && ((picked) => edit({ picked }))} />
      {children}
      {large && (
        <large.View
          chart={given}
          figure={(button) => <Figure chart={given} movable={movable} close={button} />}
          onClose={() => setLarge(undefined)}
        />
      )}
      <figcaption class="note">{chart.caption}</figcaption>
    </figure>
  );
}

interface FiguresProps {
  make(): (Chart | false | undefined)[];
  from: unknown;
  children?: ComponentChildren;
}

/** Shows charts side by side. `make` runs again only when `from` changes, so other changes do not redraw them. */
export function Figures({ make, from, children }: FiguresProps): VNode {
  const charts = useMemo(make, [from]);
  return (
    <div class="cards">
      {charts.map((chart, i) => chart && <Figure key={i} chart={chart} />)}
      {children}
    </div>
  );
}
