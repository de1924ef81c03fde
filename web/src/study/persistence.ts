// Asks the browser for persistent storage. Without that promise, it may clear saved studies when space runs low.
import { signal } from '@preact/signals';

/** Says whether the browser has promised. It is undefined until the browser has been asked. */
export const kept = signal<boolean | undefined>(undefined);

let asked = false;

/** This is called only once there is a study to lose, since Firefox puts the question to the user. */
export async function askToKeep(): Promise<void> {
  if (asked) return;
  asked = true;
  try {
    kept.value = await navigator.storage.persisted();
    kept.value ||= await navigator.storage.persist();
  } catch {
    kept.value = false;
  }
}
