// This hook loads the parts in lazy-parts.ts.
import { useEffect, useState } from 'preact/hooks';
import { notify } from '../../../ui/notices.tsx';

type LazyParts = typeof import('./lazy-parts.ts');

let loaded: LazyParts | undefined;

// This is long enough for the first answer and its plots, and short enough that the parts are there when a tab is
// opened.
const DELAY_MS = 3000;

/** Gives the parts once they have come. They are fetched at once if `needed`. */
export function useLazyParts(needed: boolean): LazyParts | undefined {
  const [lazy, setLazy] = useState(loaded);
  useEffect(() => {
    if (lazy) return;
    const load = async (): Promise<void> => {
      loaded = await import('./lazy-parts.ts').catch(() => undefined);
      setLazy(loaded);
      if (!loaded && needed)
        notify({ topic: 'load', tone: 'fault', text: 'A part of the page could not be fetched. Reload it.' });
    };
    const timer = setTimeout(load, needed ? 0 : DELAY_MS);
    return () => clearTimeout(timer);
  }, [needed]);
  return lazy;
}
