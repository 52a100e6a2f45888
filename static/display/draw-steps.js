/* Draws a step of steps.js, as a label, a main part and a line of details. */
var Waqt = window.Waqt || {};

Waqt.drawStep = function (parts, step) {
  "use strict";

  var say = parts.say, word = parts.word;

  function timed(label, time) { return time && parts.item(label, parts.time(time)); }

  function congregation(prayer) {
    var held = step.held, kind = held && held.khutbah ? "khutbah" : "iqamah";
    return held && timed(prayer ? word(prayer) + " · " + word(kind) : word(kind), held[kind]);
  }

  function counting() {
    var counts = step.countdown;
    return {
      label: say(counts.words, step.name),
      main: parts.duration(counts.seconds),
      detail: parts.time(counts.time)
    };
  }

  function reading() { return {main: parts.passage(step.text)}; }

  return {
    countdown: counting,
    supplication: reading,
    adhkar: reading,
    dark: function () { return {}; },
    silence: function () { return {label: say(step.name), main: say("silence")}; },
    adhan: function () {
      return {
        label: step.endsSuhoor ? parts.make("", word("adhan") + " · " + word("suhoorEnded")) : say("adhan"),
        main: say(step.name),
        detail: [timed(word(step.isLater ? "beginsBeforeAdhan" : "begins"), step.time), congregation()]
      };
    },
    suhoor: function () {
      return step.countdown ? counting() : {
        label: say("ramadan"),
        main: say("suhoorEnded"),
        detail: [timed(word("suhoor"), step.time), congregation("fajr")]
      };
    },
    iftar: function () {
      return step.countdown ? counting() : {
        label: say(step.isAdhan ? "adhan" : "ramadan"),
        main: say("iftar"),
        detail: [
          timed(word("maghrib"), step.time), congregation(),
          timed(word("suhoor") + " · " + word("tomorrow"), step.nextSuhoor)
        ]
      };
    },
    eid: function () {
      var counts = step.countdown;
      return {
        label: [parts.make("together", [
          parts.phrase(counts.words, step.name), " ", parts.duration(counts.seconds)
        ])],
        main: say("eidMubarak"),
        detail: step.times.map(function (time) { return timed(null, time); })
      };
    }
  }[step.kind]();
};
