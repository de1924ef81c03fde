// A switch may take values from the answer, as "Solve for" does. If it overtakes the calculation, it can only take
// those of earlier inputs. So it is made again, with any edits that followed it, once the right answer is known.
import type { Inputs, Study } from '../../../study/format.ts';
import type { Filled } from '../../../study/memory.ts';
import type { Answer } from '../../solver.ts';
import { differing, type Setting } from './editing.ts';

export type Step = (setting: Setting, from: Filled) => Filled;

const withAnswer = (setting: Setting, answer?: Answer): Setting => ({ ...setting, answer, shown: answer });

export function restsOnAnswer(step: Step, setting: Setting, from: Filled): boolean {
  return differing(step(setting, from).inputs, step(withAnswer(setting), from).inputs).length > 0;
}

export class Overtaken {
  /** This is the study whose answer the switch needs. */
  readonly study: Study;
  /** These are the inputs as the edits so far have left them. */
  gave: Inputs;
  replay: (answer?: Answer) => Filled;
  private readonly setting: Setting;

  constructor(study: Study, setting: Setting, from: Filled, step: Step, gave: Inputs) {
    this.study = study;
    this.setting = setting;
    this.gave = gave;
    this.replay = (answer) => step(withAnswer(setting, answer), from);
  }

  /** The answer is not that of a later edit's inputs, so such an edit asks for values afresh. */
  follow(step: Step, gave: Inputs): void {
    const earlier = this.replay;
    this.gave = gave;
    this.replay = (answer) => step(withAnswer(this.setting), earlier(answer));
  }
}
