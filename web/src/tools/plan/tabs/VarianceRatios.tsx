// Shows what wrong planning values cost against a plan made from the true ones, as in Cho and Seo's paper.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DISTRIBUTIONS } from '../../../../../wasm/labels.ts';
import type { OtherScatter } from '../../../../../wasm/types/index.ts';
import { type Chart, marker } from '../../../plots/chart.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { Control, type Edit } from '../../../ui/Fields.tsx';
import { change, factor, figure, fixed, percent } from '../../../ui/format.ts';
import { Progress } from '../../../ui/Progress.tsx';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import { useLongJob } from '../../../workers/use-long-job.ts';
import { nameIn, type StressWords } from '../../shared/inputs/common-inputs.ts';
import type { PlanAnswer } from '../solve.ts';
import { levelCells, levelsHead } from '../tables.tsx';
import { drawMaps, type Maps } from './map-work.ts';

const RATIOS = [
  ['varianceRatio', 'Variance'],
  ['xiRatio', 'Standardised low stress'],
  ['shareRatio', 'Allocation to the low level'],
] as const;

// The maps' first shade ends here, so a map that stays below it would be blank.
const FLAT = 1.005;

function worstOf(ratios: number[][]): number | null {
  const known = ratios.flat().filter(Number.isFinite);
  return known.length > 0 ? Math.max(...known) : null;
}

function extra(ratio: number | null): string {
  return ratio !== null && ratio >= 3
    ? `${figure(ratio, 2)} times the variance`
    : `${change(ratio === null ? null : Math.max(ratio, 1)).replace('+', '')} more variance`;
}

function mapCharts({ pUse, pHigh, plans }: Maps, names: string[]): Chart[] {
  const worst = Math.max(...plans.map(({ ratios }) => worstOf(ratios) ?? 1));
  const steps =
    worst < 1.15
      ? [FLAT, 1.01, 1.02, 1.04, 1.06, 1.1]
      : worst < 2
        ? [1.02, 1.05, 1.1, 1.2, 1.35, 1.5]
        : [1.05, 1.1, 1.25, 1.5, 2, 4];
  const charts = plans.map(
    ({ plan: { guess }, ratios }, i): Chart => ({
      id: `variance-map.${i}`,
      title: `${names[i]} if the planning values are wrong`,
      caption: `Its variance over that of a plan made from the true values. At worst, ${extra(worstOf(ratios))}.`,
      x: { label: 'True failure probability at use', log: true, format: percent },
      y: { label: 'True failure probability at highest', format: (p) => percent(p, 3) },
      layers: [
        { kind: 'heat', name: 'Variance', x: pUse, y: pHigh, values: ratios, steps, format: change },
        marker('Planning values', [guess.pUse, guess.pHigh]),
      ],
    }),
  );
  return charts.filter((_, i) => (worstOf(plans[i].ratios) ?? 1) >= FLAT);
}

function RatioTable({ table }: Pick<Maps, 'table'>): VNode {
  const [chosen, setChosen] = useState('');
  const [key, name] = RATIOS.find(([each]) => each === chosen) ?? RATIOS[0];
  return (
    <details class="card printed">
      <summary>The map as a table</summary>
      <div class="fields unprinted">
        <Control field={{ key: 'ratio', label: 'Ratio shown', options: RATIOS }} text={chosen} onChange={setChosen} />
      </div>
      <Table
        title={`${name}, this plan over the best for the true values`}
        heads={['True failure probability at use', ...table.pHigh.map((p) => `${percent(p, 3)} at highest`)]}
        rows={table[key].map((row, i) => [
          cell(table.pUse[i], percent),
          ...row.map((ratio) => cell(ratio, (value) => fixed(value, 4))),
        ])}
      />
    </details>
  );
}

