/* What the board holds: the table's rows, which are each one day's, and the cards beside them. */
var Waqt = window.Waqt || {};

Waqt.board = (function (days) {
  "use strict";

  var BOARD = days.BOARD, SUNRISE = days.SUNRISE, DHUHR = days.DHUHR, MAGHRIB = days.MAGHRIB;
  var first = days.first, last = days.last, named = days.named;
  var IFTAR_STAYS = 30 * days.MINUTE, LEAVING = 60 * days.MINUTE;
  // Of the days after tomorrow on which something changes, only the nearest get a card.
  var MAX_LATER_CHANGES = 2;
  // The row whose beginning each disliked span is counted from.
  var SPAN_ORIGINS = {sunrise: SUNRISE, zawal: DHUHR, sunset: MAGHRIB};

  function isOver(day, now) {
    return BOARD.every(function (name, row) { return now >= days.rowEnds(day, row); });
  }

  function spanOf(day, name) {
    var span = (day.stored.disliked || {})[name];
    return span && span.map(function (seconds) { return day.begins[SPAN_ORIGINS[name]].at + seconds; });
  }

  /* From the end of Fajr until its own time is over. */
  function duhaAt(scene) {
    var day = scene.week[1], noon = day.begins[DHUHR], zawal = spanOf(day, "zawal");
    var isDue = day.duha && noon && days.rowEnds(day, days.FAJR) <= scene.now &&
      scene.now < (zawal ? zawal[0] : noon.at);
    return isDue && {name: scene.data.duha, time: day.duha};
  }

  function rowOf(scene, day, row, focus) {
    var name = days.nameOf(day, row), congregations = named(day, name);
    var held = first(congregations, function (one) { return scene.now < one.ends; }) ||
      last(congregations);
    return {
      name: name,
      begins: day.begins[row],
      adhan: day.adhan[row] || null,
      iqamah: held ? held.time : null,
      status: day.status[name] || null,
      tag: held && held.khutbah ? "khutbah" : null,
      changes: day.ahead > 0 && isNews(day, name),
      isFocus: !!focus && focus.row === row && focus.day === day
    };
  }

  /* Today's; tomorrow's once today's are over; yesterday's for a prayer that is after midnight. */
  function rowsAt(scene, focus) {
    var week = scene.week, isTomorrow = isOver(week[1], scene.now);
    return BOARD.map(function (name, row) {
      var day = isTomorrow ? week[2] : week[scene.now < days.rowEnds(week[0], row) ? 0 : 1];
      return rowOf(scene, day, row, focus);
    });
  }

  /* Whether an iqamah has moved by more than the Sun's own drift. */
  function isNews(day, name) { return (day.stored.changes || []).indexOf(name) >= 0; }

  function changesOn(day, isWorthTelling) {
    var items = [];
    BOARD.forEach(function (name, row) {
      var held = named(day, name)[0], status = day.status[name] || null;
      if ((held || status) && isWorthTelling(name, row, held, status)) {
        items.push({name: name, status: status, time: status ? null : held.time});
      }
    });
    return items.length || day.stored.clocks ?
      {date: day.stored.shortDate, clocks: day.stored.clocks, items: items} : null;
  }

  /* A change all day, and for those who are leaving a prayer any difference at all. */
  function tomorrowAt(scene) {
    var today = scene.week[1], tomorrow = scene.week[2], isInTable = isOver(today, scene.now);
    return changesOn(tomorrow, function (name, row, held, status) {
      var before = named(today, name)[0];
      if (isInTable) { return false; }
      if (status) { return status !== today.status[name]; }
      return isNews(tomorrow, name) ||
        (before && before.ends <= scene.now && scene.now < before.ends + LEAVING &&
          before.time.text !== held.time.text);
    });
  }

  function laterChanges(scene) {
    return scene.week.slice(3).map(function (day, index) {
      return changesOn(day, function (name, row, held, status) {
        return status ? status !== scene.week[index + 2].status[name] : isNews(day, name);
      });
    }).filter(Boolean).slice(0, MAX_LATER_CHANGES);
  }

  /* The first day in the coming week whose congregations of a kind are not all over, or which
     has them cancelled. */
  function occasion(scene, nameOn) {
    var day = first(scene.week, function (candidate) {
      var name = nameOn(candidate);
      return days.isCancelled(candidate, name) ? candidate.ahead >= 0 :
        named(candidate, name).some(function (held) { return scene.now < held.ends; });
    });
    return day && {
      name: nameOn(day), date: day.stored.shortDate, held: named(day, nameOn(day)).map(days.timesOf)
    };
  }

  /* In the order in which they come: the fast in progress, or from each iftar the next one; and
     the coming night's Taraweeh. An iftar stays for a while, for those who come late. */
  function ramadanAt(scene) {
    var week = scene.week.slice(0, 3), now = scene.now, items = [];
    function add(name, time, day) {
      if (time) { items.push({name: name, time: time, isTomorrow: day.ahead > 0}); }
    }
    var ended = first(week, function (day) {
      var iftar = day.begins[MAGHRIB];
      return day.isFast && iftar && iftar.at <= now && now < iftar.at + IFTAR_STAYS;
    });
    var day = first(week, function (each) {
      return each.begins[MAGHRIB] ? now < each.begins[MAGHRIB].at : each.ahead >= 0;
    });
    var tonight = first(named(week[0], "taraweeh").concat(named(week[1], "taraweeh")),
      function (held) { return now < held.ends; });
    if (ended) { add("iftar", ended.begins[MAGHRIB], ended); }
    if (tonight) { add("taraweeh", tonight.time, tonight.day); }
    if (day && day.isFast) {
      add("imsak", day.imsak, day);
      add("suhoor", days.suhoorOf(day), day);
      add("iftar", !ended && day.begins[MAGHRIB], day);
    }
    items.sort(function (a, b) { return a.time.at - b.time.at; });
    if (!tonight && days.isCancelled(week[1], "taraweeh")) {
      items.push({name: "taraweeh", status: "notHeld"});
    }
    return items.length ? {items: items} : null;
  }

  /* Not while a congregation prays, nor at a Jumu'ah's zawal, which some schools except. */
  function dislikedAt(scene) {
    var found = null;
    scene.week.slice(0, 2).forEach(function (day) {
      Object.keys(SPAN_ORIGINS).forEach(function (name) {
        var span = spanOf(day, name);
        if (span && span[0] <= scene.now && scene.now < span[1] &&
            !(name === "zawal" && day.stored.jumuah)) {
          // In whole minutes, the span is not shown to end before it does.
          found = {name: name, span: [span[0], span[1] + days.MINUTE - 1].map(function (at) {
            return days.wallAt(scene.data, at) % days.DAY;
          })};
        }
      });
    });
    return scene.praying ? null : found;
  }

  /* The most pressing first. One that `stays` keeps its place when the others must take turns. */
  function cardsAt(scene, funeral) {
    return [
      ["funeral", funeral, true],
      ["ramadan", ramadanAt(scene), true],
      ["disliked", dislikedAt(scene), true],
      ["eid", occasion(scene, function (day) { return day.stored.eid && day.stored.eid.name; })],
      ["jumuah", occasion(scene, function () { return "jumuah"; }), !!scene.week[1].stored.jumuah],
      ["tomorrow", tomorrowAt(scene)],
      ["duha", duhaAt(scene)]
    ].concat(laterChanges(scene).map(function (day) {
      return ["changes", day];
    })).filter(function (card) { return card[1]; }).map(function (card) {
      return {kind: card[0], holds: card[1], stays: !!card[2]};
    });
  }

  return {isOver: isOver, rowsAt: rowsAt, cardsAt: cardsAt};
}(Waqt.days));
