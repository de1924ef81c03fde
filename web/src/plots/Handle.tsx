// Lays a handle over a chart, with which the user moves a point.
import type { TargetedKeyboardEvent, TargetedPointerEvent, VNode } from 'preact';
import type { Drawing, Scale } from './drawing.ts';

/** A point that the user can drag over a chart, or move with the arrow keys. */
export interface Movable {
  x: number;
  y: number;
  label: string;
  step: [x: number, y: number];
  onMove(x: number, y: number): void;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function clamp(value: number, { domain }: Scale): number {
  return Math.min(Math.max(value, domain[0]), domain[1]);
}

export function Handle({ movable, drawing: { svg, x, y } }: { movable: Movable; drawing: Drawing }): VNode {
  function drag(event: TargetedPointerEvent<HTMLButtonElement>): void {
    event.stopPropagation();
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top } = svg.getBoundingClientRect();
    movable.onMove(clamp(x.invert(event.clientX - left), x), clamp(y.invert(event.clientY - top), y));
  }
  function press(event: TargetedKeyboardEvent<HTMLButtonElement>): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const stride = event.shiftKey ? 5 : 1;
    movable.onMove(
      clamp(movable.x + stride * arrow[0] * movable.step[0], x),
      clamp(movable.y + stride * arrow[1] * movable.step[1], y),
    );
  }
  return (
    <button
      type="button"
      class="handle"
      aria-label={movable.label}
      style={{ left: `${x.apply(clamp(movable.x, x))}px`, top: `${y.apply(clamp(movable.y, y))}px` }}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={press}
    />
  );
}
