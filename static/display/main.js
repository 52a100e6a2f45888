/* Runs the display on a single timer: read the clock, work out the state, paint it. */
(function () {
  "use strict";

  // How long a doubtful clock waits for the server's answer before it is shown.
  var PATIENCE_MS = 2000;

  var stage = Waqt.Stage(), preview = document.getElementById("preview");
  var waitsUntil = 0, timer = null, clock, link, media, sound, painter;

  function askNow() {
    waitsUntil = performance.now() + PATIENCE_MS;
    link.poll();
  }

  function answered() {
    waitsUntil = 0;
    tick();
  }

  function stateOf(reading, now) {
    if (link.isGone) { return {kind: "gone"}; }
    return reading.isLost ? {kind: "lost"} : Waqt.stateAt(link.data, now);
  }

  function tick() {
    var reading = clock.read(), now = Math.floor(reading.ms / 1000);
    // Before all else, so that no fault can stop the clock or the polling.
    clearTimeout(timer);
    timer = setTimeout(tick, Math.ceil((now + 1) * 1000 - reading.ms));
    if (reading.jumped) { askNow(); } else { link.pollIfDue(); }

    if (link.data) { media.keep(link.data); }
    if (stage.measure()) { painter.forget(); }
    stage.place(now);
    if (performance.now() < waitsUntil) { return; }
    var state = null;
    try {
      state = link.data ? stateOf(reading, now) : null;
    } finally {
      // Not during a prayer, but even after a fault, which the new release may mend.
      if ((!state || !state.step) && !sound.isPlaying()) { link.takeUpRelease(); }
    }
    if (!state) { return painter.wait(); }
    sound.follow(link.data, state, now, reading.isSure);
    painter.paint(link.data, state, {
      isOffline: link.isOffline, isUnchecked: !reading.isSure, isMuted: !!sound.trouble()
    });
  }

  function refit() {
    painter.forget();
    tick();
  }

  function ignore() {}

  function stayAwake() {
    if (navigator.wakeLock && !document.hidden) { navigator.wakeLock.request("screen").then(null, ignore); }
  }

  function fillScreen(event) {
    sound.allow();
    var root = document.documentElement, fill = root.requestFullscreen || root.webkitRequestFullscreen;
    if (fill && (event.type === "click" || event.keyCode === 13)) {
      var filled = fill.call(root);
      if (filled) { filled.then(null, ignore); }
    }
  }

  function startPreview(given) {
    var opened = performance.now();
    clock = {read: function () {
      return {ms: given.now * 1000 + performance.now() - opened, isSure: true};
    }};
    link = {data: given.data, pollIfDue: ignore, takeUpRelease: ignore};
    media = {keep: ignore, address: function (address) { return address; }};
    sound = {follow: ignore, allow: ignore, isPlaying: ignore, trouble: ignore};
  }

  function startLive() {
    var storage = Waqt.Storage("localStorage"), session = Waqt.Storage("sessionStorage");
    clock = Waqt.Clock(storage, session);
    media = Waqt.Media(refit);
    sound = Waqt.Sound(media, storage);
    link = Waqt.Link(clock, storage, answered, sound);
    askNow();
    window.addEventListener("online", askNow);
    document.addEventListener("visibilitychange", function () {
      stayAwake();
      if (!document.hidden) { askNow(); }
    });
    stayAwake();
    // Or a browser that is short of room may clear the whole store, the times with it.
    if (navigator.storage && navigator.storage.persist) { navigator.storage.persist().then(null, ignore); }
    try {
      navigator.serviceWorker.register("worker.js").then(null, ignore);
    } catch (error) { /* Plain HTTP has no service workers. */ }
  }

  if (preview) { startPreview(JSON.parse(preview.textContent)); } else { startLive(); }
  painter = Waqt.Painter(stage, media);
  window.addEventListener("resize", tick);
  document.addEventListener("click", fillScreen);
  document.addEventListener("keydown", fillScreen);
  document.getElementById("logo").addEventListener("load", refit);
  if (document.fonts) { document.fonts.addEventListener("loadingdone", refit); }
  tick();
}());
