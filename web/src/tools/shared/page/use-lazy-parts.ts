// These hooks load the parts of a tool's page that the first answer does not wait for.
import { useEffect, useState } from 'preact/hooks';
import { notify } from '../../../ui/notices.tsx';

type Load<T> = () => Promise<T>;

const loaded = new Map<Load<unknown>, unknown>();

// This is long enough for the first answer's plots, and short enough that the parts are there when a tab is
// opened.
const DELAY_MS = 3000;

/** Gives a module once it has come. It is fetched at once if `needed`, and otherwise only after a `delay`, if one is given. */
export function useModule<T>(load: Load<T>, needed: boolean, delay?: number): T | undefined {
  const [, setCame] = useState(false);
  useEffect(() => {
    if (loaded.has(load) || (!needed && delay === undefined)) return;
    const fetchIt = async (): Promise<void> => {
      try {
        loaded.set(load, await load());
        setCame(true);
      } catch {
        if (needed)
          notify({ topic: 'load', tone: 'fault', text: 'A part of the page could not be fetched. Reload it.' });
      }
    };
    const timer = setTimeout(fetchIt, needed ? 0 : delay);
    return () => clearTimeout(timer);
  }, [needed, delay]);
  return loaded.get(load) as T | undefined;
}

type LazyParts = typeof import('./lazy-parts.ts');

const loadParts: Load<LazyParts> = () => import('./lazy-parts.ts');

export const useLazyParts = (needed: boolean, answered: boolean): LazyParts | undefined =>
  useModule(loadParts, needed, answered ? DELAY_MS : undefined);
