// This service worker keeps the site working offline. Each version has a cache of its own, filled whole or not at all,
// and a page is served by one.
declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: { url: string; revision: string | null }[] };

const files = self.__WB_MANIFEST;
// Two copies of Hasten may share an origin.
const prefix = `hasten ${self.registration.scope} `;
const own = prefix + files.find(({ url }) => url === 'index.html')?.revision;

async function install(): Promise<void> {
  const cache = await caches.open(own);
  await cache.addAll([...new Set(files.map(({ url }) => url))].map((url) => new Request(url, { cache: 'no-cache' })));
}

/**
 * A tab that is still running an older version may yet ask for its files, so they stay until a page opens with no other
 * beside it. `opening` is that page's id.
 */
async function dropOlderVersions(opening: string): Promise<void> {
  // A page is listed only once it has loaded. By then the one that it replaces has gone.
  await self.clients.get(opening);
  const [names, tabs] = await Promise.all([caches.keys(), self.clients.matchAll({ type: 'window' })]);
  const { installing, waiting } = self.registration;
  if (installing || waiting || tabs.some(({ id }) => id !== opening)) return;
  for (const name of names) if (name.startsWith(prefix) && name !== own) await caches.delete(name);
}

async function respond(request: Request): Promise<Response> {
  const address = new URL(request.url);
  const path = address.origin + address.pathname;
  const options = { ignoreVary: true };
  const cached = await (await caches.open(own)).match(path === self.registration.scope ? 'index.html' : path, options);
  // A host that redirects index.html to its folder gives a response that a navigation would refuse.
  if (cached) return cached.redirected ? new Response(cached.body, cached) : cached;
  // Every other file has a hash in its name, so whichever version holds it holds the right one.
  return (await caches.match(path, options)) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => event.data === 'take-over' && self.skipWaiting());
self.addEventListener('fetch', (event) => {
  if (event.request.method !== 'GET' || !event.request.url.startsWith(self.registration.scope)) return;
  event.respondWith(respond(event.request));
  if (event.request.mode === 'navigate') event.waitUntil(dropOlderVersions(event.resultingClientId));
});

export {};
