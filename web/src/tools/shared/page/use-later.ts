import { useEffect, useState } from 'preact/hooks';
import { notify } from '../../../ui/notices.tsx';

type Later = typeof import('./later.ts');

let loaded: Later | undefined;

// Long enough for the first answer and its plots, and short enough that the parts are there when a tab is opened.
const DELAY_MS = 3000;

/** The parts in later.ts, once they have come. They are fetched at once if `needed`. */
export function useLater(needed: boolean): Later | undefined {
  const [later, setLater] = useState(loaded);
  useEffect(() => {
    if (later) return;
    const load = async (): Promise<void> => {
      loaded = await import('./later.ts').catch(() => undefined);
      setLater(loaded);
      if (!loaded && needed)
        notify({ topic: 'load', tone: 'fault', text: 'A part of the page could not be fetched. Reload it.' });
    };
    const timer = setTimeout(load, needed ? 0 : DELAY_MS);
    return () => clearTimeout(timer);
  }, [needed]);
  return later;
}
