/* The screen's link to the server: polling for changes, keeping the answer, and new releases. */
var Waqt = window.Waqt || {};

/* The id of the named screen that this is, or "". */
Waqt.screenId = function () {
  "use strict";
  return (/[?&]screen=([\w-]+)/.exec(location.search) || ["", ""])[1];
};

/* One store for all the addresses that a mosque has had: a screen that starts offline at an old
   one must find what it last fetched at the new. One device may drive several named screens. */
Waqt.storeName = function () {
  "use strict";
  var mosque = document.documentElement.getAttribute("data-store") || location.pathname;
  return mosque + Waqt.screenId();
};

/* Storage may be full, or barred in another site's frame; the screen then runs from memory. */
Waqt.Storage = function (kind) {
  "use strict";

  var store = Waqt.storeName();

  function key(name) { return store + " " + name; }

  return {
    read: function (name) {
      try { return JSON.parse(window[kind].getItem(key(name))); } catch (error) { return null; }
    },
    /* Whether it was written. */
    write: function (name, value) {
      try {
        // First, so that a failed write leaves nothing outdated behind.
        window[kind].removeItem(key(name));
        window[kind].setItem(key(name), JSON.stringify(value));
        return true;
      } catch (error) { return false; }
    }
  };
};

Waqt.Link = function (clock, storage, onAnswer, sound) {
  "use strict";

  var FORMAT = 1;
  var POLL_MS = 30000, TIMEOUT_MS = 20000, BETWEEN_RELOADS_MS = 60000, REPORT_MS = 300000;
  var DATA = "data.json" + (Waqt.screenId() && "?screen=" + Waqt.screenId());
  var pairingKey = (/^#([0-9a-f]{32})$/.exec(location.hash) || [])[1];
  var release = document.documentElement.getAttribute("data-release");

  var kept = storage.read("timetable");
  if (!kept || (kept.data && kept.data.format !== FORMAT)) { kept = {}; }
  var link = {data: kept.data, isGone: !!kept.isGone, isOffline: false};
  var asking = null, askedAt = -Infinity, lookedAt = -Infinity;
  var newest = release, answeredAt = -Infinity, openedAt = performance.now();
  var reported = {at: -Infinity, trouble: ""};

  function get(address, headers, done) {
    var request = new XMLHttpRequest();
    request.open("GET", address);
    request.timeout = TIMEOUT_MS;
    Object.keys(headers).forEach(function (name) {
      if (headers[name]) { request.setRequestHeader(name, headers[name]); }
    });
    request.onloadend = function () { done(request); };
    request.send();
    return request;
  }

  function keep(answer) {
    kept = answer;
    link.data = answer.data;
    link.isGone = !!answer.isGone;
    if (!storage.write("timetable", answer) && answer.data) {
      // The times alone may still fit. Without its marks, this copy is fetched anew after a start.
      var bare = {logo: null, qr: null, donate: null, timetable: null};
      storage.write("timetable", {data: Object.assign({}, answer.data, bare)});
    }
  }

  /* Whether the answer was the server's own, and whole. */
  function take(request) {
    var time = Number(request.getResponseHeader("Waqt-Time"));
    if (!time) { return false; }
    var roundTrip = performance.now() - askedAt;
    if (roundTrip <= TIMEOUT_MS) { clock.set(time * 1000, roundTrip); }
    if (request.status === 404 && !link.isGone) {
      keep({isGone: true, data: link.data && {format: FORMAT, words: link.data.words}});
    } else if (request.status === 200) {
      var data;
      try { data = JSON.parse(request.responseText); } catch (error) { return false; }
      newest = data.release;
      if (data.format === FORMAT && !data.days) {
        // Only the notices are sent to a screen that has said that it holds the rest.
        if (!link.data || link.data.timetable !== data.timetable) { return false; }
        link.data.notices = data.notices;
        data = link.data;
      }
      keep(data.format === FORMAT ? {etag: request.getResponseHeader("ETag"), data: data} : {});
    } else if (request.status === 304) {
      newest = link.data.release;
    }
    answeredAt = performance.now();
    return true;
  }

  link.poll = function () {
    var overtaken = asking;
    asking = null;
    if (overtaken) { overtaken.abort(); }
    askedAt = performance.now();
    var held = {"If-None-Match": kept.etag, "Waqt-Timetable": kept.data && kept.data.timetable};
    // Only one poll in ten says who is asking, since the server has to write that down.
    var report = {at: askedAt, trouble: sound.trouble()};
    if (pairingKey && (askedAt - reported.at >= REPORT_MS || report.trouble !== reported.trouble)) {
      held["Waqt-Key"] = pairingKey;
      held["Waqt-Sound"] = report.trouble;
    }
    asking = get(DATA, held, function (request) {
      if (request !== asking) { return; }
      asking = null;
      link.isOffline = !take(request);
      if (held["Waqt-Key"] && !link.isOffline) { reported = report; }
      onAnswer();
    });
  };

  link.pollIfDue = function () {
    if (performance.now() - askedAt >= POLL_MS) { link.poll(); }
  };

  /* Without a service worker a failed reload leaves an error page for good, so reload only on
     having just fetched the new page. */
  link.takeUpRelease = function () {
    var justAnswered = !link.isOffline && answeredAt > lookedAt;
    if (newest === release || !justAnswered) { return; }
    lookedAt = performance.now();
    // While a site is being upgraded, its servers may disagree on the release.
    if (lookedAt - openedAt < BETWEEN_RELOADS_MS) { return; }
    get(location.pathname, {}, function (request) {
      if (request.status === 200 && request.responseText.indexOf(newest) >= 0) {
        location.reload();
      }
    });
  };

  return link;
};
