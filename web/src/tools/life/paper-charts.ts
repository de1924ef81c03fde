// Describes a life fit's probability plots, with their parameters and counts.
import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import type { Estimate, LifeCurves, PaperPoint } from '../../../../wasm/types/index.ts';
import { paperAxis } from '../../plots/axes.ts';
import type { Chart, Key, Layer } from '../../plots/chart.ts';
import { carriedOn, type PaperGroup, paperLayers } from '../../plots/paper.ts';
import { aligned, capitalised, counted, exact, figure, labelled, percent, withUnit } from '../../ui/format.ts';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { allEstimated, type Fitted, useLayers } from './charts.ts';
import { isEndless } from './extensions/words.tsx';

// More levels than this cannot be told apart on one plot.
const MOST_LEVELS = 12;
// Past this many, a legend in full words would be as tall as the plot.
const MOST_IN_WORDS = 4;
// A wider table of levels would not fit a phone.
const MOST_COLUMNS = 4;

const bare = (level: number | string): string => (typeof level === 'string' ? level : figure(level, 4));
const distinct = (texts: string[]): string[] => [...new Set(texts)];

/** Lays out many levels of several stresses with one stress across and the rest down, if that halves the lines. */
function keyOf({ answer, curves: { levels }, words }: Fitted, title: string): Key | undefined {
  if (answer.profiles || words.length < 2 || levels.length <= MOST_IN_WORDS || levels.length > MOST_LEVELS)
    return undefined;
  const keys = words.map((across, index): Key => {
    const others = <T>(list: T[]): T[] => list.filter((_, i) => i !== index);
    const places = levels.map(({ stress }) => ({
      name: conditionName(words, stress),
      column: bare(stress[index]),
      row: conditionName(others(words), others(stress)),
    }));
    const sorted = levels.map(({ stress }) => stress[index]).sort((a, b) => a - b);
    const columns = distinct(sorted.map(bare));
    const rows = distinct(places.map(({ row }) => row)).map((head) => ({
      head,
      cells: columns.map((column) => places.find((place) => place.row === head && place.column === column)?.name),
    }));
    return { title, corner: labelled(capitalised(across.noun), across.unit), columns, rows };
  });
  return keys
    .filter(({ columns, rows }) => columns.length <= MOST_COLUMNS && 2 * rows.length <= levels.length + 1)
    .sort((a, b) => a.rows.length - b.rows.length)[0];
}

/** Cuts a curve down to the part that says something: from the height of the lowest dot to the end of the test. */
function withinReach(curve: PaperPoint[], levels: LifeCurves['levels'], end: number): PaperPoint[] {
  const lowest = Math.min(...levels.flatMap(({ points }) => points[0]?.z ?? []));
  const kept = curve.filter((_, i) => (curve[i + 1] ?? curve[i]).z >= lowest && (curve[i - 1] ?? curve[i]).at <= end);
  const last = curve[curve.length - 1];
  return last.at < end ? [...kept, { ...last, at: end }] : kept;
}

/** `index` is the level's place in the result. Profiles of steps have none there, and no counts of their own. */
function paperGroups(
  { answer, curves, words }: Fitted,
  key?: Key,
  more: (index: number) => string = () => '',
): (PaperGroup & { index: number })[] {
  const groups = curves.levels.map(({ stress, mu, sigma, points, curve }, index) => {
    const group = {
      mu,
      sigma,
      points,
      index,
      curve: curve && withinReach(curve, curves.levels, answer.result.longestTime),
    };
    if (answer.profiles)
      return { ...group, name: `${answer.profiles[curves.profiles[index]].name ?? 'Failures'}, moved to use` };
    if (words.length === 0) return { ...group, name: 'Failures' };
    const name = conditionName(words, stress);
    const { failures, units } = answer.result.levels[index];
    const failed = curves.levels.length > MOST_IN_WORDS ? '' : ' failed';
    const figures = `${exact(failures)}/${exact(units)}${failed}${more(index)}`;
    return { ...group, name, entry: key ? figures : `${name} (${figures})` };
  });
  // Where not all can be drawn, those with no dots go first.
  return groups.length > MOST_LEVELS ? groups.filter(({ points }) => points.length > 0).slice(0, MOST_LEVELS) : groups;
}