function ScatterTable({ table }: Pick<Maps, 'table'>): VNode {
  const row = (truth: OtherScatter): Cell[] => [
    nameIn(DISTRIBUTIONS, truth.distribution),
    cell(truth.sigma),
    cell(truth.precisionFactor, factor),
    cell(truth.varianceRatio, change),
  ];
  const others = table.byDistribution.filter(({ distribution }) => distribution !== table.bySigma[0]?.distribution);
  return (
    <Table
      title="Sensitivity to the scale and the distribution"
      heads={['True distribution', 'True scale σ', 'Large-sample factor', 'Variance over the best plan']}
      rows={[...table.bySigma, ...others].map(row)}
      note="The failure probabilities stay as guessed, and the data are fitted with the true distribution. The scale changes the precision, but moves the best plan only if a threshold is tightened or units are inspected."
    />
  );
}

interface FindingProps {
  maps: Maps;
  name: string;
  /** The maps are still being filled in. */
  partial: boolean;
  ofChambers: boolean;
}

function Finding({ maps: { pUse, pHigh, plans }, name, partial, ofChambers }: FindingProps): VNode {
  const [worst, robust] = plans.map(({ ratios }) => worstOf(ratios));
  const range = `${partial ? 'the part mapped so far of ' : ''}this range: ${percent(pUse[0])} to ${percent(pUse.at(-1))} failing at use, and ${percent(pHigh[0])} to ${percent(pHigh.at(-1))} at the highest level`;
  if (worst === null) return <>There is no best plan to compare with over {range}.</>;
  if (worst < FLAT)
    return (
      <>
        <strong>
          Knowing the true values would not give a better {ofChambers ? 'allocation to these chambers' : 'plan'}
        </strong>{' '}
        over {range}. The precision itself still depends on them, as the view “Precision of this plan” shows.
      </>
    );
  return (
    <>
      {name} has <strong>at worst {extra(worst)}</strong> over {range}.
      {robust && ` The robust plan has at worst ${extra(robust)}.`}
    </>
  );
}

export function VarianceRatios({
  answer,
  words,
  edit,
}: {
  answer: PlanAnswer;
  words: StressWords[];
  edit: Edit;
}): VNode {
  const job = useLongJob<Maps>(
    (report, signal) => drawMaps(answer, report, signal),
    JSON.stringify([answer.request, answer.result.levels, answer.ranges]),
  );
  const maps = job.value;
  const isRobust = answer.request.design?.kind === 'robust';
  const names = [isRobust ? 'The optimum plan' : 'This plan', 'The robust plan'];
  const worst = maps?.plans.map(({ ratios }) => worstOf(ratios));
  return (
    <section class="part" aria-labelledby="sensitivity">
      <div class="card-head">
        <h3 id="sensitivity">Variance over a plan made from the true values</h3>
        <Progress job={job} label="Sensitivity maps" />
      </div>
      {job.problem ? (
        <p class="problem">
          The maps cannot be drawn. {job.problem.message} See “Uncertainty of planning values” among the inputs.
        </p>
      ) : (
        <p class={`finding${job.stale ? ' stale' : ''}`}>
          {maps && (
            <>
              <Finding
                maps={maps}
                name={names[0]}
                partial={job.progress < 1 && !job.stale}
                ofChambers={answer.request.design?.kind === 'chambers'}
              />
              {words.length > 1 && ' The two slopes keep their ratio.'}
            </>
          )}
        </p>
      )}
      {maps && !job.problem && (
        <div class={`part-body${job.stale ? ' stale' : ''}`}>
          {maps.pUse[0] < maps.pUse[1] && maps.pHigh[0] < maps.pHigh[1] && (
            <Figures from={maps} make={() => mapCharts(maps, names)} />
          )}
          <Table
            title={answer.robust ? `${names[0]} and the robust plan` : 'This plan'}
            heads={['Plan', levelsHead(words), 'Allocation', 'Large-sample factor', 'Worst-case variance']}
            rows={maps.plans.map(({ plan }, i) => [
              names[i],
              ...levelCells(plan),
              cell(plan.precisionFactor, (value) => fixed(value, 2)),
              cell(worst?.[i], change),
            ])}
            note={
              !isRobust &&
              answer.robust && (
                <button type="button" onClick={() => edit({ 'design.kind': 'robust' })}>
                  Use the robust plan
                </button>
              )
            }
          />
          <RatioTable table={maps.table} />
          <ScatterTable table={maps.table} />
        </div>
      )}
    </section>
  );
}
