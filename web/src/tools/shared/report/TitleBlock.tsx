// Draws the head of a report, and the fields in which it is filled in.
import type { VNode } from 'preact';
import { type Study, TITLE_TEXTS, type TitleBlock } from '../../../study/format.ts';
import type { Session } from '../../../study/session.ts';
import { Control } from '../../../ui/Fields.tsx';
import { capitalised } from '../../../ui/format.ts';
import { type Fact, Facts } from './parts.tsx';

// The month is named, so that the date reads the same in any country.
const LONG_DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

export const titleOf = ({ name }: Study): string => name.trim() || 'Untitled study';

export function TitleFields({ session }: { session: Session }): VNode {
  const block = session.study.value.titleBlock ?? {};
  function change(changes: TitleBlock, place?: string): void {
    const kept = Object.entries({ ...session.study.value.titleBlock, ...changes }).filter(([, value]) => value);
    session.edit({ titleBlock: kept.length > 0 ? Object.fromEntries(kept) : undefined }, { place });
  }
  return (
    <fieldset class="title-fields">
      <legend class="unseen">Title block</legend>
      {TITLE_TEXTS.map((key) => (
        <Control
          key={key}
          field={{
            key: `titleBlock.${key}`,
            label: capitalised(key),
            placeholder: key === 'date' ? 'today' : 'optional',
          }}
          text={block[key] ?? ''}
          onChange={(text, place) => change({ [key]: text }, place)}
        />
      ))}
      <label class="choice">
        <input type="checkbox" checked={!block.unsigned} onChange={() => change({ unsigned: !block.unsigned })} />
        Line to sign
      </label>
    </fieldset>
  );
}

export function Head({ study, kind }: { study: Study; kind: string }): VNode {
  const block = study.titleBlock ?? {};
  const facts = TITLE_TEXTS.flatMap((key): Fact[] => {
    const text = block[key]?.trim() || (key === 'date' && LONG_DATE.format());
    return text ? [[capitalised(key), text]] : [];
  });
  return (
    <div class="title-block">
      <p class="kicker">{kind}</p>
      <h2 class="title">{titleOf(study)}</h2>
      {study.notes.trim() && <p class="notes">{study.notes.trim()}</p>}
      <Facts of={[...facts, !block.unsigned && ['Signature', '']]} />
    </div>
  );
}
