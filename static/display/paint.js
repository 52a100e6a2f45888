/* Puts a state on the screen. A part is redrawn only when what it shows has changed. */
var Waqt = window.Waqt || {};

Waqt.Painter = function (stage) {
  "use strict";

  var data = null, drawn = {}, loading = byId("message-text").textContent;

  function byId(id) { return document.getElementById(id); }
  function two(number) { return (number < 10 ? "0" : "") + number; }

  /* Strings become text nodes, so nothing that an admin typed is ever read as markup. */
  function fill(parent, children) {
    [].concat(children).forEach(function (child) {
      if (child) { parent.appendChild(child.nodeType ? child : document.createTextNode(child)); }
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

  function fitted(classes, children, role) {
    return make(classes, children, role ? {"data-fit": "", role: role} : {"data-fit": ""});
  }

  function draw(id, content, build) {
    var mark = JSON.stringify([content]), box = byId(id);
    if (drawn[id] === mark) { return; }
    drawn[id] = mark;
    box.textContent = "";
    fill(box, build ? build() : content);
    stage.fit(box.parentNode.hasAttribute("data-fit") ? box.parentNode : box);
  }

  /* For digits that change each second, and take the same room whatever they are. */
  function write(id, text) {
    if (byId(id).textContent !== text) { byId(id).textContent = text; }
  }

  function show(id, shown) {
    if (byId(id).hidden === !!shown) { byId(id).hidden = !shown; }
  }

  /* A phrase in each of the display's languages, where they differ. A prayer's heading is its
     name, unless the words give another: Türkiye's Fajr begins at İmsak. */
  function say(key, prayer) {
    var said = [];
    return data.words.map(function (words, position) {
      var phrase = key in words ? words[key] : words[key.replace(/Heading$/, "")];
      var text = phrase.replace("%(prayer)s", words[prayer]);
      if (said.indexOf(text) >= 0) { return null; }
      said.push(text);
      return make(position ? "second" : "first", text, {lang: words.language, dir: words.direction});
    });
  }

  function word(key) { return data.words[0][key]; }

  function time(shown) {
    if (!shown) { return make("time none", word("noTime")); }
    var parts = shown.text.split("\u00a0");
    return make(parts[0].indexOf(":") === 1 ? "time short" : "time", [
      parts[0], shown.estimated && make("star", "*"), parts[1] && make("half", "\u00a0" + parts[1])
    ]);
  }

  /* With units, or "Iftar in 17:00" would be read as a time of day. The larger form counts the
     running minute, so that it adds up with the clock's. */
  function duration(seconds) {
    var minutes = Math.ceil(seconds / 60);
    var parts = seconds >= 3600 ? [Math.floor(minutes / 60), "hours", minutes % 60, "minutes"] :
      [Math.floor(seconds / 60), "minutes", seconds % 60, "seconds"];
    return make("count", [
      make("amount", [String(parts[0]), make("unit", " " + word(parts[1]))]), " ",
      make("amount", [two(parts[2]), make("unit", " " + word(parts[3]))])
    ]);
  }

  function wallClock(secondOfDay) {
    var hour = Math.floor(secondOfDay / 3600), twelve = data.hours === 12;
    return {
      minutes: (twelve ? (hour + 11) % 12 + 1 : two(hour)) + ":" + two(Math.floor(secondOfDay / 60) % 60),
      seconds: two(secondOfDay % 60),
      half: twelve ? word(hour < 12 ? "am" : "pm") : ""
    };
  }

  function hasOwnAdhan(row) { return row.adhan; }

  function status(key) { return make("status" + (key === "notHeld" ? " off" : ""), word(key)); }

  /* A status stands below the time, or in its place where there is none. */
  function iqamahOf(row) {
    var tag = row.tag || (row.iqamah && row.status);
    return [
      row.status && !row.iqamah ? status(row.status) : time(row.iqamah),
      tag && make("tag", word(tag))
    ];
  }

  function table(rows, isTomorrow) {
    var hasIqamah = rows.some(function (row) { return row.iqamah || row.status; });
    var hasAdhan = rows.some(hasOwnAdhan);
    return [make("row head", [
      fitted("cell name", isTomorrow && make("pill", say("tomorrow")), "cell"),
      fitted("cell begins", say(hasAdhan ? "beginsBeforeAdhan" : "begins"), "columnheader"),
      hasAdhan && fitted("cell adhan", say("adhan"), "columnheader"),
      hasIqamah && fitted("cell iqamah", say("iqamah"), "columnheader")
    ], {role: "row"})].concat(rows.map(function (row) {
      var isSunrise = row.name === "sunrise";
      var iqamah = !isSunrise && iqamahOf(row);
      return make("row" + (row.isFocus ? " focus" : "") + (isSunrise ? " minor" : ""), [
        fitted("cell name", say(row.name + "Heading"), "rowheader"),
        fitted("cell begins", time(row.begins), "cell"),
        hasAdhan && fitted("cell adhan", !isSunrise && time(row.adhan || (!row.status && row.begins)), "cell"),
        hasIqamah && fitted("cell iqamah" + (row.changes ? " changes" : ""), iqamah, "cell")
      ], {role: "row", "data-prayer": row.name});
    }));
  }

  function item(label, shown, note) {
    return make("item", [label && make("label", word(label)), time(shown), note]);
  }

  /* A card's share of the width goes by how much it holds. */
  function card(kind, name, aside, items) {
    var node = make("card", [
      fitted("title", say(name).concat(aside && make("aside", aside))), fitted("items", items)
    ], {"data-card": kind});
    node.style.flexGrow = Math.min(Math.max(items.length, 3), 6);
    return node;
  }

  /* Several Jumu'ahs with both times make a small table: khutbahs above, iqamahs below. */
  function jumuahCard(jumuah) {
    var kinds = ["khutbah", "iqamah"].filter(function (kind) {
      return jumuah.held.some(function (held) { return held[kind]; });
    });
    function each(shown) { return kinds.map(shown); }
    var items = [].concat.apply([], jumuah.held.map(function (held) {
      return each(function (kind) { return item(kind, held[kind]); });
    }));
    if (kinds.length > 1 && jumuah.held.length > 1) {
      items = [each(function (kind) { return make("label", word(kind)); })]
        .concat(jumuah.held.map(function (held) {
          return each(function (kind) { return time(held[kind]); });
        }))
        .map(function (column) { return make("item pair", column); });
    }
    return card("jumuah", "jumuah", jumuah.date, items.length ? items : [status("notHeld")]);
  }

  function ramadanCard(ramadan) {
    var fast = ramadan.fast, items = [];
    // Beside tonight's Taraweeh, each of tomorrow's times needs a mark of its own.
    var taraweeh = ramadan.taraweeh ? item("taraweeh", ramadan.taraweeh) :
      ramadan.isTaraweehOff && make("item", [make("label", word("taraweeh")), status("notHeld")]);
    var tagged = fast.isTomorrow && taraweeh;
    ["imsak", "suhoor", "iftar"].forEach(function (name) {
      if (fast && fast[name]) {
        items.push(item(name, fast[name], tagged && make("tag", word("tomorrow"))));
      }
    });
    if (taraweeh) { items.splice(fast.isTomorrow ? 0 : items.length, 0, taraweeh); }
    return card("ramadan", "ramadan", fast.isTomorrow && !tagged && word("tomorrow"), items);
  }

  function eidCard(eid) {
    var items = eid.held.map(function (held) { return item(null, held.iqamah); });
    return card("eid", eid.name, eid.date, items);
  }

  function dayOf(announced) { return announced.day ? word(announced.day) : announced.date; }

  function funeralCard(funeral) {
    return card("funeral", "funeral", dayOf(funeral), [
      make("lines", [make("headline", funeral.title, {dir: "auto"}), make("line", funeral.line)])
    ]);
  }

  function notice(shown) {
    if (!shown || shown.text) { return shown && shown.text; }
    if (!shown.isDonation) {
      return make("lines", [
        make("headline", shown.title),
        make("line", [make("day", dayOf(shown)), " ", make("", shown.line)])
      ], {dir: word("direction")});
    }
    var code = document.createElement("img");
    code.alt = "";
    code.src = data.donate.qr;
    return make("donation", [code, make("lines", [
      make("headline", say("support")), make("line", data.donate.site, {dir: "ltr"})
    ])], {dir: word("direction")});
  }

  function board(state, clock) {
    var occasions = [state.funeral, state.ramadan, state.jumuah, state.eid];
    var count = occasions.filter(Boolean).length;
    var layout = [
      "cards-" + count, count > 1 && state.notice && "crowded", !state.notice && "no-notice",
      !data.qr && "no-qr", data.words[1] && "bilingual", state.rows.some(hasOwnAdhan) && "adhans"
    ].filter(Boolean).join(" ");
    if (byId("board").className !== layout) {
      byId("board").className = layout;
      drawn = {};
    }
    draw("name", data.name);
    write("clock-seconds", clock.seconds);
    write("clock-half", clock.half);
    draw("clock-minutes", clock.minutes);
    draw("date", state.date);
    draw("hijri", state.hijri);
    var next = state.next;
    draw("next-label", [state.praying, next && next.words, next && next.name], function () {
      return state.praying ? say(state.praying) : next && say(next.words, next.name);
    });
    draw("next-count", state.praying || (next && next.seconds), function () {
      return state.praying ? make("count", word("now")) : next && duration(next.seconds);
    });
    draw("cards", occasions, function () {
      return [
        state.funeral && funeralCard(state.funeral),
        state.ramadan && ramadanCard(state.ramadan),
        state.jumuah && jumuahCard(state.jumuah),
        state.eid && eidCard(state.eid)
      ];
    });
    draw("table", [state.rows, state.isTomorrow], function () {
      return table(state.rows, state.isTomorrow);
    });
    draw("notice-text", state.notice, function () { return notice(state.notice); });
  }

  function step(shown, clock) {
    var kind = shown.kind, counts = shown.countdown, held = shown.held;
    var mark = [kind, shown.name, (counts || shown).time, held];
    draw("step-label", mark, function () {
      if (kind === "countdown") { return say(counts.words, shown.name); }
      return kind !== "dark" && say(kind === "adhan" ? "adhan" : shown.name);
    });
    draw("step-main", [mark, counts && counts.seconds], function () {
      if (kind === "countdown") { return duration(counts.seconds); }
      return kind !== "dark" && say(kind === "adhan" ? shown.name : "silence");
    });
    draw("step-detail", mark, function () {
      if (kind === "countdown") { return time(counts.time); }
      return kind === "adhan" && [
        item(shown.isLater ? "beginsBeforeAdhan" : "begins", shown.time),
        held && item(held.khutbah ? "khutbah" : "iqamah", held.khutbah || held.iqamah)
      ];
    });
    write("step-clock", clock.minutes + (clock.half && "\u00a0" + clock.half));
  }

  function dress() {
    var root = document.documentElement;
    root.lang = word("language");
    root.dir = word("direction");
    root.setAttribute("data-theme", data.theme || "green");
    root.style.setProperty("--accent", data.accent || "");
    document.title = data.name || document.title;
    ["logo", "qr"].forEach(function (id) {
      if (data[id]) { byId(id).src = data[id]; }
      show(id, data[id]);
    });
  }

  function isEstimated(row) { return row.begins && row.begins.estimated; }

  return {
    /* After the size of the screen or of the letters has changed. */
    forget: function () { drawn = {}; },

    /* A state's `kind` is "board", a step around a prayer, or the key of a message. */
    paint: function (newest, state, marks) {
      var isMessage = !state.rows;
      if (newest !== data || document.body.getAttribute("data-state") !== state.kind) {
        drawn = {};
        document.body.setAttribute("data-state", state.kind);
      }
      if (newest !== data) {
        data = newest;
        dress();
      }
      show("board", state.kind === "board");
      show("step", state.step);
      show("message", isMessage);
      show("offline", marks.isOffline);
      show("unchecked", marks.isUnchecked && !isMessage);
      show("estimated", state.kind === "board" && state.rows.some(isEstimated));
      write("offline", word("offline"));
      write("estimated", "* " + word("estimated"));
      document.body.setAttribute("data-clock", marks.isUnchecked ? "unchecked" : "sure");
      draw("unchecked", !!marks.isUnchecked, function () { return say("unchecked"); });
      if (isMessage) {
        draw("message-text", state.kind, function () { return say(state.kind); });
      } else if (state.step) {
        step(state.step, wallClock(state.secondOfDay));
      } else {
        board(state, wallClock(state.secondOfDay));
      }
    },

    /* With no timetable there are no words but the page's own. */
    wait: function () {
      document.body.setAttribute("data-state", "loading");
      ["board", "step", "offline", "unchecked", "estimated"].forEach(function (id) {
        show(id, false);
      });
      show("message", true);
      draw("message-text", loading);
    }
  };
};
