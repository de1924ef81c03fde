// Words what the reports of both planners say about the aim of a test and about its simulation.
import type { Form } from '../../../study/typed.ts';
import { capitalised, exact, figure, lifeName, withUnit } from '../../../ui/format.ts';
import type { Fact } from '../../shared/report/parts.tsx';
import type { PlannedAnswer } from '../form/aim.ts';
import { doubtInWords } from '../form/doubt.ts';

/** The planners have no field for a seed, so the engine takes its own. */
export const SEED = 1;

export const aimOf = ({ request, result }: PlannedAnswer, timeUnit: string): Fact[] => [
  [`${capitalised(lifeName(request.quantile))} in use, as guessed`, withUnit(figure(result.life), timeUnit)],
];

export const doubtAssumed = ({ request }: PlannedAnswer, form: Form): string =>
  `The planning values are guesses, not results. The precision that is quoted holds ${doubtInWords(form, request.doubt)}.`;

export const simulationOf = ({ request, result }: PlannedAnswer): string =>
  `That formula takes the guesses to be exact, so the conclusion quotes a simulation instead. Each of ${result.delivered ? exact(result.delivered.tests) : 'many'} runs ${request.doubt ? 'draws a product from within the stated doubt, ' : ''}draws a whole test${request.doubt ? ' of it,' : ''} and analyses that as a real one would be analysed. With $L$ and $U$ its bounds on life, a run’s precision factor is $(U/L)^{1/2}$. The conclusion gives the factor that four runs in five reach.`;
