// Draws the form that sets a plot's title and axis ranges.
import type { VNode } from 'preact';
import { type Edit, Fields } from '../ui/Fields.tsx';
import type { Field } from '../ui/field.ts';
import { domainOf } from './axes.ts';
import { type Chart, layersOf } from './chart.ts';
import { asEnd, holdsRange, inPercent, rangeOf, type Side, takesRange } from './ranges.ts';

const ENDS = [
  ['from', 'Minimum'],
  ['to', 'Maximum'],
] as const;

function AxisRange({ chart, side, edit }: { chart: Chart; side: Side; edit: Edit }): VNode {
  const axis = chart[side];
  const own = domainOf(axis, layersOf(chart), side);
  const fields = ENDS.map(
    ([end, label], i): Field => ({
      key: `${side}.${end}`,
      label,
      half: true,
      ...(axis.paper
        ? { options: [['', 'Automatic'], ...(axis.ticks ?? []).map(([, text]) => [text, text] as const)] }
        : { placeholder: asEnd(axis, own[i]), unit: inPercent(axis) ? '%' : undefined }),
    }),
  );
  const settings = chart.settings ?? {};
  const inputs = Object.fromEntries(fields.map(({ key }) => [key, (holdsRange(chart, side) && settings[key]) || '']));
  const setAside = !holdsRange(chart, side) && settings[`${side}.of`];
  const editRange: Edit = (changes, place) => {
    const ends = { ...inputs, ...changes };
    edit({ ...ends, [`${side}.of`]: Object.values(ends).some(Boolean) ? axis.label : '' }, place);
  };
  return (
    <fieldset>
      <legend>{axis.label}</legend>
      <Fields fields={fields} inputs={inputs} problem={rangeOf(chart, side).problem} edit={editRange} />
      {setAside && <p class="help">The range that was set for “{setAside}” does not hold for this axis.</p>}
    </fieldset>
  );
}

export function Settings({ chart, ownTitle, edit }: { chart: Chart; ownTitle: string; edit: Edit }): VNode {
  const settings = chart.settings ?? {};
  return (
    <form aria-label="Title and axes" onSubmit={(event) => event.preventDefault()}>
      <Fields fields={[{ key: 'title', label: 'Title', placeholder: ownTitle }]} inputs={settings} edit={edit} />
      {(['x', 'y'] as const).map(
        (side) => takesRange(chart[side]) && <AxisRange key={side} chart={chart} side={side} edit={edit} />,
      )}
      <p class="help">
        These are kept with the study, and used in its report. A blank is automatic.
        {chart.pickable && ' Choose a level in the legend to pick it out.'}
      </p>
      <div class="buttons">
        <button
          type="button"
          onClick={() => chart.settings && edit(Object.fromEntries(Object.keys(settings).map((key) => [key, ''])))}
        >
          Reset the plot
        </button>
      </div>
    </form>
  );
}
