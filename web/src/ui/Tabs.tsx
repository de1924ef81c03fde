// Draws a row of tabs, which the arrow keys move along.
import type { ComponentChildren, TargetedKeyboardEvent, VNode } from 'preact';

export interface Tab {
  /** This is its name in the address. */
  id: string;
  label: string;
  /** The content is mounted, and so computed, only while the tab is open. */
  content: ComponentChildren;
}

interface Props {
  tabs: Pick<Tab, 'id' | 'label'>[];
  open: string;
  onOpen(id: string): void;
}

export function TabList({ tabs, open, onOpen }: Props): VNode {
  function press(event: TargetedKeyboardEvent<HTMLElement>, from: number): void {
    const to = { ArrowRight: from + 1, ArrowLeft: from - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const { id } = tabs[(to + tabs.length) % tabs.length];
    onOpen(id);
    document.getElementById(`tab-${id}`)?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Parts of the answer">
      {tabs.map(({ id, label }, i) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`tab-${id}`}
          aria-selected={id === open}
          aria-controls="panel"
          tabIndex={id === open ? 0 : -1}
          onClick={() => onOpen(id)}
          onKeyDown={(event) => press(event, i)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
