// Shows a figure over the whole window, with the form that sets its title and axes. It loads when first asked for.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Notices } from '../ui/notices.tsx';
import type { Chart } from './chart.ts';
import { Settings } from './Settings.tsx';
import { useSettings } from './use-settings.ts';

interface Props {
  chart: Chart;
  /** This draws the figure, with the button that closes it. */
  figure(close: VNode): VNode;
  onClose(): void;
}

export function Enlarged({ chart: given, figure, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [chart, edit] = useSettings(given);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (
    <button type="button" class="close" autofocus onClick={() => dialog.current?.close()}>
      Close
    </button>
  );
  return (
    <dialog ref={dialog} class="enlarged unprinted" aria-label={chart.title} onClose={onClose}>
      {figure(close)}
      {edit && <Settings chart={chart} ownTitle={given.title} edit={edit} />}
      {/* The page's own notices lie behind the dialog. */}
      <Notices />
    </dialog>
  );
}
