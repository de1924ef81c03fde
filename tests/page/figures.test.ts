import { expect, test } from 'vitest';
import { ticksOf } from '../../web/src/plots/axes.ts';
import { placeLabels } from '../../web/src/plots/labels.ts';
import { boundsInWords, chance, inFit } from '../../web/src/ui/format.ts';

test.each([
  [765_000, 13_900_000, 'between 765,000 and 13,900,000'],
  [765_000, 1.39e13, 'between 7.65×10⁵ and 1.39×10¹³'],
])('bounds of %d and %d are written in one style', (lower, upper, words) => {
  expect(boundsInWords({ estimate: lower, lower, upper }, '')).toBe(words);
});

test('a model’s probability is never written as certain or impossible', () => {
  expect([0, 0.5, 0.999, 1].map((each) => chance(each))).toEqual([
    'less than 0.01%',
    '50%',
    '99.9%',
    'more than 99.99%',
  ]);
});

test('a rate is in FIT only where time is clock time', () => {
  expect(inFit(24e-9, 'days')).toBeCloseTo(1, 12);
  expect(inFit(1e-9, 'cycles')).toBeUndefined();
});

test('the ticks of an axis are written in one style', () => {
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
