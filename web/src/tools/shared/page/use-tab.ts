import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { correctAddress, route } from '../../../study/address.ts';

/** The open tab, which the address names beside the study. Blank is the first. */
export function useTab(tool: string, id: string): [string, (tab: string) => void] {
  const { visit, path, query } = useMemo(() => route.peek(), []);
  const [tab, setTab] = useState(query.get('tab') ?? '');
  // At once, not after the next paint, so that no navigation can come between.
  useLayoutEffect(() => {
    const next = new URLSearchParams(id ? { study: id } : query);
    if (tab) next.set('tab', tab);
    else next.delete('tab');
    const search = String(next).replace(/=(?=&|$)/g, '');
    correctAddress(visit, `#/${id ? tool : path.join('/')}${search && `?${search}`}`);
  }, [id, tab]);
  return [tab, setTab];
}
