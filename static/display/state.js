/* What the screen shows at an instant: a pure function of that instant and the server's data. */
var Waqt = window.Waqt || {};

Waqt.stateAt = (function (days, steps, board) {
  "use strict";

  var first = days.first, last = days.last;

  function sceneAt(data, week, now) {
    var moments = days.momentsOf(week.slice(0, 4));
    return {
      data: data, now: now, week: week, moments: moments,
      turn: Math.floor(now / data.noticeSeconds),
      remembrance: data.remembrance || {},
      praying: last(moments.filter(function (moment) {
        return moment.held && moment.held.starts <= now && now < moment.held.ends;
      })),
      called: last(moments.filter(function (moment) {
        return moment.calls && moment.time.at <= now;
      })),
      coming: first(moments, function (moment) { return moment.held && moment.time.at > now; })
    };
  }

  /* Those who come for Jumu'ah wait for it, and not for Dhuhr's beginning. */
  function isAwaited(moment) {
    var day = moment.day;
    return moment.held || moment.time === day.adhan[moment.row] ||
      days.nameOf(day, moment.row) !== "jumuah" || !days.heldFrom(day, moment.row, moment.time.at);
  }

  /* Between Fajr and Dhuhr, sunrise and then Duha come before the next prayer. */
  function nextAt(scene) {
    var day = scene.week[1], now = scene.now, rise = day.begins[days.SUNRISE];
    var next = first(scene.moments, function (moment) {
      return moment.time.at > now && isAwaited(moment);
    });
    var morning = !rise ? null : now < rise.at ?
      scene.data.sunriseCountdown && {name: "sunrise", time: rise} :
      day.duha && now < day.duha.at && {name: scene.data.duha, time: day.duha};
    if (!morning || (next && next.time.at <= morning.time.at)) { return next; }
    // Duha has no row in the table.
    return {name: morning.name, time: morning.time, day: day, row: morning.time === rise ? days.SUNRISE : -1};
  }

  /* The next congregation; or the next beginning, for a prayer that has none. */
  function headlineAt(scene) {
    var moment = scene.praying || first(scene.moments, function (each) {
      return each.time.at > scene.now && (each.held || (each.calls &&
        !days.named(each.day, each.name).length && !each.day.status[each.name]));
    });
    var held = moment && moment.held;
    return moment && {
      name: moment.name, time: moment.time, isTomorrow: moment.day.ahead > 0,
      label: held ? (held.khutbah ? "khutbah" : moment.row >= 0 && "iqamah") :
        moment.time === moment.day.adhan[moment.row] ? "adhan" : "begins"
    };
  }

  /* The latest adhan, for sound.js. None is played over a congregation that started before it. */
  function callOf(scene) {
    var called = scene.called, praying = scene.praying;
    if (!called || (praying && praying.time.at < called.time.at)) { return null; }
    return {prayer: called.name, at: called.time.at};
  }

  function chimeOf(scene) {
    var passed = last(scene.moments.filter(function (moment) {
      return (moment.calls || moment.held) && moment.time.at <= scene.now;
    }));
    return passed && (!scene.praying || scene.praying.time.at === passed.time.at) ?
      passed.time.at : null;
  }

  return function stateAt(data, now) {
    var week = days.weekAt(data, now);
    if (!week) { return {kind: "expired"}; }
    var scene = sceneAt(data, week, now), step = steps.stepAt(scene), next = nextAt(scene);
    var turns = Waqt.turns.at(scene);
    return {
      kind: step ? step.kind : steps.isNight(scene) ? "night" : "board",
      step: step,
      secondOfDay: days.wallAt(data, now) % days.DAY,
      date: week[1].stored.date,
      hijri: first(week, function (day) { return now < day.hijriEnds; }).stored.hijri,
      praying: scene.praying ? scene.praying.name : null,
      next: next ? days.countdown(next, now) : null,
      headline: headlineAt(scene),
      isTomorrow: board.isOver(week[1], now),
      rows: board.rowsAt(scene, scene.praying || next),
      cards: turns.cards,
      slide: turns.slide,
      urgent: turns.urgent,
      call: callOf(scene),
      chimesAt: chimeOf(scene)
    };
  };
}(Waqt.days, Waqt.steps, Waqt.board));
