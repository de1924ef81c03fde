// Offers undo and redo for a study, by buttons and by the usual keys.
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Session } from '../../../study/session.ts';
import { dismiss } from '../../../ui/notices.tsx';

type Way = 'undo' | 'redo';

function wayOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Way | undefined {
  if (altKey || !(ctrlKey || metaKey)) return undefined;
  // On a keyboard with no Latin letters, the key's place stands for its letter.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  if (letter === 'Z') return shiftKey ? 'redo' : 'undo';
  return letter === 'Y' && ctrlKey && !shiftKey ? 'redo' : undefined;
}

export function UndoButtons({ session }: { session: Session }): VNode {
  function step(way: Way): void {
    session.step(way);
    // These notices speak of a change that may no longer stand.
    ['data', 'converted'].forEach(dismiss);
  }
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const way = wayOf(event);
      // Text that awaits its Apply button is not yet in the study, so the browser's own undo serves it.
      if (!way || (event.target instanceof HTMLInputElement && event.target.closest('form.question'))) return;
      event.preventDefault();
      step(way);
    }
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [session]);
  const { canUndo, canRedo } = session.history;
  return (
    <span class="undo">
      <button type="button" class="quiet" title="Ctrl+Z or ⌘Z" disabled={!canUndo} onClick={() => step('undo')}>
        Undo
      </button>
      <button type="button" class="quiet" title="Ctrl+Y or ⇧⌘Z" disabled={!canRedo} onClick={() => step('redo')}>
        Redo
      </button>
    </span>
  );
}
