// Keeps a copy of the coming month on the phone for worker.js to serve, and offers to install.

async function keep() {
  const { worker, copy } = document.getElementById("live").dataset;
  if (!worker || !("serviceWorker" in navigator)) return;
  const { scope } = await navigator.serviceWorker.register(worker);
  const cache = await caches.open(`waqt-pages ${scope}`);
  if (await cache.match(copy)) return;

  const response = await fetch(copy);
  if (!response.ok) return;
  const page = new DOMParser().parseFromString(await response.clone().text(), "text/html");
  const linked = [...page.querySelectorAll("link[rel=stylesheet], link[rel=icon], script, img")];
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const files = new Set([
    ...linked.map((element) => element.href || element.src),
    ...loaded.filter((address) => /\/static\/.*\.(woff2|svg)$/.test(address)),
  ]);
  // The copy goes in last, so that it is never there without its files.
  await cache.addAll([...files]);
  await cache.put(copy, response);
  files.add(response.url);
  for (const request of await cache.keys()) {
    if (!files.has(request.url)) await cache.delete(request);
  }
}

// Failing costs only the offline copy, and the next visit tries again.
const keepIfPossible = () => keep().catch((error) => console.warn("No offline copy:", error));
if (document.readyState === "complete") keepIfPossible();
else addEventListener("load", keepIfPossible);
document.addEventListener("waqt:refreshed", keepIfPossible);

let offer = null;

function showInstallButton() {
  const button = document.querySelector("[data-install]");
  if (!button) return;
  button.hidden = !offer;
  button.onclick = () => {
    offer.prompt();
    offer = null;
    showInstallButton();
  };
}

addEventListener("beforeinstallprompt", (event) => {
  offer = event;
  showInstallButton();
});
document.addEventListener("waqt:refreshed", showInstallButton);
