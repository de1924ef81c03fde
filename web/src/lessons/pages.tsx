import type { VNode } from 'preact';
import type { Study } from '../study/format.ts';
import type { Page } from '../ui/page.ts';
import { beatTheOptimum } from './beat-the-optimum.tsx';
import { fiveFailures } from './five-failures.tsx';
import { fourPaths } from './four-paths.tsx';
import { LessonPage } from './LessonPage.tsx';
import { lowLevel } from './low-level.tsx';
import { noFailures } from './no-failures.tsx';
import { runItAgain } from './run-it-again.tsx';
import { stopEarly } from './stop-early.tsx';
import { tighten } from './tighten.tsx';
import { whyAccelerate } from './why-accelerate.tsx';
import { wrongGuess } from './wrong-guess.tsx';

// A lesson's number is one of its addresses, so a new one goes last.
const LESSONS = [
  whyAccelerate,
  lowLevel,
  beatTheOptimum,
  tighten,
  wrongGuess,
  fiveFailures,
  fourPaths,
  stopEarly,
  noFailures,
  runItAgain,
];

function Contents(): VNode {
  return (
    <div class="home">
      <h1>Lessons</h1>
      <p class="intro">
        Each is one screen: predict, try it on the real engine, then read the point. Present gives large type, and the
        arrow keys turn the page.
      </p>
      <div class="groups lesson-list">
        {LESSONS.map(({ id, title, question }, i) => (
          <a key={id} class="card choice" href={`#/lessons/${id}`}>
            <strong>
              {i + 1}. {title}
            </strong>
            <span>{question}</span>
          </a>
        ))}
      </div>
    </div>
  );
}

export function studyOfLesson(name: string): Study | undefined {
  return LESSONS.find(({ id }) => id === name)?.tool.study;
}

/** A lesson by its name or number, or else the list of them. */
export function lessonsPage(name: string | undefined, presenting: boolean): Page {
  const index = LESSONS.findIndex(({ id }, i) => id === name || String(i + 1) === name);
  if (index < 0) return { title: 'Lessons', view: <Contents /> };
  return { title: LESSONS[index].title, view: <LessonPage lessons={LESSONS} index={index} presenting={presenting} /> };
}