function undrawnInWords(groups: PaperGroup[], { curves: { levels } }: Fitted): string {
  return groups.length < levels.length ? ` Only ${groups.length} of the ${exact(levels.length)} levels are drawn.` : '';
}

/** Gives the log of the scale in use, which the core gives as a line's worth of percentiles. */
const muInUse = ({ answer, curves: { use } }: Fitted): number =>
  Math.log(use[0].estimate) - answer.result.sigma.estimate * use[0].z;

/** Every level's failures as one group, each at the time in use that has its residual. */
function movedToUse(fitted: Fitted): PaperGroup {
  const { answer, curves, words } = fitted;
  // Below a fatigue limit there is no line in use, so the lowest level that has one takes its place.
  const level = isEndless(answer.result, curves.use[0]) ? curves.levels.find(({ mu }) => mu !== null) : undefined;
  const { mu, sigma } = level ?? { mu: muInUse(fitted), sigma: answer.result.sigma.estimate };
  const points = fitted.curves.residuals.paper.map((point) => ({
    ...point,
    at: Math.exp(mu + sigma * point.residual),
  }));
  return level
    ? { name: `Failures, moved to ${conditionName(words, level.stress)}`, mu, sigma, points }
    : { name: 'Failures, moved to use', mu: Number.NaN, points };
}

/** Lists the parameters that have a value, and the counts. */
function factsOf(fitted: Fitted): string[] {
  const { answer, curves, words, timeUnit } = fitted;
  const { shape, sigma, slopes, failures, units, scatterSlopes, limit, weakShare } = answer.result;
  const fact = (name: string, value: Estimate | undefined, unit = ''): string[] => {
    if (!value || !Number.isFinite(value.estimate)) return [];
    const assumed = value.standardError === 0;
    return [`${name} ${withUnit((assumed ? figure : aligned)(value.estimate), unit)}${assumed ? ', assumed' : ''}`];
  };
  const scale = ['weibull', 'exponential'].includes(answer.distribution) ? 'Scale' : 'Median';
  const life = allEstimated(curves.use) && !weakShare ? Math.exp(muInUse(fitted)) : Number.NaN;
  return [
    ...(answer.distribution === 'exponential'
      ? []
      : fact(`${shape ? 'Shape' : 'Sigma'}${scatterSlopes ? ' in use' : ''}`, shape ?? sigma)),
    ...(limit ? fact('Fatigue limit', limit, words[limit.stress].unit) : []),
    ...(Number.isFinite(life)
      ? [`${scale}${words.length > 0 ? ' in use' : ''} ${withUnit(figure(life), timeUnit)}`]
      : []),
    // Several stresses' slopes need their table, under Model.
    ...(words.length === 1 && answer.result.terms.length === 0
      ? fact(words[0].thermal ? 'Activation energy' : 'Slope', slopes[0], words[0].thermal ? 'eV' : '')
      : []),
    `${counted(units, 'unit')}: ${exact(failures)} failed, ${exact(units - failures)} censored`,
  ];
}

