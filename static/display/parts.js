/* The small parts that everything on the screen is built from: phrases, times and durations. */
var Waqt = window.Waqt || {};

Waqt.Parts = function (data) {
  "use strict";

  var NO_BREAK = "\u00a0", own = data.words[0];

  /* Strings become text nodes, so nothing that an admin typed is ever read as markup. */
  function fill(parent, children) {
    [].concat(children).forEach(function (child) {
      if (Array.isArray(child)) {
        fill(parent, child);
      } else if (child) {
        parent.appendChild(child.nodeType ? child : document.createTextNode(child));
      }
    });
    return parent;
  }

  function make(classes, children, attributes) {
    var node = fill(document.createElement("span"), children);
    node.className = classes;
    Object.keys(attributes || {}).forEach(function (name) {
      node.setAttribute(name, attributes[name]);
    });
    return node;
  }

  /* A box whose text stage.js shrinks until it fits. */
  function fitted(classes, children) { return make(classes, children, {"data-fit": ""}); }

  /* What an admin typed, which has a direction of its own. */
  function typed(classes, text) { return text && make(classes + " typed", text); }

  function image(classes, address) {
    var node = document.createElement("img");
    node.className = classes;
    node.alt = "";
    node.src = address;
    return node;
  }

  /* Just after an upgrade, a screen may still hold an earlier release's words. */
  function word(key, words) { return (words || own)[key] || ""; }

  /* A prayer's heading is its name, unless the words give another: Türkiye's Fajr begins at İmsak. */
  function phrase(key, prayer, words) {
    return (word(key, words) || word(key.replace(/Heading$/, ""), words))
      .replace("%(prayer)s", word(prayer, words));
  }

  /* A phrase in each of the display's languages, where they differ. */
  function say(key, prayer) {
    var said = [];
    return data.words.map(function (words, position) {
      var text = phrase(key, prayer, words);
      if (said.indexOf(text) >= 0) { return null; }
      said.push(text);
      return make(position ? "second" : "first", text, {lang: words.language, dir: words.direction});
    });
  }

  function figures(number, least) {
    var zero = (own.zero || "0").charCodeAt(0);
    return ((least === 2 && number < 10 ? "0" : "") + number).replace(/\d/g, function (digit) {
      return String.fromCharCode(zero + Number(digit));
    });
  }

  /* The server's text has the part of the day before or after the figures, and perhaps seconds. */
  function time(shown) {
    if (!shown) { return make("time none", word("noTime")); }
    var pieces = shown.text.split(NO_BREAK);
    var at = pieces.map(function (piece) { return piece.indexOf(":") > 0; }).indexOf(true);
    var fields = pieces[at].split(":");
    var before = pieces.slice(0, at).join(NO_BREAK), after = pieces.slice(at + 1).join(NO_BREAK);
    return make(fields[0].length === 1 ? "time short" : "time", [
      before && make("half", before + NO_BREAK),
      fields[0] + ":" + fields[1],
      fields[2] && make("seconds", ":" + fields[2]),
      shown.estimated && make("star", "*"),
      after && make("half", NO_BREAK + after)
    ]);
  }

  function wallClock(secondOfDay) {
    var hour = Math.floor(secondOfDay / 3600), twelve = data.hours === 12;
    var minutes = (twelve ? figures((hour + 11) % 12 + 1) : figures(hour, 2)) + ":" +
      figures(Math.floor(secondOfDay / 60) % 60, 2);
    var half = twelve && own.halves ? own.halves[hour] : "";
    var pieces = own.isHalfFirst ? [half, minutes] : [minutes, half];
    return {
      minutes: minutes, seconds: figures(secondOfDay % 60, 2), half: half,
      text: pieces.filter(Boolean).join(NO_BREAK)
    };
  }

  /* With units, or "Iftar in 17:00" would be read as a time of day. The larger form counts the
     running minute, so that it adds up with the clock's. */
  function duration(seconds) {
    var minutes = Math.ceil(seconds / 60);
    var amounts = seconds >= 3600 ? [Math.floor(minutes / 60), "hours", minutes % 60, "minutes"] :
      [Math.floor(seconds / 60), "minutes", seconds % 60, "seconds"];
    return make("count", [
      make("amount", [figures(amounts[0]), make("unit", " " + word(amounts[1]))]), " ",
      make("amount", [figures(amounts[2], 2), make("unit", " " + word(amounts[3]))])
    ]);
  }

  /* "Not held", or "With Maghrib". */
  function status(key) { return make("status" + (key === "notHeld" ? " off" : ""), word(key)); }

  /* A time or a status under its label. */
  function item(label, value) { return make("item", [label && make("label", label), value]); }

  /* A verse or a supplication, which is shrunk to fit but never cut. */
  function passage(text) {
    return make("lines passage", [
      typed(text.sacred ? "sacred" : "words", text.text),
      typed("meaning", text.meaning),
      typed("source", text.source)
    ]);
  }

  return {
    data: data, fill: fill, make: make, fitted: fitted, typed: typed, image: image, word: word,
    phrase: phrase, say: say, time: time, wallClock: wallClock, duration: duration,
    status: status, item: item, passage: passage
  };
};
