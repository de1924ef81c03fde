// Draws a form from the descriptions in field.ts, with each field's help or error beneath it.
import type { VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import type { Problem } from '../../../wasm/types/index.ts';
import type { Inputs } from '../study/format.ts';
import type { Remark } from '../study/memory.ts';
import { asTyped, asTypedPercent, impliesPercent, parseShare, parseTyped } from '../study/typed.ts';
import { type Field, fieldAt, fieldsOf, type Section, type Slider } from './field.ts';
import { foldSummary } from './fold-summary.ts';
import { TableField } from './TableField.tsx';

/** `place` names where a change was typed, so that a run of keystrokes there is undone as one. */
export type Edit = (changes: Inputs, place?: string) => void;

/** These say what switches did to fields. `accept` takes the value that one offers. */
export interface Remarks {
  byKey: Record<string, Remark>;
  accept(changes: Inputs): void;
}

interface RangeProps {
  slider: Slider;
  label: string;
  text: string;
  onChange(text: string): void;
}

function Range({ slider: { min, max, step, percent, rest }, label, text, onChange }: RangeProps): VNode {
  let value = rest ? max : min;
  try {
    value = percent ? parseShare(text, '') : parseTyped(text, '', true);
  } catch {
    // A half-typed value leaves the thumb at rest.
  }
  const log = step === 'log';
  const move = (position: number): void => {
    const next = log ? Number((10 ** position).toPrecision(2)) : position;
    onChange(percent ? asTypedPercent(next) : asTyped(next));
  };
  const place = (at: number): number => (log ? Math.log10(Math.max(at, min)) : at);
  return (
    <input
      type="range"
      aria-label={`${label}, slider`}
      aria-valuetext={text}
      min={place(min)}
      max={place(max)}
      step={log ? 0.05 : step}
      value={place(value)}
      onInput={(event) => move(Number(event.currentTarget.value))}
    />
  );
}

interface ControlProps {
  field: Field;
  text: string;
  error?: string;
  remarks?: Remarks;
  onChange(text: string, place?: string): void;
}

/** A share shows how a bare number is read. */
export function unitOf({ unit, share, multiplesBelow }: Field, text: string): string | undefined {
  if (!share || text.includes('%') || !impliesPercent(text)) return unit;
  return impliesPercent(text, multiplesBelow) ? '%' : '×';
}

/** Takes the field's own unit off a number such as "2,000 h". Any other unit stays, and is refused. */
function withoutUnit(text: string, unit = ''): string {
  const [, digits, typed = ''] = /^(.*\d)\s*([^\d%]+)$/.exec(text.trim().slice(0, 100)) ?? [];
  return digits && typed.replace('°', '') === unit.replace('°', '') && unit ? digits : text;
}

export function Control({ field, text, error, remarks, onChange }: ControlProps): VNode {
  const unit = unitOf(field, text);
  const remark = remarks?.byKey[field.key];
  const offer = remark?.offer;
  const type = (typed: string): void => onChange(typed, field.key);
  const id = useId();
  const shared = {
    id,
    name: field.key,
    'aria-invalid': error !== undefined,
    'aria-required': field.first === 'asked',
    'aria-describedby': `${id}-note`,
  };
  return (
    <div class={`field${field.third ? ' third' : field.half ? ' half' : ''}`}>
      {field.columns ? <span class="label">{field.label}</span> : <label for={id}>{field.label}</label>}
      {field.columns ? (
        <TableField field={field} text={text} note={`${id}-note`} invalid={error !== undefined} onChange={onChange} />
      ) : field.options ? (
        <select
          {...shared}
          value={text || field.options[0][0]}
          onChange={(event) => onChange(event.currentTarget.value)}
        >
          {field.options.map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <div class={`entry${field.slider ? ' sliding' : ''}`}>
          <div class="box">
            <input
              {...shared}
              type="text"
              value={text}
              placeholder={field.placeholder}
              autocomplete="off"
              spellcheck={false}
              onInput={(event) => type(event.currentTarget.value)}
              onChange={({ currentTarget: { value } }) => {
                const bare = withoutUnit(value, field.unit);
                if (bare !== value) type(bare);
              }}
            />
            {unit && <span class="unit">{unit}</span>}
          </div>
          {field.slider && <Range slider={field.slider} label={field.label} text={text} onChange={type} />}
        </div>
      )}
      <p id={`${id}-note`} class={error ? 'error' : remark ? 'help remark' : 'help'}>
        {error ?? remark?.text ?? field.help}
      </p>
      {field.sketch}
      {offer && (
        <button
          type="button"
          class="offer"
          onClick={() => {
            remarks?.accept(offer.changes);
            // The button goes, and the keyboard's place would go with it.
            document.getElementById(id)?.focus();
          }}
        >
          {offer.label}
        </button>
      )}
    </div>
  );
}

interface FieldsProps {
  fields: Field[];
  inputs: Inputs;
  problem?: Problem;
  edit: Edit;
  remarks?: Remarks;
}

export function Fields({ fields, inputs, problem, edit, remarks }: FieldsProps): VNode {
  const blamed = fieldAt(fields, problem?.field);
  return (
    <div class="fields">
      {fields.map((field) => (
        <Control
          key={field.key}
          field={field}
          text={inputs[field.key] ?? ''}
          error={
            field !== blamed
              ? undefined
              : problem?.code === 'not-estimable' && field.placeholder
                ? 'A value here may give an answer.'
                : problem?.message
          }
          remarks={remarks}
          onChange={(text, place) => edit({ [field.key]: text }, place)}
        />
      ))}
    </div>
  );
}

export function FormSection({ section, ...rest }: Omit<FieldsProps, 'fields'> & { section: Section }): VNode {
  const fields = fieldsOf(section);
  const opened = useRef<boolean>(undefined);
  if (!section.folded) {
    return (
      <fieldset>
        <legend>{section.title}</legend>
        <Fields fields={fields} {...rest} />
      </fieldset>
    );
  }
  // A folded section is opened for an error, and never closed on the user.
  const reveal = (details: HTMLDetailsElement | null): void => {
    if (!details) return;
    if (fieldAt(fields, rest.problem?.field) || (section.opened && !opened.current)) details.open = true;
    opened.current = section.opened;
  };
  return (
    <details class="fold" ref={reveal}>
      <summary>
        {section.title}
        <span class="held">{foldSummary(fields, rest.inputs)}</span>
      </summary>
      <Fields fields={fields} {...rest} />
    </details>
  );
}
