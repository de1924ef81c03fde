// Registers the service worker, and announces a new version without forcing it on anyone.
import { signal } from '@preact/signals';
import { notify } from '../ui/notices.tsx';

export const readyOffline = signal(SINGLE_FILE);

function announce(worker: ServiceWorker): void {
  const update = (): void => {
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    // Another tab may have made the change already.
    if (worker.state === 'installed') worker.postMessage('take-over');
    else location.reload();
  };
  notify({
    topic: 'update',
    text: 'A new version of Hasten is ready. Your studies will be kept.',
    action: { label: 'Update now', run: update },
  });
}

const LOOK_EVERY_MS = 3_600_000;

let registered = false;

/** This is called once the page has shown something, so that filling the cache never competes with the first answer. */
export async function keepOffline(): Promise<void> {
  if (registered || SINGLE_FILE) return;
  registered = true;
  try {
    const registration = await navigator.serviceWorker.register('./sw.js');
    const watch = (worker: ServiceWorker | null): void => {
      worker?.addEventListener(
        'statechange',
        () => worker.state === 'installed' && registration.active && announce(worker),
      );
    };
    if (registration.waiting && registration.active) announce(registration.waiting);
    watch(registration.installing);
    registration.addEventListener('updatefound', () => watch(registration.installing));
    // A browser looks for a new version only on loading a page, and a tab may stay open for a whole test.
    const look = (): unknown => document.hidden || registration.update().catch(() => {});
    document.addEventListener('visibilitychange', look);
    setInterval(look, LOOK_EVERY_MS);
    await navigator.serviceWorker.ready;
    readyOffline.value = true;
  } catch {
    // Plain HTTP and private windows have no service workers. The page still works, and offers the single file.
  }
}
