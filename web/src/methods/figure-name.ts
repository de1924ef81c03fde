import { capitalised } from '../ui/format.ts';

const NAMES: Record<string, string> = {
  levels: 'level',
  quantiles: 'quantile',
  scales: 'scale',
  thresholds: 'limit',
  ancillaries: 'ancillary',
  slopes: 'slope',
  shares: 'share at condition',
  rates: 'rate at condition',
  xi: 'position ξ',
  xiRatio: 'position ratio',
  lower: 'lower bound',
  upper: 'upper bound',
  good: 'good lot',
  bad: 'bad lot',
  estimate: '',
};

/** A result's dotted path in words, counting from 1: `levels.0.share` is "Level 1 share". */
export function figureName(path: string): string {
  const words = path
    .split('.')
    .map((part) =>
      /^\d+$/.test(part) ? Number(part) + 1 : (NAMES[part] ?? part.replace(/[A-Z]/g, ' $&').toLowerCase()),
    );
  return capitalised(
    words
      .join(' ')
      .replace(/(\d) (\d)/, '$1, $2')
      .trim(),
  );
}
