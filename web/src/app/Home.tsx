// Draws the home page, which offers each tool as the question that it answers.
import type { VNode } from 'preact';
import { CATALOGUE } from '../tools/catalogue.ts';
import { bringData } from '../tools/shared/data/new-data.ts';
import { DataSource } from '../ui/data/DataSource.tsx';
import { HomePlot } from './HomePlot.tsx';
import { Studies } from './Studies.tsx';

const ENTRIES = [
  ...CATALOGUE,
  {
    id: 'lessons',
    group: 'Learn',
    title: 'Lessons',
    question: 'Ten short lessons on test design, for a projector or a phone.',
  },
  {
    id: 'methods',
    group: 'Learn',
    title: 'Methods and validation',
    question: 'The formulas, and published results recomputed in your browser.',
  },
];

export function Home(): VNode {
  return (
    <div class="home">
      <div class="hero">
        <div>
          <h1>How should I run this test, and what life does it show?</h1>
          <p class="intro">
            Hasten plans and analyses accelerated life and degradation tests. It works offline, and your data never
            leave this device.
          </p>
          <div class="buttons">
            <DataSource labels={['Choose a file', 'Paste']} onData={bringData} />
            <span class="help">Have results? Drop a CSV or Excel file anywhere.</span>
          </div>
        </div>
        <HomePlot />
      </div>
      <div class="groups">
        {['Plan', 'Analyse', 'Learn'].map((group) => (
          <section key={group}>
            <h2>{group}</h2>
            {ENTRIES.filter((entry) => entry.group === group).map(({ id, title, question }) => (
              <a key={id} class="card choice" href={`#/${id}`}>
                <strong>{title}</strong>
                <span>{question}</span>
              </a>
            ))}
          </section>
        ))}
      </div>
      <Studies />
    </div>
  );
}
