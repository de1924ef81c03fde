import type { VNode } from 'preact';
import type { Estimate } from '../../../../wasm/types/index.ts';
import { capitalised, exact, fixed, labelled, lifeName } from '../../ui/format.ts';
import { type Cell, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import { nameIn } from '../common-inputs.ts';
import type { Aged } from './charts.ts';
import { PATHS } from './inputs.ts';

const headsOf = ({ request }: Aged): string[] => estimateHeads(request.confidence ?? 0.95);

export function Lives(aged: Aged): VNode {
  const { request, result, words, timeUnit } = aged;
  const uses = [{ stress: request.stresses[0].use, quantiles: result.quantiles }, ...(result.otherUses ?? [])];
  const rows = uses.flatMap(({ stress, quantiles }) =>
    quantiles
      .toSorted((a, b) => a.p - b.p)
      .map((life): Cell[] => [words.level(stress), capitalised(lifeName(life.p)), ...estimateCells(life)]),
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
      marked={result.paths.findIndex(({ path }) => path === result.path)}
      note={`AIC is on the scale of the readings, so it can rank the paths; R² cannot. ${problems}`}
    />
  );
}

export function Estimates(aged: Aged): VNode {
  const { result, words } = aged;
  const entries: [string, Estimate | undefined][] = [
    [words.slope, result.slopes[0]],
    ['Exponent of time', result.exponent],
    ['Initial value', result.initial],
    ['Sigma of log rate, between units', result.unitSigma],
    [
      result.unitSigma
        ? 'Sigma of measurement error'
        : result.method === 'direct'
          ? 'Sigma of a reading'
          : 'Sigma of log loss',
      result.errorSigma,
    ],
    [labelled(words.thermal ? 'Thermal index' : 'Stress index', words.unit), result.thermalIndex],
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

export function Accelerations(aged: Aged): VNode {
  const rows = aged.result.levels
    .slice(0, 50)
    .map(({ stress, accelerationFactor, accelerationBounds: [lower, upper] }) => [
      aged.words.level(stress),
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
