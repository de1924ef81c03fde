// Finds each rule's label a place that no curve, dot, rule or other label crosses. Everything is in pixels.

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A dot counts as a short stroke. */
export type Stroke = [x1: number, y1: number, x2: number, y2: number];

export interface Label {
  width: number;
  height: number;
  /** Where its rule lies: an upright one has x. */
  x?: number;
  y?: number;
  low?: boolean;
}

/** Whether any of the stroke is left once it is clipped to the box (Liang and Barsky). */
function crosses([x1, y1, x2, y2]: Stroke, box: Box, padding: number): boolean {
  let from = 0;
  let to = 1;
  const within = (start: number, run: number, least: number, most: number): boolean => {
    if (run === 0) return start >= least && start <= most;
    const [a, b] = [(least - start) / run, (most - start) / run];
    from = Math.max(from, Math.min(a, b));
    to = Math.min(to, Math.max(a, b));
    return from <= to;
  };
  return (
    within(x1, x2 - x1, box.left - padding, box.right + padding) &&
    within(y1, y2 - y1, box.top - padding, box.bottom + padding)
  );
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right + 4 && b.left < a.right + 4 && a.top < b.bottom && b.top < a.bottom;

/** Lists places beside the rule, from its preferred end to the other; then, for an upright one, above the frame. */
function placesFor({ width, height, x, y = 0, low }: Label, frame: Box): Box[] {
  const gap = 0.45 * height;
  const at = (left: number, top: number): Box => ({ left, right: left + width, top, bottom: top + height });
  const along = (from: number, to: number): number[] => {
    const steps = Math.max(Math.ceil(Math.abs(to - from) / height), 1);
    return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
  };
  const inside = (box: Box): boolean =>
    box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
  if (x === undefined) {
    const beside = (away: number): Box[] =>
      along(frame.left + gap, frame.right - gap - width).flatMap((left) => [
        at(left, y - away - height),
        at(left, y + away),
      ]);
    return [...beside(gap * 0.7), ...beside(gap + height)].filter(inside);
  }
  const tops = along(frame.top + gap, frame.bottom - gap - height);
  const lefts = [x + gap, x - gap - width];
  if (x > (frame.left + frame.right) / 2) lefts.reverse();
  const above = Math.max(frame.left, Math.min(x - width / 2, frame.right - width));
  return [
    ...(low ? tops.reverse() : tops).flatMap((top) => lefts.map((left) => at(left, top))).filter(inside),
    at(above, frame.top - height - 3),
  ];
}

/** Gives each label a place. Where none is clear it takes the least crossed, marked so that it can have a backing. */
export function placeLabels(
  labels: Label[],
  strokes: Stroke[],
  frame: Box,
  taken: Box[],
): ({ box: Box; clear: boolean } | undefined)[] {
  const used = [...taken];
  return labels.map((label) => {
    let best: { box: Box; crossed: number } | undefined;
    for (const box of placesFor(label, frame)) {
      if (used.some((other) => overlap(box, other))) continue;
      const crossed =
        box.bottom < frame.top ? 0 : strokes.filter((each) => crosses(each, box, 0.28 * label.height)).length;
      if (!best || crossed < best.crossed) best = { box, crossed };
      if (crossed === 0) break;
    }
    if (best) used.push(best.box);
    return best && { box: best.box, clear: best.crossed === 0 };
  });
}
