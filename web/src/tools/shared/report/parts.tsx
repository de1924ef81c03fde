// These are the small parts from which tools build their reports.
import type { ComponentChildren, VNode } from 'preact';
import { cellsOf, type Form } from '../../../study/typed.ts';
import { unitOf } from '../../../ui/Fields.tsx';
import type { Field } from '../../../ui/field.ts';
import { pValue, withUnit } from '../../../ui/format.ts';
import { type Check, isDoubtful, Table } from '../../../ui/Table.tsx';
import { nameIn } from '../inputs/common-inputs.ts';
import { present } from './contents.ts';

export type Fact = readonly [label: string, text: string];

/** Sets facts two to a line, or one to a line if they are `long`. */
export function Facts({ of, long }: { of: (Fact | false | undefined)[]; long?: boolean }): VNode | null {
  const facts = of.filter((fact) => fact !== false && fact !== undefined);
  if (facts.length === 0) return null;
  return (
    <dl class={long ? undefined : 'paired'}>
      {facts.map(([label, text], i) => (
        <div key={i}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function factOf(field: Field, form: Form): Fact[] {
  const { key, label, options, columns, unitBeside, placeholder = '' } = field;
  const typed = form.text(key);
  if (columns) return [];
  if (options) return [[label, nameIn(options, typed || options[0][0])]];
  // A placeholder that is a figure is the value that a blank stands for.
  const text = typed || (/^\d/.test(placeholder) ? placeholder : '');
  const unit = unitOf(field, text) ?? unitBeside ?? '';
  return text ? [[label, unit === '%' ? `${text}%` : withUnit(text, unit)]] : [];
}

interface GivenProps {
  fields: Field[];
  form: Form;
  keys: RegExp;
  /** These come first. */
  facts?: (Fact | false | undefined)[];
}

/** States the fields with such `keys` as they were typed, leaving out blanks. */
export function Given({ fields, form, keys, facts = [] }: GivenProps): VNode {
  const chosen = fields.filter(({ key }) => keys.test(key));
  return (
    <>
      <Facts of={[...facts, ...chosen.flatMap((field) => factOf(field, form))]} />
      {chosen.map(
        ({ key, label, columns }) =>
          columns && (
            <Table
              key={key}
              title={label}
              heads={columns.map((column) => column.label)}
              rows={cellsOf(form.inputs[key] ?? '')
                .filter((cells) => cells.join('').trim())
                .map((cells) => columns.map((_, i) => ({ text: cells[i]?.trim() || '–', value: undefined })))}
            />
          ),
      )}
    </>
  );
}

/** The summary hides this table's title, which would only repeat the heading above it. */
export const Untitled = ({ children }: { children: ComponentChildren }): VNode => (
  <div class="untitled">{children}</div>
);

/** Gives in a few words what the full report gives as a table. */
export function ChecksInWords({ checks, of }: { checks: Check[]; of?: string }): VNode | null {
  const group = (verdict: string, belongs: (test: Check[1]) => boolean): string | false => {
    const names = checks
      .filter(([, test]) => belongs(test))
      .map(([name, test]) => {
        const p =
          test &&
          pValue(test)
            .replace(/^(?=\d)/, '= ')
            .replace(' ', '\u00a0');
        return `${name[0].toLowerCase()}${name.slice(1)}${p ? ` (p\u00a0${p})` : ''}`;
      });
    return names.length > 0 && `${verdict}: ${names.join('; ')}.`;
  };
  if (checks.length === 0) return null;
  const doubtful = group('Doubtful', (test) => test !== null && isDoubtful(test));
  return (
    <p>
      {of && `For “${of}”. `}
      {doubtful && <strong>{doubtful} </strong>}
      {present([
        group('No evidence against', (test) => test !== null && !isDoubtful(test)),
        group('Could not be checked', (test) => test === null),
      ]).join(' ')}
    </p>
  );
}
