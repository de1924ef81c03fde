// This hook gives a chart as the open study has set it, and the way to set it.
import { useComputed } from '@preact/signals';
import { useContext, useMemo } from 'preact/hooks';
import { OpenStudy } from '../study/open-study.ts';
import type { Edit } from '../ui/Fields.tsx';
import { type Chart, withSettings } from './chart.ts';

/** There is no way to set a chart that belongs to no study. */
export function useSettings(chart: Chart): [Chart, Edit | undefined] {
  const session = useContext(OpenStudy);
  const { id } = chart;
  // A keystroke in the form leaves the plots' settings the same object, so it draws no figure again.
  const plots = useComputed(() => session?.study.value.plots).value;
  const settings = id ? plots?.[id] : undefined;
  const set = useMemo(() => withSettings(chart, settings), [chart, settings]);
  if (!session || !id) return [set, undefined];
  const edit: Edit = (changes, place) => {
    const { [id]: before, ...others } = session.study.value.plots ?? {};
    const kept = Object.entries({ ...before, ...changes }).filter(([, text]) => text !== '');
    const all = kept.length > 0 ? { ...others, [id]: Object.fromEntries(kept) } : others;
    session.edit({ plots: Object.keys(all).length > 0 ? all : undefined }, { place: place && `${id} ${place}` });
  };
  return [set, edit];
}
