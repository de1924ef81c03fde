// Whatever is switched, the plan stays about the same product.
import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent, type Form } from '../../study/typed.ts';
import { precisionOf } from '../plan/form/aim.ts';
import { convertedColumns, inNewScale, inNewTimeUnit, timeRatio } from '../shared/inputs/conversions.ts';
import { cellsField, listsTimes } from './inputs.ts';
import type { ReadingsAnswer } from './solve.ts';

const LISTS = { 'pulls.given': 0, 'pulls.chambers': 0, 'ovens.given': 0, 'ovens.chambers': 0 };

/** A list of the user's own starts from the schedule in view. */
function inNewSchedule(changes: Inputs, form: Form, { request, result }: ReadingsAnswer): Inputs {
  const kind = changes['design.kind'];
  const sized: Inputs = form.text('design.kind') === 'given' ? { size: 'units', units: String(result.units) } : {};
  if (kind !== 'given' && kind !== 'chambers') return kind ? sized : {};
  const { key } = cellsField(form, '', kind);
  const rows = result.cells
    .filter(({ units }) => units > 0)
    .map(({ stress, time, units }) =>
      [
        stress === null ? '' : asTyped(stress, 4),
        ...(time === undefined ? [] : [asTyped(time, request.step ? 8 : 4)]),
        kind === 'given' ? units : Math.min(units, 2),
      ].join('\t'),
    );
  return form.text(key) ? sized : { ...sized, [key]: rows.join('\n') };
}

function inNewForm(changes: Inputs, form: Form, { request, result }: ReadingsAnswer): Inputs {
  const { initial, errorSigma, batchSigma } = request.guess;
  const share = request.retained ?? (request.threshold ?? 0) / initial;
  // A sigma of the log reading is near a share of the reading, here taken half way to failure.
  const typical = (initial * (1 + share)) / 2;
  const scale = changes['guess.error'] === 'lognormal' ? 1 / typical : typical;
  return {
    ...(changes.criterion && { retained: asTypedPercent(share), threshold: asTyped(share * initial) }),
    ...(changes.size && {
      units: String(result.units),
      precision: precisionOf(form, result),
    }),
    ...(changes['guess.error'] && {
      'guess.errorSigma': asTyped(errorSigma * scale, 3),
      'guess.batchSigma': batchSigma ? asTyped(batchSigma * scale, 3) : '',
    }),
  };
}

export function convert(changes: Inputs, form: Form, answer?: ReadingsAnswer): Inputs {
  const ratio = timeRatio(changes, form);
  const pulls = ['pulls.given', 'pulls.chambers'].map(
    (key) => ratio !== 1 && convertedColumns(form, key, [1], (time) => time * ratio),
  );
  return Object.assign(
    inNewScale(changes, form, 'stress', /^(stress\.(use|high)|guess\.point\.stress)$/, LISTS),
    inNewTimeUnit(
      changes,
      form,
      listsTimes(form) ? /^(duration|goal|guess\.point\.time|readings)$/ : /^(duration|goal|guess\.point\.time)$/,
    ),
    ...pulls,
    // A slope means another thing under another relation, and the lists of one kind of reading do not suit the other.
    changes['stress.relation'] && { 'guess.slope': '' },
    changes.read && { 'design.kind': 'workable' },
    answer
      ? { ...inNewForm(changes, form, answer), ...inNewSchedule(changes, form, answer) }
      : changes['guess.error'] && { 'guess.errorSigma': '', 'guess.batchSigma': '' },
  );
}
