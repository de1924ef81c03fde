// This hook keeps the open tab in the address, beside the study.
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { correctAddress, route } from '../../../study/address.ts';

/** Gives the open tab, and the way to open another. A blank stands for the first. */
export function useTab(tool: string, id: string): [string, (tab: string) => void] {
  const { visit, path, query } = useMemo(() => route.peek(), []);
  const [tab, setTab] = useState(query.get('tab') ?? '');
  // The address changes at once, not after the next paint, so that no navigation can come between.
  useLayoutEffect(() => {
    const next = new URLSearchParams(id ? { study: id } : query);
    if (tab) next.set('tab', tab);
    else next.delete('tab');
    const search = String(next).replace(/=(?=&|$)/g, '');
    correctAddress(visit, `#/${id ? tool : path.join('/')}${search && `?${search}`}`);
  }, [id, tab]);
  return [tab, setTab];
}
