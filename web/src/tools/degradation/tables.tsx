import type { VNode } from 'preact';
import type { Estimate } from '../../../../wasm/types/index.ts';
import { capitalised, exact, fixed, labelled, lifeName } from '../../ui/format.ts';
import { type Cell, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Aged } from './charts.ts';
import { PATHS } from './inputs.ts';

const headsOf = ({ request }: Aged): string[] => estimateHeads(request.confidence ?? 0.95);

export function Lives(aged: Aged): VNode {
  const { request, result, words, timeUnit } = aged;
  const others = result.otherUses ?? [];
  const own = request.useProfile
    ? 'Your mix'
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
  const best = Math.min(...result.paths.map(({ aic }) => aic ?? Number.POSITIVE_INFINITY));
  const rows = result.paths.map((path): Cell[] => [
    nameIn(PATHS, path.path),
    cell(typeof path.aic === 'number' ? path.aic - best : null, (value) => fixed(value, 1)),
    cell(path.rSquared, (value) => fixed(value, 3)),
    cell(path.exponent),
    cell(path.slope),
    cell(path.medianLife?.estimate),
  ]);
  const problems = result.paths.flatMap(({ problem }) => problem ?? []).join(' ');
  return (
    <Table
      title="Paths compared"
      heads={['Path', 'AIC over the best', 'R²', 'Exponent', 'Slope', labelled('Median life', timeUnit)]}
      rows={rows}
      marked={result.pathEstimated ? undefined : result.paths.findIndex(({ path }) => path === result.path)}
      note={`AIC is on the scale of the readings, so it can rank the paths; R² cannot. ${problems}`}
    />
  );
}

export function Estimates(aged: Aged): VNode {
  const { result, words } = aged;
  const entries: [string, Estimate | undefined][] = [
    ...words.map(({ slope, noun }, i): [string, Estimate] => [
      words.length > 1 ? `${slope}, ${noun}` : slope,
      result.slopes[i],
    ]),
    [labelled(words[0]?.thermal ? 'Thermal index' : 'Stress index', words[0]?.unit), result.thermalIndex],
    [labelled('Halving interval', words[0]?.unit), result.halvingInterval],
    ['Order of the reaction', result.order],
    ['Exponent of time', result.exponent],
    ['Initial value', result.initial],
    ['Levels off at', result.limit],
    ['Sigma of log rate, between units', result.unitSigma],
    ['Sigma of the start, between units', result.startSigma],
    ['Sigma between batches', result.batchSigma],
    [
      result.method !== 'log-loss'
        ? 'Sigma of a reading'
        : result.unitSigma
          ? 'Sigma of measurement error'
          : 'Sigma of log loss',
      result.errorSigma,
    ],
    ['Sigma of a reading, as a share of the loss', result.proportionalSigma],
  ];
  const rows = entries.flatMap(([name, estimate]) => (estimate ? [[name, ...estimateCells(estimate)]] : []));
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
  const rows = aged.result.levels
    .slice(0, 50)
    .map(({ stress, accelerationFactor, accelerationBounds: [lower, upper] }) => [
      conditionName(aged.words, stress),
      ...estimateCells({ estimate: accelerationFactor, lower, upper }),
    ]);
  return (
    <Table
      title="Acceleration factors"
      heads={['Level', ...headsOf(aged)]}
      rows={rows}
      note={rows.length < aged.result.levels.length && 'The lowest 50 levels.'}
    />
  );
}
