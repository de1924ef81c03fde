import { expect, test } from 'vitest';
import { Form, parseTyped } from '../../web/src/study/typed.ts';
import { change, factor, figure, percent } from '../../web/src/ui/format.ts';

test.each([
  ['1e-4', 1e-4],
  ['0,5', 0.5],
  ['10%', 0.1],
  ['0,07 %', 0.0007],
  [' −40 ', -40],
  ['.5', 0.5],
  ['10,000', 10_000],
  ['1 000', 1000],
  ['1.234', 1.234],
  ['1,234.5', 1234.5],
  ['１２', 12],
])('%s is typed for %d', (text, value) => expect(parseTyped(text, 'field')).toBe(value));

test.each(['', 'ten', '1e', '0x10', '1..2', '1 2', '1e999', '10²', '1,234'])('"%s" is refused', (text) => {
  expect(() => parseTyped(text, 'field')).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ field: 'field' }) }),
  );
});

test.each([
  ['10% 50%', [0.1, 0.5]],
  ['0.1,0.5', [0.1, 0.5]],
  ['0,1; 0,5', [0.1, 0.5]],
  ['24,48,96,192', [24, 48, 96, 192]],
  ['4:2:1', [4, 2, 1]],
  ['30, 40,', [30, 40]],
])('the list %s', (text, values) => expect(new Form({ list: text }).list('list')).toEqual(values));

test.each([
  ['50', [0.5]],
  ['0.5', [0.5]],
  ['99,9', [0.999]],
  ['1', [1]],
  ['0.1 1 10', [0.001, 0.01, 0.1]],
  ['0.1 50%', [0.1, 0.5]],
])('the shares %s', (text, values) => expect(new Form({ list: text }).shares('list')).toEqual(values));

test('figures are rounded to what they deserve, and never to certainty', () => {
  expect([figure(21937.66), figure(1.234e13), figure(-1e-7), figure(null)]).toEqual([
    '21,900',
    '1.23×10¹³',
    '−1×10⁻⁷',
    '–',
  ]);
  expect([percent(0.9996), percent(1e-9), percent(1)]).toEqual(['99.96%', '10⁻⁷%', '100%']);
  expect([change(1.0627), change(0.91), factor(2.03), factor(1.329)]).toEqual(['+6%', '−9%', '2.0', '1.33']);
});
