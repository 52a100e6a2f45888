// Keeps today's page true as time passes. The server has marked each piece with the instants
// between which it is on, so nothing here knows of prayers, dates or time zones.

const REFRESH_SECONDS = 600;
const RETRY_SECONDS = 30;
const PATIENCE_MS = 15_000;
const ARC_DEGREES = 120;
const SKEW = "waqt-skew";

let live, pieces;
let skew = 0; // milliseconds by which the server's clock is ahead of this device's
let refreshAt = 0;
let connected = false; // whether the server answered when it was last asked

const now = () => (Date.now() + skew) / 1000;
const twoDigits = (number) => String(number).padStart(2, "0");

/** `sentAt` is the device's time when the server's reply began to arrive. */
function adopt(element, sentAt) {
  live = element;
  pieces = [...live.querySelectorAll("[data-starts]")].map((node) => ({
    node,
    starts: Number(node.dataset.starts),
    ends: Number(node.dataset.ends),
  }));
  const fresh = "now" in live.dataset;
  connected = fresh;
  if (fresh) skew = live.dataset.now - sentAt;
  try {
    if (fresh) localStorage.setItem(SKEW, skew);
    else skew = Number(localStorage.getItem(SKEW));
  } catch {
    // Storage is refused in private windows and in other sites' frames.
  }
  refreshAt = Math.min(now() + (fresh ? REFRESH_SECONDS : RETRY_SECONDS), live.dataset.until);
  draw();
  live.classList.add("drawn");
}

function draw() {
  const instant = now();
  for (const { node, starts, ends } of pieces) {
    node.toggleAttribute("hidden", !(starts <= instant && instant < ends));
  }
  const covered = live.dataset.from <= instant && instant < live.dataset.until;
  live.querySelector("[data-run-out]").hidden = covered || connected;

  const next = live.querySelector("[data-next]:not([hidden])");
  const row = live.querySelector(`[data-row="${next?.dataset.next}"]`);
  const marked = live.querySelector("[data-row][aria-current]");
  if (marked !== row) {
    marked?.removeAttribute("aria-current");
    row?.setAttribute("aria-current", "true");
  }
  const countdown = next?.querySelector(".countdown");
  if (countdown) drawCountdown(countdown, instant);

  const moon = live.querySelector(".night:not([hidden]) [data-night]");
  if (moon) {
    const [sunset, fajr] = moon.dataset.night.split(" ");
    const share = (instant - sunset) / (fajr - sunset);
    moon.toggleAttribute("hidden", share < 0);
    moon.setAttribute("transform", `rotate(${((share - 0.5) * ARC_DEGREES).toFixed(1)} 160 180)`);
  }
}

function drawCountdown(countdown, instant) {
  const left = Math.ceil(countdown.dataset.to - instant);
  const [hours, minutes] = [Math.floor(left / 3600), Math.floor(left / 60) % 60];
  const text = `${hours}:${twoDigits(minutes)}:${twoDigits(left % 60)}`;
  const zero = (countdown.dataset.zero ?? "0").charCodeAt(0);
  const own = text.replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
  countdown.textContent = countdown.dataset.words.replace("{}", own);
  countdown.hidden = false;
}

async function refresh() {
  const untilMidnight = live.dataset.until - now();
  refreshAt = now() + (untilMidnight > 0 ? Math.min(RETRY_SECONDS, untilMidnight) : RETRY_SECONDS);
  const reply = await askServer().catch(() => null);
  if (reply?.gone) return location.reload();
  const newer = reply?.page.getElementById("live");
  if (newer?.dataset.now) {
    if (frameOf(reply.page) !== frameOf(document)) return location.reload();
    live.replaceWith(newer);
    adopt(newer, reply.sentAt);
    document.dispatchEvent(new Event("waqt:refreshed"));
    return;
  }
  // What is on the page still holds. Once it has run out, the stored copy is better, if there is one.
  if (newer && live.dataset.now && now() >= live.dataset.until) return location.reload();
  connected = false;
  draw();
}

async function askServer() {
  const signal = AbortSignal.timeout?.(PATIENCE_MS);
  const response = await fetch(location.href, { cache: "no-store", signal });
  const sentAt = Date.now();
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return { page, sentAt, gone: response.status === 404 };
}

/** What lies outside the live part and may change: language, styles, name and links. */
function frameOf(page) {
  const links = page.querySelectorAll("link[rel=stylesheet], .tabs a");
  const addresses = [...links].map((link) => link.getAttribute("href"));
  return [page.documentElement.lang, page.title, ...addresses].join();
}

function tick() {
  if (!document.hidden) {
    draw();
    if (now() >= refreshAt) refresh();
  }
  setTimeout(tick, 1000 - ((Date.now() + skew) % 1000));
}

const [navigation] = performance.getEntriesByType("navigation");
const age = navigation ? performance.now() - navigation.responseStart : 0;
adopt(document.getElementById("live"), Date.now() - age);
tick();
addEventListener("online", refresh);
document.addEventListener("visibilitychange", () => {
  if (document.hidden) return;
  draw();
  refresh();
});
