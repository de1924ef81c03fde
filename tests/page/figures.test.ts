import { expect, test } from 'vitest';
import { ticksOf } from '../../web/src/plots/axes.ts';
import { placeLabels } from '../../web/src/plots/labels.ts';
import { boundsInWords } from '../../web/src/ui/format.ts';

test.each([
  [765_000, 13_900_000, 'between 765,000 and 13,900,000'],
  [765_000, 1.39e13, 'between 7.65×10⁵ and 1.39×10¹³'],
])('bounds of %d and %d are written in one style', (lower, upper, words) => {
  expect(boundsInWords({ estimate: lower, lower, upper }, '')).toBe(words);
});

test('so are the ticks of an axis', () => {
  const labels = (domain) => ticksOf({ label: '', log: true }, domain, 4).map(([, label]) => label);
  expect(labels([1e3, 1e6])).toEqual(['1,000', '10,000', '100,000', '1,000,000']);
  expect(labels([1e5, 1e8])).toEqual(['10⁵', '10⁶', '10⁷', '10⁸']);
});

const FRAME = { left: 50, right: 350, top: 30, bottom: 230 };
const LABEL = { width: 60, height: 12 };

test('a label moves along its rule to clear a curve, and above the frame if it must', () => {
  const across = (y) => [50, y, 350, y];
  const [moved] = placeLabels([{ ...LABEL, x: 100 }], [across(40), across(55)], FRAME, []);
  expect(moved.clear).toBe(true);
  expect(moved.box.top).toBeGreaterThan(55);
  const hatched = Array.from({ length: 21 }, (_, i) => across(30 + 10 * i));
  expect(placeLabels([{ ...LABEL, x: 100 }], hatched, FRAME, [])[0].box.bottom).toBeLessThan(FRAME.top);
  expect(placeLabels([{ ...LABEL, y: 100 }], hatched, FRAME, [])[0].clear).toBe(false);
});

test('labels of neighbouring rules do not overlap', () => {
  const [a, b] = placeLabels(
    [100, 110].map((x) => ({ ...LABEL, x })),
    [],
    FRAME,
    [],
  );
  expect(a.box.bottom <= b.box.top || a.box.right < b.box.left || b.box.right < a.box.left).toBe(true);
});
