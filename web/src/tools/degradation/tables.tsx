import type { VNode } from 'preact';
import type { AgedLevel, Estimate } from '../../../../wasm/types/index.ts';
import { capitalised, exact, fixed, labelled, lifeName } from '../../ui/format.ts';
import { type Cell, type Check, ChecksTable, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { type Aged, pathName } from './charts.ts';
import { PATHS } from './inputs.ts';

const headsOf = ({ request }: Aged): string[] => estimateHeads(request.confidence ?? 0.95);

const MOST_LEVELS = 50;

/** A value that was given or fixed has no bounds, and is not to pass for an estimate. */
const parameterRow = (name: string, estimate: Estimate, assumed: boolean): Cell[] =>
  assumed ? [`${name}, assumed`, cell(estimate.estimate), cell(null), cell(null)] : [name, ...estimateCells(estimate)];

export function Lives(aged: Aged): VNode {
  const { request, result, words, timeUnit } = aged;
  const others = result.otherUses ?? [];
  const own = request.useProfile
    ? 'Mission profile'
    : conditionName(
        words,
        (request.stresses ?? []).map(({ use = 0 }) => use),
      ) || 'As tested';
  const uses = [
    { name: own, quantiles: result.quantiles },
    ...others.map(({ stress, quantiles }) => ({ name: words[0].level(stress), quantiles })),
  ];
  const rows = uses.flatMap(({ name, quantiles }) =>
    quantiles
      .toSorted((a, b) => a.p - b.p)
      .map((life): Cell[] => [name, capitalised(lifeName(life.p)), ...estimateCells(life)]),
  );
  return (
    <Table title={labelled('Service life', timeUnit)} heads={['In use at', 'Life', ...headsOf(aged)]} rows={rows} />
  );
}

export function Paths({ result, timeUnit }: Aged): VNode {
  const best = Math.min(
    ...(result.pathEstimated ? [result.aic] : []),
    ...result.paths.map(({ aic }) => aic ?? Number.POSITIVE_INFINITY),
  );
  const overBest = (aic: number | null | undefined): Cell =>
    cell(typeof aic === 'number' ? aic - best : null, (value) => fixed(value, 1));
  const rows = result.paths.map((path): Cell[] => [
    nameIn(PATHS, path.path),
    overBest(path.aic),
    cell(path.rSquared, (value) => fixed(value, 3)),
    cell(path.exponent),
    cell(path.slope),
    cell(path.medianLife?.estimate),
  ]);
  if (result.pathEstimated)
    rows.push([
      pathName(result),
      overBest(result.aic),
      cell(null),
      cell(result.path === 'free' ? null : result.exponent.estimate),
      cell(result.slopes[0]?.estimate),
      cell(result.medianLife),
    ]);
  const problems = result.paths.flatMap(({ problem }) => problem ?? []).join(' ');
  return (
    <Table
      title="Paths compared"
      heads={['Path', 'ΔAIC', 'R²', 'Exponent', 'Slope', labelled('Median life', timeUnit)]}
      rows={rows}
      marked={result.pathEstimated ? rows.length - 1 : result.paths.findIndex(({ path }) => path === result.path)}
      note={`AIC is on the scale of the readings, so it can rank the paths; R² cannot. ${problems}`}
    />
  );
}

export function Estimates(aged: Aged): VNode {
  const { request, result, words } = aged;
  type Entry = [name: string, estimate: Estimate | undefined, assumed?: boolean];
  const shape = (name: string, estimate: Estimate | undefined): Entry => [
    name,
    result.path === 'free' ? undefined : estimate,
    estimate?.standardError === 0,
  ];
  const moves = result.levels.filter(({ settling }) => settling);
  const entries: Entry[] = [
    ...words.map(
      ({ slope, noun }, i): Entry => [
        `${words.length > 1 ? `${slope}, ${noun}` : slope}${request.stresses?.[i].slopeRange ? ', within the range given' : ''}`,
        result.slopes[i],
        request.stresses?.[i].slope !== undefined,
      ],
    ),
    [labelled(words[0]?.thermal ? 'Thermal index' : 'Stress index', words[0]?.unit), result.thermalIndex],
    [labelled('Halving interval', words[0]?.unit), result.halvingInterval],
    shape('Order of the reaction', result.order),
    shape('Exponent of time', result.exponent),
    ['Initial value', result.initial],
    [moves.length > 0 ? 'Early move, taken for use' : 'Early move', result.settling],
    ...moves.map(({ stress, settling }): Entry => [`Early move at ${conditionName(words, stress)}`, settling]),
    ['Levels off at', result.limit],
    ['Sigma of log rate, between units', result.unitSigma],
    [
      result.scatter?.level ? 'Sigma of the level, between units' : 'Sigma of the start, between units',
      result.startSigma,
    ],
    ['Sigma between batches', result.batchSigma],
    [
      result.method !== 'log-loss'
        ? 'Sigma of a reading'
        : result.unitSigma
          ? 'Sigma of measurement error'
          : 'Sigma of log loss',
      result.errorSigma,
    ],
    ['Sigma of a reading, as a fraction of the loss', result.proportionalSigma],
  ];
  const rows = entries.flatMap(([name, estimate, assumed = false]) =>
    estimate ? [parameterRow(name, estimate, assumed)] : [],
  );
  return (
    <Table
      title="Fitted model"
      heads={['Parameter', ...headsOf(aged)]}
      rows={rows}
      note={`From ${exact(result.rowsUsed)} readings. Log-likelihood ${fixed(result.logLikelihood, 3)}.`}
    />
  );
}

export function Accelerations(aged: Aged): VNode | null {
  if (aged.words.length === 0) return null;
  const assumed = aged.request.stresses?.every(({ slope }) => slope !== undefined);
  const rows = aged.result.levels
    .slice(0, MOST_LEVELS)
    .map(({ stress, accelerationFactor, accelerationBounds: [lower, upper] }) => [
      conditionName(aged.words, stress),
      ...(assumed ? [cell(accelerationFactor)] : estimateCells({ estimate: accelerationFactor, lower, upper })),
    ]);
  return (
    <Table
      title="Acceleration factors"
      heads={['Level', ...(assumed ? ['As assumed'] : headsOf(aged))]}
      rows={rows}
      note={rows.length < aged.result.levels.length && `The lowest ${MOST_LEVELS} levels.`}
    />
  );
}

function verdictOn({ seen, projected, contradicted }: AgedLevel<number | number[]>): string {
  if (contradicted) return (seen ?? projected) ? 'Contradicts the fit' : 'Contradicts the fit: not crossed';
  return (seen ?? projected) ? 'No contradiction' : 'Not near the threshold';
}

/** Holds the fit's life at each tested level against that level's own readings. */
export function Crossings({ result, words, timeUnit }: Aged): VNode {
  const levels = result.levels.filter(({ contradicted }, i) => i < MOST_LEVELS || contradicted);
  const rows = levels.map((level): Cell[] => [
    conditionName(words, level.stress) || 'As tested',
    cell(level.life),
    cell(level.seen),
    cell(level.projected),
    verdictOn(level),
  ]);
  return (
    <Table
      title={labelled('The fit against the readings', timeUnit)}
      heads={['Level', 'Fitted median life', 'Readings cross at', 'Projected to cross at', 'Verdict']}
      rows={rows}
      note={`Crossings of the threshold are read from each level’s own readings, with no model. Readings that only come near it are projected at their last pace.${levels.length < result.levels.length ? ` The lowest ${MOST_LEVELS} levels, and any that contradict the fit.` : ''}`}
    />
  );
}

export const checksOf = ({ result, words }: Aged): Check[] => [
  ['The path fits the readings (lack of fit)', result.lackOfFit],
  ...words.slice(0, 1).map(({ noun }) => [`Log rate is straight against ${noun}`, result.curvature] as const),
];

export function Checks(aged: Aged): VNode {
  const { result, words } = aged;
  const { lackOfFit, warnings } = result;
  const warned = warnings.some(({ code }) => code === 'lack-of-fit' || code === 'contradicts-readings');
  const notes = [
    'A p below 0.05 speaks against the assumption.',
    lackOfFit &&
      lackOfFit.pValue < 0.05 &&
      !warned &&
      'Lack of fit is warned of only when p is below 0.01 and the misfit is large enough to matter.',
    words.length > 0 && 'Straightness is tested by a squared term, which takes three levels or more.',
  ];
  return <ChecksTable tests={checksOf(aged)} untested="Cannot be tested" note={notes.filter(Boolean).join(' ')} />;
}
