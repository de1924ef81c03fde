// Shows notices, which are messages that outlive the view that raised them.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';

export interface Notice {
  /** A notice replaces any other on the same topic. */
  topic: string;
  text: string;
  tone?: 'fault';
  action?: { label: string; run(): void };
}

// This is time enough to read a line.
const READING_MS = 5000;

const notices = signal<Notice[]>([]);

export function dismiss(topic: string): void {
  if (notices.value.some((notice) => notice.topic === topic))
    notices.value = notices.value.filter((notice) => notice.topic !== topic);
}

/** A plain confirmation goes by itself. A fault, or an offer, stays until it is dismissed. */
export function notify(notice: Notice): void {
  notices.value = [...notices.value.filter(({ topic }) => topic !== notice.topic), notice];
  if (!notice.tone && !notice.action)
    setTimeout(() => notices.value.includes(notice) && dismiss(notice.topic), READING_MS);
}

export function Notices(): VNode {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map(({ topic, text, tone, action }) => (
        <div key={topic} class={`notice ${tone ?? ''}`}>
          <p>{text}</p>
          {action && (
            <button
              type="button"
              onClick={() => {
                dismiss(topic);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button type="button" class="quiet" onClick={() => dismiss(topic)}>
            Dismiss
          </button>
        </div>
      ))}
    </section>
  );
}
