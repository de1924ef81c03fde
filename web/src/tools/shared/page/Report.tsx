// Turns a tool's page into a printed report.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Study } from '../../../study/format.ts';
import { cellsOf } from '../../../study/typed.ts';
import type { Account } from '../../../tables/types.ts';
import { columnsInWords, countsInWords } from '../../../ui/data/Roles.tsx';
import type { Field } from '../../../ui/field.ts';
import { withUnit } from '../../../ui/format.ts';
import { nameIn } from '../inputs/common-inputs.ts';

interface Props {
  title: string;
  study: Study;
  fields: Field[];
  account?: Account;
  brief: boolean;
}

const LONG_DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'long' });

/** Draws the head of the printed report, which takes the place of the form. */
export function ReportHead({ title, study, fields, account, brief }: Props): VNode {
  const leftOut = account?.leftOut ?? [];
  const listed = brief ? 4 : leftOut.length;
  const entries = fields.flatMap(({ key, label, options, columns, unit = '' }) => {
    const text = study.inputs[key]?.trim() ?? '';
    if (columns)
      return cellsOf(study.inputs[key] ?? '').map((cells, row) => [
        row === 0 ? `${label}: ${columns.map((column) => column.label).join(', ')}` : '',
        cells.map((each) => each || '–').join(', '),
      ]);
    if (options) return [[label, nameIn(options, text || options[0][0])]];
    return text ? [[label, withUnit(text, unit)]] : [];
  });
  return (
    <div class="report">
      <p class="help">
        {title} · Hasten {VERSION} · {LONG_DATE.format()}
      </p>
      <h2 class="title">{study.name || 'Untitled study'}</h2>
      {study.notes && <p class="notes">{study.notes}</p>}
      <h2>Inputs</h2>
      <dl>
        {entries.map(([label, text], i) => (
          <div key={i}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {account && (
        <p class="help">
          Data: {study.table?.name}, {countsInWords(account)}. {columnsInWords(account)}
        </p>
      )}
      {leftOut.length > 0 && (
        <>
          <h2>Left out</h2>
          <ul class="left-out-rows">
            {leftOut.slice(0, listed).map(({ sheet, row, text, chosen }, i) => (
              <li key={i}>
                {sheet ? `${sheet}, row` : 'Row'} {row}, {chosen ? 'by choice' : 'as not data'}: {text.slice(0, 100)}
              </li>
            ))}
            {leftOut.length > listed && <li>And {leftOut.length - listed} more, which the full report lists.</li>}
          </ul>
        </>
      )}
      <h2>Answer</h2>
    </div>
  );
}

const UNFINISHED = '.tool :is(.progress.running, [aria-busy="true"], .canvas:empty)';

// A page's width and height in the screen's pixels, whose type is 16/13 of the paper's. Letter is the shorter paper.
const PAGE = { width: 830, height: 1120 };

/** Shrinks a summary that is too long for one page. */
function fitToPage(): void {
  const sheet = document.querySelector<HTMLElement>('.outcome');
  const [head, panel] = ['.report', '.results'].map((part) => sheet?.querySelector(part));
  if (!sheet || !head || !panel) return;
  sheet.style.width = `${PAGE.width}px`;
  const height = panel.getBoundingClientRect().bottom - head.getBoundingClientRect().top;
  sheet.style.width = '';
  sheet.style.setProperty('--fit', String(Math.max(0.5, Math.min(1, PAGE.height / height))));
  window.addEventListener('afterprint', () => sheet.style.removeProperty('--fit'), { once: true });
}

interface BarProps {
  brief: boolean;
  answered: boolean;
  onChoose(brief: boolean): void;
}

/** Prints once every part that the report gathers has been computed and drawn. */
export function ReportBar({ brief, answered, onChoose }: BarProps): VNode {
  const [waiting, setWaiting] = useState(false);
  useEffect(() => {
    if (brief) window.addEventListener('beforeprint', fitToPage);
    return () => window.removeEventListener('beforeprint', fitToPage);
  }, [brief]);
  useEffect(() => {
    if (!waiting) return;
    const timer = setInterval(() => {
      if (document.querySelector(UNFINISHED)) return;
      clearInterval(timer);
      setWaiting(false);
      window.print();
    }, 100);
    return () => clearInterval(timer);
  }, [waiting]);
  return (
    <div class="buttons report-bar unprinted">
      {[true, false].map((each) => (
        <label key={each}>
          <input type="radio" name="length" checked={brief === each} onChange={() => onChoose(each)} />
          {each ? 'One-page summary' : 'Full report'}
        </label>
      ))}
      <button type="button" class="primary" disabled={!answered || waiting} onClick={() => setWaiting(true)}>
        {waiting ? 'Finishing…' : 'Print or save as PDF'}
      </button>
    </div>
  );
}
