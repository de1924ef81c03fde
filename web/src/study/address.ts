// Follows and changes the page's address. Routes live in the fragment, so that any folder of any static host serves
// them all.
import { signal } from '@preact/signals';

export interface Route {
  path: string[];
  query: URLSearchParams;
  /** This differs for every navigation, but not for an address that is only corrected in place. */
  visit: number;
}

let visits = 0;
let seenAddress = '';

function current(): Route {
  seenAddress = location.hash;
  const [path, query] = location.hash.replace(/^#\/?/, '').split('?');
  return { path: path.split('/').filter(Boolean), query: new URLSearchParams(query), visit: ++visits };
}

export const route = signal(current());

window.addEventListener('hashchange', () => {
  route.value = current();
});

export function go(address: string): void {
  if (location.hash === address) route.value = current();
  else location.hash = address;
}

/** Does nothing once the user has moved on, since it would overwrite the next page's place in the history. */
export function correctAddress(visit: number, address: string): void {
  if (visit !== visits || location.hash !== seenAddress) return;
  history.replaceState(null, '', address);
  seenAddress = location.hash;
}

export function studyAddress(tool: string, id: string): string {
  return `#/${tool}?study=${id}`;
}