export function paperChart(fitted: Fitted): Chart {
  const { answer, curves, words, timeUnit } = fitted;
  const { use, levels, ticks } = curves;
  const useLevels = answer.stresses.map(({ use = 0 }) => use);
  const useName =
    words.length === 0 ? 'Fit' : answer.useProfile ? 'In service' : `Use: ${conditionName(words, useLevels)}`;
  const { failures, missing, sigma, weakShare, scatterSlopes } = answer.result;
  const endless = isEndless(answer.result, use[0]);
  // Failures can be moved to use only along a straight line there.
  const pooled = failures > 0 && !missing && !weakShare && (levels.length === 0 || levels.length > MOST_LEVELS);
  const apart = words.length > 0 && !answer.profiles && !pooled;
  const atUse = (index: number): boolean =>
    !answer.useProfile && levels[index].stress.every((level, i) => level === useLevels[i]);
  const key = apart ? keyOf(fitted, 'failed/units') : undefined;
  // A level that is the use level has the use line for its own, and so do failures that are moved there.
  const groups = pooled
    ? [movedToUse(fitted)]
    : paperGroups(fitted, key).map((group) => (apart && !atUse(group.index) ? group : { ...group, mu: Number.NaN }));
  const heights = [...use, ...groups.flatMap(({ points }) => points)].map(({ z }) => z);
  const reach: [number, number] = [Math.min(...heights), Math.max(...heights)];
  const layers = paperLayers(groups, sigma.estimate, reach, timeUnit);
  // The use line lies over the levels' lines, so that one close to it cannot hide it, and under their dots.
  // It runs as far as the dots do, so that a poor fit to the earliest failures shows.
  const inUse = useLayers(useName, use, timeUnit).map((layer) => carriedOn(layer, reach));
  const ofKind = (kind: Layer['kind']): Layer[] => [...layers, ...inUse].filter((layer) => layer.kind === kind);
  const band = `The band ${use[0].oneSided ? 'reaches down to the' : 'is the'} ${percent(answer.confidence, 6)} ${use[0].oneSided ? 'bound' : 'interval'} for each percentile.`;
  const ceiling = levels.find(({ curve }) => curve)?.curve?.at(-1)?.z;
  const shape = weakShare
    ? 'curve, which levels off as the weak units run out'
    : scatterSlopes && apart
      ? 'line, whose slope changes with stress'
      : 'line';
  return {
    id: 'probability',
    title: `${nameIn(DISTRIBUTIONS, answer.distribution)} probability plot`,
    caption:
      failures === 0
        ? 'With no failure there is nothing to plot but the bound: life in service lies to its right.'
        : !allEstimated(use)
          ? `${endless ? 'Below the fatigue limit, life in service has no end' : 'Life in service has no estimate'}, so only its ${percent(answer.confidence, 6)} bounds are drawn, where they exist.${pooled ? '' : undrawnInWords(groups, fitted)}`
          : `If the model holds, the dots follow their ${shape}. ${band}${pooled ? ' The levels are too many to draw apart, so the model moves each failure to use.' : undrawnInWords(groups, fitted)}`,
    x: { label: labelled('Time', timeUnit), log: true },
    y: paperAxis(ticks),
    layers: [
      ...ofKind('band'),
      ceiling !== undefined && { kind: 'rule', y: ceiling, label: `Weak share ${percent(weakShare?.estimate)}` },
      ...ofKind('line'),
      ...ofKind('dots'),
    ],
    facts: factsOf(fitted),
    key,
    pickable: groups.length > 1,
  };
}

export function ownFitsChart(fitted: Fitted): Chart | false {
  const { levels, shape } = fitted.answer.result;
  if (levels.length < 2 || !levels.some(({ own }) => own)) return false;
  const scatter = shape ? 'shape' : 'sigma';
  const fixed = fitted.answer.distribution === 'exponential';
  const key = keyOf(fitted, `failed/units${fixed ? '' : `, ${scatter}`}`);
  const scatterOf = (index: number): string => {
    const { own } = levels[index];
    if (!own || fixed) return '';
    return `, ${key ? '' : `${scatter} `}${aligned((own.shape ?? own.sigma).estimate)}`;
  };
  const groups = paperGroups(fitted, key, scatterOf).map((group) => {
    const { own } = levels[group.index];
    return { ...group, mu: Math.log(own?.scale.estimate ?? Number.NaN), sigma: own?.sigma.estimate };
  });
  const heights = groups.flatMap(({ points }) => points.map(({ z }) => z));
  return {
    id: 'own-fits',
    title: 'Each level by itself',
    caption: `The model takes these lines to ${fitted.answer.result.scatterSlopes ? 'change slope steadily with stress. One that breaks the trend' : 'be parallel. One that is much steeper or flatter'} may be another mechanism.${undrawnInWords(groups, fitted)}`,
    x: { label: labelled('Time', fitted.timeUnit), log: true },
    y: paperAxis(fitted.curves.ticks),
    layers: paperLayers(groups, Number.NaN, [Math.min(...heights) - 0.5, Math.max(...heights) + 0.5], fitted.timeUnit),
    key,
    pickable: true,
  };
}
