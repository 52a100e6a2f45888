/* The screens that take the board's place: around each prayer, for the fast, for Eid, and at night.
   `scene` is what state.js has worked out: the data, the instant, the week and its moments. */
var Waqt = window.Waqt || {};

Waqt.steps = (function (days) {
  "use strict";

  var MINUTE = days.MINUTE, FAJR = days.FAJR, MAGHRIB = days.MAGHRIB;
  var first = days.first, last = days.last;
  // The last minutes of suhoor and of the fast, and how long "Suhoor has ended" stays.
  var FAST_COUNTDOWN = 10 * MINUTE, SUHOOR_ENDED = 3 * MINUTE;
  // A text stays long enough to be recited slowly.
  var LEAST_READING = 20, LETTERS_A_SECOND = 7;
  // An event at night keeps the screen lit from this long before it until this long after.
  var BEFORE_EVENT = 45 * MINUTE, AFTER_EVENT = 120 * MINUTE;

  function inPrayer(scene) {
    var held = scene.praying.held;
    if (!held.joined && scene.now < held.starts + held.steps.silence * MINUTE) {
      return {kind: "silence", name: held.name};
    }
    // Nothing bright may come up in front of people at prayer.
    return held.steps.dark ? {kind: "dark", name: held.name} : null;
  }

  /* The congregation that an adhan calls to, which cuts its screen short. */
  function calledTo(called) { return days.heldFrom(called.day, called.row, called.time.at); }

  function adhanEnds(scene, called) {
    var ends = called.time.at + scene.data.steps[called.name].adhan * MINUTE;
    return calledTo(called) ? Math.min(ends, calledTo(called).starts) : ends;
  }

  function adhan(scene) {
    var called = scene.called;
    if (!called || scene.now >= adhanEnds(scene, called)) { return null; }
    var began = called.day.begins[called.row], held = calledTo(called);
    return {
      kind: "adhan", name: called.name, time: began, isLater: began !== called.time,
      held: held && days.timesOf(held)
    };
  }

  function countTo(scene, kind, day, row, time) {
    var name = days.BOARD[row], left = time ? time.at - scene.now : 0;
    return day.isFast && scene.data.steps[name].countdown && 0 < left && left <= FAST_COUNTDOWN && {
      kind: kind, name: name,
      countdown: days.countdown({name: name, day: day, row: row, time: time}, scene.now)
    };
  }

  function isJustPast(scene, time, seconds) {
    return time && time.at <= scene.now && scene.now < time.at + seconds;
  }

  /* It stands in for Maghrib's adhan screen, unless the mosque calls the adhan later. */
  function iftar(scene, day, next) {
    var time = day.begins[MAGHRIB], held = days.named(day, "maghrib")[0];
    var isCalled = day.adhan[MAGHRIB] && scene.now >= day.adhan[MAGHRIB].at;
    var isNow = day.isFast && !isCalled && !(held && scene.now >= held.starts) &&
      isJustPast(scene, time, scene.data.steps.maghrib.adhan * MINUTE);
    return isNow ? {
      kind: "iftar", name: "maghrib", time: time, held: held && days.timesOf(held),
      isAdhan: !day.adhan[MAGHRIB] && !days.isCancelled(day, "maghrib"),
      nextSuhoor: next.isFast ? days.suhoorOf(next) : null
    } : countTo(scene, "iftar", day, MAGHRIB, time);
  }

  function suhoor(scene, day) {
    var time = days.suhoorOf(day), held = days.named(day, "fajr")[0];
    var hasEnded = day.isFast && scene.data.steps.fajr.countdown &&
      isJustPast(scene, time, SUHOOR_ENDED) && !(held && scene.now >= held.starts);
    return hasEnded ? {
      kind: "suhoor", name: "fajr", time: time, held: held && days.timesOf(held)
    } : countTo(scene, "suhoor", day, FAJR, time);
  }

  function countdown(scene) {
    var coming = scene.coming, now = scene.now;
    if (!coming || coming.time.at - now > coming.held.steps.countdown * MINUTE) { return null; }
    // Counting down to Maghrib's iqamah before its adhan would be taken for the wait for iftar.
    var called = coming.name !== "jumuah" && days.adhanOf(coming.day, coming.row);
    if (called && now < called.at && called.at <= coming.time.at) { return null; }
    return {kind: "countdown", name: coming.name, countdown: days.countdown(coming, now)};
  }

  /* The one of `texts` that is being read, when they began `elapsed` seconds ago. */
  function reading(texts, elapsed) {
    return elapsed < 0 ? null : first(texts || [], function (each) {
      var starts = elapsed;
      elapsed -= Math.max(LEAST_READING, Math.ceil(each.text.length / LETTERS_A_SECOND));
      return starts >= 0 && elapsed < 0;
    });
  }

  /* The last minute before an iqamah belongs to its countdown. */
  function supplication(scene) {
    var called = scene.called, held = called && calledTo(called);
    if (!called || !scene.data.steps[called.name].adhan ||
        (held && scene.now >= held.starts - MINUTE)) { return null; }
    var text = reading(scene.remembrance.afterAdhan, scene.now - adhanEnds(scene, called));
    return text && {kind: "supplication", name: called.name, text: text};
  }

  function adhkar(scene) {
    var prayed = last(scene.moments.filter(function (moment) {
      return moment.held && moment.held.ends <= scene.now;
    }));
    var text = prayed && prayed.row >= 0 &&
      reading(scene.remembrance.afterPrayer, scene.now - prayed.held.ends);
    return text && {kind: "adhkar", name: prayed.name, text: text};
  }

  /* From the end of Fajr until the last of the morning's prayers starts. */
  function eid(scene) {
    var day = scene.week[1], its = day.stored.eid, coming = scene.coming;
    return its && day.stored.feast && coming && coming.name === its.name &&
      coming.held.steps.countdown && scene.now >= days.rowEnds(day, FAJR) && {
        kind: "eid", name: its.name, countdown: days.countdown(coming, scene.now),
        times: days.named(day, its.name).map(function (held) { return held.time; })
      };
  }

  function stepAt(scene) {
    var week = scene.week;
    // The fast must end on time even if a Taraweeh's dark screen runs into a short night's dawn.
    var dawn = suhoor(scene, week[1]) || suhoor(scene, week[2]);
    if (scene.praying) { return (dawn && dawn.countdown && dawn) || inPrayer(scene); }
    var called = adhan(scene);
    if (called && dawn && called.name === "fajr") { called.endsSuhoor = !dawn.countdown; }
    return iftar(scene, week[0], week[1]) || iftar(scene, week[1], week[2]) || called ||
      (dawn && dawn.countdown && dawn) || supplication(scene) || countdown(scene) || dawn ||
      adhkar(scene) || eid(scene) || null;
  }

  function isNearEvent(scene, day) {
    var all = scene.data.announcements;
    return (all && all.lists[day.stored.announces] || []).some(function (item) {
      var since = scene.now - day.midnight - item[1];
      return typeof item[1] === "number" && -BEFORE_EVENT <= since && since < AFTER_EVENT;
    });
  }

  /* From some minutes after an evening's last prayer until some before the morning's first time. */
  function isNight(scene) {
    var minutes = scene.data.night;
    return !!minutes && [0, 1].some(function (index) {
      var evening = scene.week[index], morning = scene.week[index + 1];
      var dawn = days.suhoorOf(morning), ends = Math.max.apply(null, evening.congregations.map(
        function (held) { return held.ends; }
      ).concat(days.BOARD.map(function (name, row) { return days.rowEnds(evening, row); })));
      return dawn && evening.begins[MAGHRIB] && scene.now >= ends + minutes[0] * MINUTE &&
        scene.now < dawn.at - minutes[1] * MINUTE &&
        !isNearEvent(scene, evening) && !isNearEvent(scene, morning);
    });
  }

  return {stepAt: stepAt, isNight: isNight};
}(Waqt.days));
