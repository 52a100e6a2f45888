// A mosque's service worker. The network always comes first, so an edit shows at once; when it
// fails, today's page is answered with the copy that keep.js stored.

const HOME = new URL(self.registration.scope).pathname;
const CACHE = `waqt-pages ${self.registration.scope}`;
const PATIENCE_MS = 6000;

// The hall display has a worker of its own, and the widget belongs to another site's page.
const isForeign = (address) => /^(display|embed)\//.test(address.slice(self.registration.scope.length));

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || isForeign(request.url) || isForeign(request.referrer)) return;
  const { pathname } = new URL(request.url);
  if (pathname === HOME) event.respondWith(today(request));
  else if (request.mode !== "navigate") event.respondWith(file(request));
  else if (pathname.endsWith("/")) event.respondWith(otherPage(request));
});

async function today(request) {
  const online = fetch(request);
  const slow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([online.catch(() => null), slow]);
  // Gone, or moved to an address that keeps a copy of its own: this one would go out of date.
  if (response?.status === 404 || response?.type === "opaqueredirect") await caches.delete(CACHE);
  if (response && response.status < 500 && response.status !== 429) return response;
  return (await stored(`${HOME}offline/`, { ignoreSearch: true })) ?? online;
}

async function file(request) {
  // What is stored has its version in its address, or never changes.
  return (await stored(request)) ?? fetch(request);
}

function otherPage(request) {
  return fetch(request).catch(() => Response.redirect(self.registration.scope));
}

function stored(request, options) {
  return caches.match(request, { cacheName: CACHE, ignoreVary: true, ...options });
}
