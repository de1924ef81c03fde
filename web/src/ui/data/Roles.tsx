// Shows what the reader took each column for, and its questions, as lists that the user can change.

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../../wasm/types/index.ts';
import { parseTyped } from '../../study/typed.ts';
import { choiceFor, nameOf, withChoice } from '../../tables/roles/slots.ts';
import { type Account, type Choices, LAYOUTS, type Source } from '../../tables/types.ts';
import { Control } from '../Fields.tsx';
import type { Field, Options } from '../field.ts';
import { capitalised } from '../format.ts';
import { countsInWords } from './brief.ts';

const ASK = ['', 'Choose…'] as const;
const R_CODES = ['3', 'As in R: 1 then, 2 before then'] as const;
// No header can be this, since a header is never blank.
const UNUSED = ' ';
const LAYOUT_NAMES = [
  'A row for each record',
  'A column for each oven',
  'A column for each time',
  'A column for each unit',
  'Failures counted at read points',
];

const QUESTIONS: ['decimal' | 'counts' | 'hidden' | 'summaries' | 'trust', string, Options][] = [
  [
    'decimal',
    'Decimal mark',
    [
      ['.', 'Point: 1,234.5'],
      [',', 'Comma: 1.234,5'],
    ],
  ],
  [
    'counts',
    'Each count of failures is',
    [
      ['new', 'New since the last read point'],
      ['cumulative', 'All so far'],
      ['separate', 'Of different units each time'],
    ],
  ],
  [
    'hidden',
    'Hidden rows and columns',
    [
      ['skip', 'Leave them out'],
      ['use', 'Use them'],
    ],
  ],
  [
    'summaries',
    'Figures that sum up the others',
    [
      ['skip', 'Leave them out'],
      ['use', 'Use them as data'],
    ],
  ],
  [
    'trust',
    'Where status and times disagree',
    [
      ['status', 'Believe the status'],
      ['times', 'Believe the times'],
    ],
  ],
];

export function columnsInWords({ slots, columns, notes, layout }: Account): string {
  const taken = [...slots.required, ...slots.optional].flatMap((slot) => {
    const header = choiceFor(columns, slot);
    // Reshaping makes columns that are named for their roles, and the user would look for them in vain.
    const made = layout !== 'rows' && [header, `${header} time`].some((name) => name?.toLowerCase() === nameOf(slot));
    return header && !made ? [`"${header}" is the ${nameOf(slot)}`] : [];
  });
  return [...notes, ...(taken.length > 0 ? [`${taken.join('; ')}.`] : [])].join(' ');
}

interface NumberProps {
  field: Field;
  value: unknown;
  whole?: boolean;
  onChange(value: number | undefined): void;
}

/** Asks for a number above 0. It waits for Enter or its button, since an answer may take the table off the screen. */
function NumberChoice({ field, value, whole, onChange }: NumberProps): VNode {
  const [text, setText] = useState(typeof value === 'number' ? String(value) : '');
  const [error, setError] = useState<string>();
  function submit(event: Event): void {
    event.preventDefault();
    try {
      const number = text.trim() ? parseTyped(text, field.key, true) : undefined;
      if (number !== undefined && (number <= 0 || (whole && !Number.isSafeInteger(number)))) throw new RangeError();
      setError(undefined);
      onChange(number);
    } catch {
      setError(`Must be a ${whole ? 'whole ' : ''}number above 0.`);
    }
  }
  return (
    <form class="question" onSubmit={submit}>
      <Control field={field} text={text} error={error} onChange={setText} />
      <button type="submit">Apply</button>
    </form>
  );
}

interface Props {
  table: Source;
  account: Account;
  choices: Choices;
  problem?: Problem;
  onChoose(choices: Choices): void;
}

