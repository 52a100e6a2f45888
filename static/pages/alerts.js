// Turns a mosque's alerts on and off. The choices are kept in a cache, which worker.js can read too.

const CHOICES = "waqt-alerts";
const PATIENCE_MS = 30_000;

const form = document.querySelector(".alerts");
const { key, api, worker, keptAs } = form.dataset;
const lists = [...form.querySelectorAll("select")];

let subscription = null;
let scope; // of its worker, which stays at the old address if the mosque takes a new one
let turn = Promise.resolve();

function show(state) {
  for (const part of form.querySelectorAll("[data-when]")) {
    part.hidden = !part.dataset.when.split(" ").includes(state);
  }
  form.elements.stop.hidden = !subscription;
}

function choices() {
  const minutes = lists.filter((list) => list.value).map((list) => [list.name, Number(list.value)]);
  return {
    changes: form.elements.changes.checked,
    before_iqamah: Object.fromEntries(minutes),
    language: document.documentElement.lang,
  };
}

const nothingIsChosen = () => !form.elements.changes.checked && lists.every((list) => !list.value);

/** Does one step after another, so that the last choice is the last to be saved. Each gives a state. */
function inTurn(step) {
  turn = turn.then(async () => {
    form.setAttribute("aria-busy", "true");
    const tooLong = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "failed"));
    show(await Promise.race([step().catch(failed), tooLong]));
    form.removeAttribute("aria-busy");
  });
}

function failed(error) {
  console.warn("Alerts:", error);
  return Notification.permission === "denied" ? "blocked" : "failed";
}

function tellServer(method, body) {
  return fetch(api, { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

async function start(permission) {
  if ((await permission) !== "granted") return "blocked";
  if (!subscription) {
    await navigator.serviceWorker.register(worker);
    const registration = await navigator.serviceWorker.ready;
    // One that is left over may be bound to another key.
    await (await registration.pushManager.getSubscription())?.unsubscribe();
    subscription = await registration.pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key });
    scope = registration.scope;
  }
  return save();
}

async function save() {
  if (nothingIsChosen()) return stop();
  const chosen = choices();
  const response = await tellServer("POST", { subscription, ...chosen });
  if (response.status === 400) return stop().then(() => "unable"); // its push service is unknown
  if (!response.ok) return "failed";
  const cache = await caches.open(CHOICES);
  await cache.put(keptAs, new Response(JSON.stringify({ scope, key, api, chosen })));
  return "on";
}

async function stop() {
  // Either is enough: a push service tells the server of a subscription that has ended.
  const ended = subscription;
  if (ended) await Promise.any([tellServer("DELETE", { subscription: ended }), ended.unsubscribe()]);
  subscription = null;
  await (await caches.open(CHOICES)).delete(keptAs);
  return "off";
}

async function resume() {
  const kept = await (await caches.match(keptAs, { cacheName: CHOICES }))?.json();
  const registration = await navigator.serviceWorker.getRegistration(kept?.scope);
  subscription = (await registration?.pushManager.getSubscription()) ?? null;
  scope = registration?.scope;
  if (kept) {
    form.elements.changes.checked = kept.chosen.changes;
    for (const list of lists) list.value = kept.chosen.before_iqamah[list.name] ?? "";
  }
  if (subscription && kept?.key !== key) await stop();
  // Saving again brings the server the page's language, and mends a site restored from a back-up.
  if (subscription) return save();
  return Notification.permission === "denied" ? "blocked" : "off";
}

if ("PushManager" in window && "Notification" in window && "serviceWorker" in navigator) {
  inTurn(resume);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (nothingIsChosen()) form.elements.changes.checked = true;
    // Browsers ask only while the tap is fresh.
    const permission = Notification.requestPermission();
    inTurn(() => start(permission));
  });
  form.addEventListener("change", () => subscription && inTurn(async () => (subscription ? save() : "off")));
  form.elements.stop.addEventListener("click", () => inTurn(stop));
} else {
  // Only iPhones and iPads have `standalone`, and they give alerts only to what is on the home screen.
  const isTouched = navigator.maxTouchPoints > 0;
  const isApple = navigator.standalone === false || /iPhone|iPad/.test(navigator.userAgent);
  show(isApple && isTouched && isSecureContext && !navigator.standalone ? "install" : "unable");
}
