/* What the screen shows at an instant: a pure function of that instant and the server's data.
   Instants are Unix seconds. Like all the display's scripts this is ES5, for old TVs. */
var Waqt = window.Waqt || {};

Waqt.stateAt = (function () {
  "use strict";

  var MINUTE = 60, DAY = 86400;
  var BOARD = ["fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha"];
  var FAJR = 0, SUNRISE = 1, DHUHR = 2, MAGHRIB = 4;
  var WEEK = 7;
  // How long a prayer is taken to last where no dark screen says so.
  var USUAL_PRAYER = 10 * MINUTE;
  var IFTAR_STAYS = 30 * MINUTE;

  function last(list) { return list[list.length - 1]; }
  function first(list, test) { return list.filter(test)[0]; }

  function offsetAt(data, now) {
    return (last(data.offsets.filter(function (change) { return change[0] <= now; })) ||
      data.offsets[0])[1];
  }

  /* A stored day with its times as instants. `ahead` is 0 for today and -1 for yesterday. */
  function readDay(data, index, ahead) {
    var stored = data.days[index], midnight = data.first + index * DAY;
    function time(packed) {
      return packed ? {at: midnight + packed[0], text: packed[1], estimated: !!packed[2]} : null;
    }
    var day = {
      ahead: ahead,
      stored: stored,
      midnight: midnight,
      // For each congregation that is combined or not held, the key of the words that say so.
      status: stored.status || {},
      hijriEnds: midnight + stored.hijriEnds,
      begins: stored.begins.map(time),
      iqamah: stored.iqamah.map(time),
      // The mosque's own adhans and end of suhoor are sent only where they are not at a beginning.
      adhan: (stored.adhan || []).map(time),
      suhoor: time(stored.suhoor),
      isFast: !!(stored.fast || stored.suhoor),
      imsak: time(stored.imsak),
      congregations: []
    };
    function add(name, steps, khutbah, iqamah) {
      if (khutbah || iqamah) {
        day.congregations.push(congregation(day, name, steps, khutbah, iqamah));
      }
    }
    BOARD.forEach(function (name, row) {
      if (row === DHUHR && stored.jumuah) {
        stored.jumuah.forEach(function (held) {
          add("jumuah", data.steps.jumuah, time(held[0]), time(held[1]));
        });
      } else {
        add(name, data.steps[name], null, day.iqamah[row]);
      }
    });
    add("taraweeh", data.steps.taraweeh, null, time(stored.taraweeh));
    (stored.eid ? stored.eid.times : []).forEach(function (packed) {
      add(stored.eid.name, data.steps.eid, null, time(packed));
    });
    return day;
  }

  function congregation(day, name, steps, khutbah, iqamah) {
    var time = khutbah || iqamah, previous = last(day.congregations);
    // Prayers joined under one time, such as Isha with Maghrib, are prayed one after the other.
    var joined = previous && previous.name !== name && previous.time.at === time.at;
    var starts = joined ? previous.ends : time.at;
    var ends = starts + steps.silence * MINUTE + (steps.dark * MINUTE || USUAL_PRAYER);
    if (khutbah && iqamah) { ends = Math.max(ends, iqamah.at + USUAL_PRAYER); }
    return {
      day: day, name: name, steps: steps, khutbah: khutbah, iqamah: iqamah, time: time,
      joined: joined, starts: starts, ends: ends
    };
  }

  function named(day, name) {
    return day.congregations.filter(function (held) { return held.name === name; });
  }

  function timesOf(held) { return {khutbah: held.khutbah, iqamah: held.iqamah}; }

  function nameOf(day, row) {
    return row === DHUHR && day.stored.jumuah ? "jumuah" : BOARD[row];
  }

  function adhanOf(day, row) { return day.adhan[row] || day.begins[row]; }

  function isCancelled(day, name) { return day.status[name] === "notHeld"; }

  /* Whether it is combined with the prayer before, and so is over by the time that it begins. */
  function isPrayedEarly(day, row) {
    var name = BOARD[row], iqamah = day.iqamah[row], begins = day.begins[row];
    return !!day.status[name] && !isCancelled(day, name) &&
      (!iqamah || !begins || iqamah.at < begins.at);
  }

  /* Every beginning, adhan and congregation in order, and in that order where they coincide.
     Those at which the adhan is called have `calls`. */
  function momentsOf(days) {
    var moments = [];
    function add(moment) {
      moment.order = moments.length;
      moments.push(moment);
    }
    days.forEach(function (day) {
      if (day.suhoor) { add({name: "fajr", time: day.suhoor, day: day, row: FAJR}); }
      day.begins.forEach(function (time, row) {
        var name = BOARD[row], isCalled = !isCancelled(day, nameOf(day, row));
        var adhan = isCalled && day.adhan[row];
        if (isPrayedEarly(day, row)) { return; }
        if (time && row !== SUNRISE) {
          add({name: name, time: time, day: day, row: row, calls: isCalled && !adhan});
        }
        if (adhan) { add({name: name, time: adhan, day: day, row: row, calls: true}); }
      });
      day.congregations.forEach(function (held) {
        var row = held.name === "jumuah" ? DHUHR : BOARD.indexOf(held.name);
        add({name: held.name, time: held.time, day: day, row: row, held: held});
      });
    });
    return moments.sort(function (a, b) { return a.time.at - b.time.at || a.order - b.order; });
  }

  function inPrayer(moments, now) {
    return last(moments.filter(function (moment) {
      return moment.held && moment.held.starts <= now && now < moment.held.ends;
    }));
  }

  function suhoorOf(day) { return day.suhoor || day.begins[FAJR]; }

  function countdownWords(moment) {
    if (moment.held) {
      return moment.held.khutbah ? "khutbahIn" : moment.row < 0 ? "prayerIn" : "iqamahIn";
    }
    var day = moment.day;
    if (moment.time === day.adhan[moment.row]) { return "adhanIn"; }
    if (day.isFast && moment.time === suhoorOf(day)) { return "suhoorIn"; }
    return day.isFast && moment.row === MAGHRIB ? "iftarIn" : "beginsIn";
  }

  function countdown(moment, now) {
    return {
      name: moment.name, words: countdownWords(moment), time: moment.time,
      seconds: moment.time.at - now
    };
  }

  /* The screen that takes the board's place, if any. A congregation cuts an adhan short. */
  function stepAt(data, moments, praying, now) {
    if (praying) {
      var held = praying.held;
      if (!held.joined && now < held.starts + held.steps.silence * MINUTE) {
        return {kind: "silence", name: held.name};
      }
      // Nothing bright may come up in front of people at prayer.
      return held.steps.dark ? {kind: "dark", name: held.name} : null;
    }
    var called = last(moments.filter(function (moment) {
      return moment.calls && moment.time.at <= now;
    }));
    if (called) {
      var name = nameOf(called.day, called.row), its = named(called.day, name)[0];
      var ends = called.time.at + data.steps[name].adhan * MINUTE;
      if (now < Math.min(ends, its ? its.time.at : ends)) {
        var began = called.day.begins[called.row];
        return {
          kind: "adhan", name: name, time: began, isLater: began !== called.time,
          held: its && timesOf(its)
        };
      }
    }
    var coming = first(moments, function (moment) { return moment.held && moment.time.at > now; });
    if (!coming || coming.time.at - now > coming.held.steps.countdown * MINUTE) { return null; }
    // Counting down to Maghrib's iqamah before its adhan would be taken for the wait for iftar.
    var adhan = adhanOf(coming.day, coming.row);
    if (adhan && now < adhan.at && adhan.at <= coming.time.at) { return null; }
    return {kind: "countdown", name: coming.name, countdown: countdown(coming, now)};
  }

  function rowEnds(day, row) {
    var held = last(named(day, nameOf(day, row))), begins = day.begins[row];
    if (held) { return Math.max(held.ends, begins ? begins.at : 0); }
    return begins ? adhanOf(day, row).at + USUAL_PRAYER : -Infinity;
  }

  function isOver(day, now) {
    return BOARD.every(function (name, row) { return now >= rowEnds(day, row); });
  }

  function differ(held, other) { return !!held && !!other && held.time.text !== other.time.text; }

  function rowOf(day, row, focus, now) {
    var name = nameOf(day, row), congregations = named(day, name);
    var held = first(congregations, function (one) { return now < one.ends; }) ||
      last(congregations);
    return {
      name: name,
      begins: day.begins[row],
      adhan: day.adhan[row] || null,
      iqamah: held ? held.time : null,
      status: day.status[name] || null,
      tag: held && held.khutbah ? "khutbah" : null,
      changes: false,
      isFocus: !!focus && focus.row === row && focus.day === day
    };
  }

  /* Today's row, or yesterday's while its prayer is still to come after midnight. Once a prayer
     has ended, those leaving it are shown tomorrow's iqamah if that differs. */
  function todaysRow(days, row, focus, now) {
    if (now < rowEnds(days[0], row)) { return rowOf(days[0], row, focus, now); }
    var shown = rowOf(days[1], row, focus, now);
    var held = last(named(days[1], shown.name)), next = named(days[2], BOARD[row])[0];
    var status = days[2].status[BOARD[row]] || null;
    // Those who come late for a combined prayer must still be told that it was.
    if (held && !shown.status && (status || differ(held, next)) && now >= held.ends) {
      shown.name = BOARD[row];
      shown.iqamah = status ? null : next.time;
      shown.status = status;
      shown.tag = "tomorrow";
      shown.changes = true;
    }
    return shown;
  }

  function tomorrowsRow(days, row, focus, now) {
    var shown = rowOf(days[2], row, focus, now);
    shown.changes = differ(named(days[1], shown.name)[0], named(days[2], shown.name)[0]);
    return shown;
  }

  /* The first day in the coming week whose congregations of a kind are not all over, or which
     has them cancelled. */
  function occasion(days, nameOn, now) {
    var day = first(days, function (candidate) {
      var name = nameOn(candidate);
      return isCancelled(candidate, name) ? candidate.ahead >= 0 :
        named(candidate, name).some(function (held) { return now < held.ends; });
    });
    return day && {
      name: nameOn(day), date: day.stored.shortDate, held: named(day, nameOn(day)).map(timesOf)
    };
  }

  /* The fast in progress, or from the evening before it; and the coming night's Taraweeh. */
  function ramadanAt(days, now) {
    var day = first(days, function (candidate) {
      var iftar = candidate.begins[MAGHRIB];
      if (!iftar) { return candidate.ahead >= 0; }
      return now < iftar.at + (candidate.isFast ? IFTAR_STAYS : 0);
    });
    var tonight = first(named(days[0], "taraweeh").concat(named(days[1], "taraweeh")),
      function (held) { return now < held.ends; });
    var fasts = !!(day && day.isFast);
    var isOff = !tonight && isCancelled(days[1], "taraweeh");
    return !fasts && !tonight && !isOff ? null : {
      fast: fasts && {
        isTomorrow: day.ahead > 0, imsak: day.imsak,
        suhoor: suhoorOf(day), iftar: day.begins[MAGHRIB]
      },
      taraweeh: tonight && tonight.time,
      isTaraweehOff: isOff
    };
  }

  /* `when` is seconds into the day, or the prayer that is followed. */
  function instantOf(day, when) {
    if (typeof when === "number") { return day.midnight + when; }
    var row = when === "jumuah" ? DHUHR : BOARD.indexOf(when);
    var held = named(day, nameOf(day, row))[0];
    var time = held ? held.iqamah || held.time : day.begins[row];
    return time ? time.at : day.midnight;
  }

  /* The coming week's that have not passed, each once, for the next day on which it falls. */
  function announcedAt(data, week, now) {
    var all = data.announcements, found = [], seen = {};
    week.forEach(function (day) {
      (all && all.lists[day.stored.announces] || []).forEach(function (item) {
        var text = all.texts[item[0]];
        if (seen[item[0]] || now >= instantOf(day, item[1]) + all.stays) { return; }
        seen[item[0]] = true;
        found.push({
          title: text[0], line: text[1], isFuneral: !!text[2],
          date: day.stored.date, day: day.ahead < 1 ? "today" : day.ahead === 1 ? "tomorrow" : null
        });
      });
    });
    return found;
  }

  function inTurn(data, list, now) {
    return list.length ? list[Math.floor(now / data.noticeSeconds) % list.length] : null;
  }

  /* The strip takes turns between the notices, the events and the donation code. */
  function noticeAt(data, announced, now) {
    var current = data.notices.filter(function (notice) {
      return (notice.starts === null || notice.starts <= now) &&
        (notice.ends === null || now < notice.ends);
    });
    var events = announced.filter(function (each) { return !each.isFuneral; });
    return inTurn(data, current.concat(events, data.donate ? [{isDonation: true}] : []), now);
  }

  return function stateAt(data, now) {
    var wall = now + offsetAt(data, now), today = Math.floor((wall - data.first) / DAY);
    if (today < 1 || today > data.days.length - 2) { return {kind: "expired"}; }
    var week = [];
    for (var ahead = -1; ahead <= WEEK && today + ahead < data.days.length; ahead += 1) {
      week.push(readDay(data, today + ahead, ahead));
    }
    var days = week.slice(0, 3), moments = momentsOf(week.slice(0, 4));
    var praying = inPrayer(moments, now);
    var next = first(moments, function (moment) { return moment.time.at > now; });
    var passed = last(moments.filter(function (moment) {
      return (moment.calls || moment.held) && moment.time.at <= now;
    }));
    var step = stepAt(data, moments, praying, now);
    var isTomorrow = isOver(days[1], now), announced = announcedAt(data, week, now);
    return {
      kind: step ? step.kind : "board",
      step: step,
      secondOfDay: wall - data.first - today * DAY,
      date: days[1].stored.date,
      hijri: first(days, function (day) { return now < day.hijriEnds; }).stored.hijri,
      praying: praying ? praying.name : null,
      next: next ? countdown(next, now) : null,
      isTomorrow: isTomorrow,
      rows: BOARD.map(function (name, row) {
        return (isTomorrow ? tomorrowsRow : todaysRow)(days, row, praying || next, now);
      }),
      jumuah: occasion(week, function () { return "jumuah"; }, now),
      eid: occasion(week, function (day) { return day.stored.eid && day.stored.eid.name; }, now),
      ramadan: ramadanAt(days, now),
      notice: noticeAt(data, announced, now),
      funeral: inTurn(data, announced.filter(function (each) { return each.isFuneral; }), now),
      chimesAt: passed && (!praying || praying.time.at === passed.time.at) ? passed.time.at : null
    };
  };
}());
