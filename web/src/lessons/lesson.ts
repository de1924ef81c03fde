import type { VNode } from 'preact';
import type { PlanRequest } from '../../../wasm/types/index.ts';
import type { Inputs, Study } from '../study/format.ts';
import { Form } from '../study/typed.ts';
import { stressWords } from '../tools/shared/inputs/common-inputs.ts';
import type { Example } from '../tools/tool.ts';

export interface Lesson {
  id: string;
  title: string;
  question: string;
  /** The reader first picks one of these, and `right` indexes the true one. */
  predictions: string[];
  right: number;
  /** This draws the controls and the live plot. */
  Experiment(): VNode;
  point: string;
  /** This opens the lesson's own test in the full tool. */
  tool: { label: string; study: Study };
}

/** Offers one of a tool's examples, with some inputs changed. */
export function inTool(label: string, { study }: Example, changes: Inputs = {}): Lesson['tool'] {
  return { label, study: { ...study, inputs: { ...study.inputs, ...changes } } };
}

export const inPlanner = (example: Example, changes?: Inputs): Lesson['tool'] =>
  inTool('Open this test in the planner', example, changes);

export const CELSIUS = stressWords(new Form({}), 'stress');

/** Meeker and Escobar's adhesive bond, in days. */
export const BOND: PlanRequest = {
  tool: 'plan',
  distribution: 'weibull',
  stress: { relation: 'arrhenius', unit: 'C', use: 50, high: 120 },
  duration: 183,
  quantile: 0.1,
  guess: { pUse: 0.001, pHigh: 0.9, sigma: 0.6 },
};

/** The bond's test with `low` units at a chosen temperature, and the rest at the highest. */
export function bondAt(stress: number, low: number, units: number): PlanRequest {
  return {
    ...BOND,
    design: {
      kind: 'given',
      levels: [
        { stress, units: low },
        { stress: BOND.stress.high, units: units - low },
      ],
    },
  };
}
