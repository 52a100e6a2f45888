/* The server's days as instants, in Unix seconds: their congregations, and all that happens in order.
   Like all the display's scripts this is ES5, for old TVs. */
var Waqt = window.Waqt || {};

Waqt.days = (function () {
  "use strict";

  var MINUTE = 60, DAY = 86400, WEEK = 7;
  var BOARD = ["fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha"];
  var FAJR = 0, SUNRISE = 1, DHUHR = 2, MAGHRIB = 4;
  // How long a prayer is taken to last where no dark screen says so.
  var USUAL_PRAYER = 10 * MINUTE;

  function last(list) { return list[list.length - 1]; }
  function first(list, test) { return list.filter(test)[0]; }

  /* What the mosque's clock reads at an instant, as seconds since its own 1970. */
  function wallAt(data, now) {
    return now + (last(data.offsets.filter(function (change) { return change[0] <= now; })) ||
      data.offsets[0])[1];
  }

  /* Yesterday, today and the coming week, as far as they are stored; null if today is not. */
  function weekAt(data, now) {
    var today = Math.floor((wallAt(data, now) - data.first) / DAY), week = [];
    if (today < 1 || today > data.days.length - 2) { return null; }
    for (var ahead = -1; ahead <= WEEK && today + ahead < data.days.length; ahead += 1) {
      week.push(readDay(data, today + ahead, ahead));
    }
    return week;
  }

  /* `ahead` is 0 for today and -1 for yesterday. */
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
      duha: time(stored.duha),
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
    if (name === "jumuah") { starts = afterFridaysAdhan(day, steps, starts, iqamah); }
    return {
      day: day, name: name, steps: steps, khutbah: khutbah, iqamah: iqamah, time: time,
      joined: joined, starts: starts, ends: Math.max(ends, starts + steps.silence * MINUTE)
    };
  }

  /* The khatib waits for the adhan, so a Jumu'ah that is timed for it starts when it is over. */
  function afterFridaysAdhan(day, steps, starts, iqamah) {
    var adhan = adhanOf(day, DHUHR);
    if (!adhan || starts < adhan.at) { return starts; }
    var over = adhan.at + steps.adhan * MINUTE;
    return Math.max(starts, iqamah && iqamah.at > adhan.at ? Math.min(over, iqamah.at) : over);
  }

  function named(day, name) {
    return day.congregations.filter(function (held) { return held.name === name; });
  }

  function timesOf(held) { return {khutbah: held.khutbah, iqamah: held.iqamah}; }

  function nameOf(day, row) {
    return row === DHUHR && day.stored.jumuah ? "jumuah" : BOARD[row];
  }

  function adhanOf(day, row) { return day.adhan[row] || day.begins[row]; }

  function suhoorOf(day) { return day.suhoor || day.begins[FAJR]; }

  function isCancelled(day, name) { return day.status[name] === "notHeld"; }

  /* Whether it is combined with the prayer before, and so is over by the time that it begins. */
  function isPrayedEarly(day, row) {
    var name = BOARD[row], iqamah = day.iqamah[row], begins = day.begins[row];
    return !!day.status[name] && !isCancelled(day, name) &&
      (!iqamah || !begins || iqamah.at < begins.at);
  }

  /* When a row of the table has nothing more to come. */
  function rowEnds(day, row) {
    var held = last(named(day, nameOf(day, row))), begins = day.begins[row];
    if (held) { return Math.max(held.ends, begins ? begins.at : 0); }
    return begins ? adhanOf(day, row).at + USUAL_PRAYER : -Infinity;
  }

  /* The day's first congregation of a row that does not start before an instant. */
  function heldFrom(day, row, at) {
    return first(named(day, nameOf(day, row)), function (held) { return held.time.at >= at; });
  }

  /* Every beginning, adhan and congregation in order, and in that order where they coincide.
     Those at which the adhan is called have `calls`, and congregations have `held`. */
  function momentsOf(days) {
    var moments = [];
    function add(moment) {
      moment.order = moments.length;
      moments.push(moment);
    }
    days.forEach(function (day) {
      if (day.suhoor) { add({name: "fajr", time: day.suhoor, day: day, row: FAJR}); }
      day.begins.forEach(function (time, row) {
        if (row === SUNRISE || isPrayedEarly(day, row)) { return; }
        var name = nameOf(day, row), called = adhanOf(day, row);
        var isCalled = called && !isCancelled(day, name) &&
          (name !== "jumuah" || heldFrom(day, row, called.at));
        if (time && !(isCalled && time === called)) {
          add({name: BOARD[row], time: time, day: day, row: row});
        }
        if (isCalled) { add({name: name, time: called, day: day, row: row, calls: true}); }
      });
      day.congregations.forEach(function (held) {
        var row = held.name === "jumuah" ? DHUHR : BOARD.indexOf(held.name);
        add({name: held.name, time: held.time, day: day, row: row, held: held});
      });
    });
    return moments.sort(function (a, b) { return a.time.at - b.time.at || a.order - b.order; });
  }

  function wordsFor(moment) {
    if (moment.held) {
      return moment.held.khutbah ? "khutbahIn" : moment.row < 0 ? "prayerIn" : "iqamahIn";
    }
    var day = moment.day;
    if (moment.name === "sunrise") { return "sunriseIn"; }
    if (moment.time === day.adhan[moment.row]) { return "adhanIn"; }
    if (day.isFast && moment.time === suhoorOf(day)) { return "suhoorIn"; }
    return day.isFast && moment.row === MAGHRIB ? "iftarIn" : "beginsIn";
  }

  function countdown(moment, now) {
    return {
      name: moment.name, words: wordsFor(moment), time: moment.time, seconds: moment.time.at - now
    };
  }

  return {
    MINUTE: MINUTE, DAY: DAY, BOARD: BOARD,
    FAJR: FAJR, SUNRISE: SUNRISE, DHUHR: DHUHR, MAGHRIB: MAGHRIB,
    first: first, last: last, wallAt: wallAt, weekAt: weekAt, named: named, timesOf: timesOf,
    nameOf: nameOf, adhanOf: adhanOf, suhoorOf: suhoorOf, isCancelled: isCancelled,
    rowEnds: rowEnds, heldFrom: heldFrom, momentsOf: momentsOf, countdown: countdown
  };
}());
