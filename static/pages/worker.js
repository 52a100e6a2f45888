// A mosque's service worker. The network always comes first, so an edit shows at once; when it
// fails, today, the month and the qibla are answered with the copy that keep.js stored. It also
// shows the alerts that alerts.js subscribed to.

const HOME = new URL(self.registration.scope).pathname;
const CACHE = `waqt-pages ${self.registration.scope}`;
const CHOICES = "waqt-alerts";
const PATIENCE_MS = 6000;
const BAD_GATEWAY = 502;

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

async function otherPage(request) {
  const page = request.url.slice(self.registration.scope.length);
  const part = page.startsWith("qibla/") ? "#qibla" : /^(\d|hijri\/|ramadan\/)/.test(page) ? "#month" : "";
  const response = await fetch(request).catch(() => null);
  // A proxy may still answer for a server that is down.
  const isDown = !response || (response.status >= BAD_GATEWAY && (await stored(`${HOME}offline/`, { ignoreSearch: true })));
  return isDown ? Response.redirect(self.registration.scope + part) : response;
}

function stored(request, options) {
  return caches.match(request, { cacheName: CACHE, ignoreVary: true, ...options });
}

self.addEventListener("push", (event) => event.waitUntil(showAlert(event.data.json())));

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(event.action === "stop" ? stopAlerts() : self.clients.openWindow(event.notification.data));
});

self.addEventListener("pushsubscriptionchange", (event) => event.waitUntil(subscribeAgain(event.oldSubscription)));

async function showAlert({ title, body, tag, url, lang, dir, stop, sent }) {
  // A correction rings again. The same alert, sent twice, does not.
  const shown = await self.registration.getNotifications({ tag });
  const renotify = !shown.some((each) => each.body === body && each.timestamp === sent);
  const [icon, actions] = [`${url}icon-192.png`, [{ action: "stop", title: stop }]];
  return self.registration.showNotification(title, { body, tag, lang, dir, icon, renotify, actions, timestamp: sent, data: url });
}

async function stopAlerts() {
  const [subscription, kept] = await Promise.all([self.registration.pushManager.getSubscription(), keptChoices()]);
  await Promise.allSettled([subscription?.unsubscribe(), kept && tellServer("DELETE", kept.api, { subscription })]);
}

async function subscribeAgain(old) {
  const kept = await keptChoices();
  if (!kept) return;
  const options = { userVisibleOnly: true, applicationServerKey: kept.key };
  const subscription = await self.registration.pushManager.subscribe(options);
  if (old) await tellServer("DELETE", kept.api, { subscription: old });
  await tellServer("POST", kept.api, { subscription, ...kept.chosen });
}

async function keptChoices() {
  const everyMosques = await (await caches.open(CHOICES)).matchAll();
  const choices = await Promise.all(everyMosques.map((response) => response.json()));
  return choices.find((each) => each.scope === self.registration.scope);
}

function tellServer(method, api, body) {
  return fetch(api, { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}