export function Roles({ table, account, choices, problem, onChoose }: Props): VNode {
  // A question that has a button for each answer is put above the table, and not again here.
  const open = problem?.other && problem.code === 'ambiguous-input' ? undefined : problem?.field;
  const keys: string[] = [];
  function control(field: Field, text: string, choose: (text: string) => Choices): VNode {
    keys.push(field.key);
    const error = open === field.key ? problem?.message : undefined;
    return (
      <Control
        key={field.key}
        field={{ half: !error, ...field }}
        text={text}
        error={error}
        onChange={(next) => onChoose(choose(next))}
      />
    );
  }
  const listed = (values: string[]): Options => values.map((value) => [value, value]);
  const asked = (key: keyof Choices): boolean => choices[key] !== undefined || problem?.field === `columns.${key}`;

  const controls = [
    table.sheets.length > 1 &&
      control(
        { key: 'columns.sheet', label: 'Sheet', options: [ASK, ...listed(table.sheets.map(({ name }) => name))] },
        account.sheet ?? '',
        (sheet) => (sheet ? { sheet } : {}),
      ),
    ...[...account.slots.required, ...account.slots.optional].map((slot) => {
      const optional = account.slots.optional.includes(slot);
      const options: Options = [optional ? [UNUSED, 'None'] : ASK, ...listed(account.headers)];
      return control(
        { key: `columns.${slot}`, label: `${capitalised(nameOf(slot))} column`, options },
        choiceFor(account.columns, slot) ?? '',
        (header) => withChoice({ ...choices, layout: account.layout }, slot, header.trim() ? header : null),
      );
    }),
    account.codes &&
      control(
        {
          key: 'columns.failed',
          label: 'A failure is marked',
          options: [
            asked('failed') && problem ? ASK : ['', 'As found'],
            ...listed(account.codes),
            ...(account.codes.includes('2') && !account.codes.includes('3') ? [R_CODES] : []),
          ],
        },
        String(choices.failed ?? ''),
        (failed) => ({ ...choices, failed: failed || undefined }),
      ),
    ...QUESTIONS.map(
      ([key, label, options]) =>
        (asked(key) || account.open.includes(key)) &&
        control(
          {
            key: `columns.${key}`,
            label,
            half: false,
            options: [problem?.field === `columns.${key}` ? ASK : ['', 'As found'], ...options],
          },
          choices[key] ?? '',
          (answer) => ({ ...choices, [key]: answer || undefined }),
        ),
    ),
    control(
      {
        key: 'columns.layout',
        label: 'Layout',
        half: false,
        options: LAYOUTS.map((layout, i) => [layout, LAYOUT_NAMES[i]]),
      },
      account.layout,
      (layout) => ({ sheet: choices.sheet, decimal: choices.decimal, layout: LAYOUTS.find((each) => each === layout) }),
    ),
  ];
  const running = typeof choices.blank === 'object' ? choices.blank.running : undefined;
  const questioned = keys.includes(open ?? '');

  return (
    <div class="roles">
      {!problem && <p class="counts">{countsInWords(account)}</p>}
      <p class="help">
        {account.layout === 'rows' && !account.sheets ? account.notes.join(' ') : columnsInWords(account)}
      </p>
      {account.open.includes('blank') && (
        <NumberChoice
          field={{
            key: 'columns.blank',
            label: 'Units with no time were still running at',
            unit: account.timeUnit,
            placeholder: typeof running === 'object' ? 'Each oven’s own end' : undefined,
          }}
          key={String(running)}
          value={running}
          onChange={(time) => onChoose({ ...choices, blank: time === undefined ? undefined : { running: time } })}
        />
      )}
      {account.open.includes('units') && (
        <NumberChoice
          field={{ key: 'columns.units', label: 'Units that started in each group' }}
          key={choices.units}
          value={choices.units}
          whole
          onChange={(units) => onChoose({ ...choices, units })}
        />
      )}
      <details
        class="fold"
        ref={(details) => {
          if (details && questioned) details.open = true;
        }}
      >
        <summary>Change how it is read</summary>
        <div class="fields">{controls}</div>
      </details>
    </div>
  );
}
