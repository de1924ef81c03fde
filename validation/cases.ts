// The reference cases, which the native tests, the wasm tests and the validation page all run.
import { isRecord } from '../wasm/refusal.ts';
import type { Request } from '../wasm/types/index.ts';
import acceptance from './computed/acceptance.json';
import calibratedBounds from './computed/calibrated-bounds.json';
import exactIntervals from './computed/exact-intervals.json';
import lifeFits from './computed/life-fits.json';
import mixedDegradation from './computed/mixed-degradation.json';
import modelChecks from './computed/model-checks.json';
import modes from './computed/modes.json';
import noFailures from './computed/no-failures.json';
import pairs from './computed/pairs.json';
import plans from './computed/plans.json';
import simulatedTests from './computed/simulated-tests.json';
import steps from './computed/steps.json';
import useProfiles from './computed/use-profiles.json';
import choSeo from './published/cho-seo.json';
import demonstration from './published/demonstration.json';
import kwon from './published/kwon.json';
import park from './published/park.json';
import parkLimJang from './published/park-lim-jang.json';
import parkYoon from './published/park-yoon.json';
import reliasoft from './published/reliasoft.json';

/** A misprint has the figure as `printed`, the right one as `value`, and the reason. */
export interface Expected {
  value: number;
  abs?: number;
  rel?: number;
  printed?: number;
  why?: string;
}

export interface Group {
  title: string;
  /** A short name for where the figures come from. Either `publication` or `script` gives it in full. */
  source: string;
  /** The citation of what prints the figures. */
  publication?: string;
  /** The path, within this folder, of the script that computes them. */
  script?: string;
  /** Why the tolerances are what they are. */
  tolerance: string;
  request: object;
  /** `with` is a JSON merge patch (RFC 7396) on the group's request, and `expect` is keyed by dotted path. */
  cases: { name: string; with: object; expect: Record<string, Expected | undefined> }[];
}

export const GROUPS: Group[] = [
  ...choSeo,
  ...parkYoon,
  ...kwon,
  ...parkLimJang,
  ...park,
  ...reliasoft,
  ...demonstration,
  ...lifeFits,
  ...modelChecks,
  ...useProfiles,
  ...noFailures,
  ...modes,
  ...steps,
  ...calibratedBounds,
  ...exactIntervals,
  ...mixedDegradation,
  ...plans,
  ...simulatedTests,
  ...acceptance,
  ...pairs,
];

function patched(base: unknown, patch: unknown): unknown {
  if (!isRecord(patch)) return patch;
  const merged = { ...(isRecord(base) ? base : {}) };
  for (const [key, value] of Object.entries(patch))
    merged[key] = value === null ? undefined : patched(merged[key], value);
  return merged;
}

export function requestsOf(group: Group): Request[] {
  return group.cases.map((each) => patched(group.request, each.with) as Request);
}

export interface Comparison extends Expected {
  name: string;
  path: string;
  ours: number | null;
  tolerance: number;
  agrees: boolean;
}

/** Every expected figure of a group beside the one in its case's result. */
export function compare(group: Group, results: object[]): Comparison[] {
  return group.cases.flatMap(({ name, expect }, i) =>
    Object.entries(expect).flatMap(([path, expected]) => {
      if (!expected) return [];
      const found = path
        .split('.')
        .reduce<unknown>((node, key) => (node as Record<string, unknown> | null | undefined)?.[key], results[i]);
      const ours = typeof found === 'number' ? found : null;
      const tolerance = expected.abs ?? (expected.rel ?? 0) * Math.abs(expected.value);
      return [
        {
          ...expected,
          name,
          path,
          ours,
          tolerance,
          agrees: ours !== null && Math.abs(ours - expected.value) <= tolerance,
        },
      ];
    }),
  );
}
