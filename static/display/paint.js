/* Puts a state on the screen. A part is redrawn only when what it shows has changed. */
var Waqt = window.Waqt || {};

Waqt.Painter = function (stage, media) {
  "use strict";

  var TICKER_PIXELS_A_SECOND = 110;
  // With a longer word for the part of the day, a step's clock would run into its heading.
  var LONGEST_HALF = 3;
  // The steps at which people are praying, and those that need the whole screen to be read.
  var QUIET = ["silence", "dark", "night"], READINGS = ["supplication", "adhkar"];
  var data = null, parts = null, drawn = {}, arranged = "", pictures = {};
  var loading = byId("message-text").textContent;

  function byId(id) { return document.getElementById(id); }

  function draw(id, content, build) {
    var mark = JSON.stringify([content]), box = byId(id);
    if (drawn[id] === mark) { return false; }
    drawn[id] = mark;
    box.textContent = "";
    parts.fill(box, build ? build() : content);
    stage.fit(box.closest("[data-fit]") || box);
    return true;
  }

  /* For digits that change each second, and take the same room whatever they are. */
  function write(id, text) {
    if (byId(id).textContent !== text) { byId(id).textContent = text; }
  }

  function show(id, shown) {
    if (byId(id).hidden === !!shown) { byId(id).hidden = !shown; }
  }

  function showImage(id, address) {
    if (address && byId(id).getAttribute("src") !== address) { byId(id).src = address; }
    show(id, address);
  }

  function arrange(layout, has, rows) {
    var shape = Waqt.table.shapeOf(rows), inColumns = Waqt.layouts.hasColumns(layout, has.upright);
    var mark = JSON.stringify([layout, has, shape]);
    if (mark === arranged) { return; }
    arranged = mark;
    drawn = {};
    Waqt.layouts.arrange(byId("board"), byId("store"), layout, has);
    byId("board").className = [
      "layout-" + layout, "cards-" + (has.cards || 0), inColumns ? "in-columns" : "in-rows",
      has.notice && "with-notice", has.isBilingual && "bilingual", shape.adhans && "adhans", shape.tags && "tags"
    ].filter(Boolean).join(" ");
    byId("table")[inColumns ? "setAttribute" : "removeAttribute"]("data-fit", "");
    byId("table").style.fontSize = "";
  }

  function table(rows, isTomorrow) {
    draw("table", [rows, isTomorrow], function () {
      return Waqt.table.draw(parts, rows, isTomorrow, byId("table").hasAttribute("data-fit"));
    });
  }

  /* Below a step there is no room for the adhans. */
  function withoutAdhan(row) { return Object.assign({}, row, {adhan: null, hasOwnAdhan: !!row.adhan}); }

  /* An upright picture leaves room for its words beside it. */
  function shapePicture() {
    var image = byId("notice").querySelector(".picture img");
    if (!image) { return; }
    byId("notice").classList.toggle("tall", image.naturalHeight > image.naturalWidth);
    stage.fit(byId("notice"));
  }

  /* One element for as long as its notice lasts. Chromium decodes a picture again for each new
     element, and keeps all the copies until they come to half a gigabyte. */
  function pictureAt(address) {
    var held = data.notices.map(function (each) { return each.picture && media.address(each.picture); });
    Object.keys(pictures).forEach(function (each) {
      if (held.indexOf(each) < 0) { delete pictures[each]; }
    });
    if (address && !pictures[address]) {
      pictures[address] = parts.image("", address);
      pictures[address].onload = shapePicture;
    }
    return address && pictures[address];
  }

  function notice(slide) {
    var address = slide && slide.picture && media.address(slide.picture);
    var isNew = draw("notice", [slide, address], function () {
      var isUrgent = slide && slide.kind === "notice" && slide.isPressing;
      byId("notice").className = slide ? slide.kind + "-slide" + (isUrgent ? " urgent" : "") : "";
      return slide && Waqt.drawSlide(parts, slide, pictureAt(address));
    });
    if (isNew) { shapePicture(); }
  }

  /* A text that fits stands still. */
  function ticker() {
    if (!draw("ticker", data.ticker, function () { return parts.make("", data.ticker); })) { return; }
    var box = byId("ticker"), text = box.firstChild;
    if (text.offsetWidth <= box.clientWidth) { return; }
    text.className = getComputedStyle(box).direction === "rtl" ? "running back" : "running";
    text.style.animationDuration = text.offsetWidth / TICKER_PIXELS_A_SECOND + "s";
  }

  function headline(shown) {
    draw("headline-label", shown, function () {
      return shown && [
        shown.isTomorrow && parts.make("pill", parts.word("tomorrow")),
        parts.say(shown.label === "begins" ? shown.name + "Heading" : shown.name),
        shown.label && parts.make("kind", parts.word(shown.label))
      ];
    });
    draw("headline-time", shown, function () { return shown && parts.time(shown.time); });
  }

  function board(state, clock, layout) {
    var next = state.next;
    draw("name", data.name);
    write("clock-seconds", clock.seconds);
    write("clock-half", clock.half);
    draw("clock-minutes", clock.minutes);
    draw("date", state.date);
    draw("hijri", state.hijri);
    draw("next-label", [state.praying, next && next.words, next && next.name], function () {
      return state.praying ? parts.say(state.praying) : next && parts.say(next.words, next.name);
    });
    draw("next-count", state.praying || (next && next.seconds), function () {
      return state.praying ? parts.make("count", parts.word("now")) : next && parts.duration(next.seconds);
    });
    draw("cards", state.cards, function () {
      return state.cards.map(function (card) { return Waqt.drawCard(parts, card); });
    });
    if (layout === "large") { headline(state.headline); }
    if (data.ticker) { ticker(); }
  }

  function step(state, clock) {
    var shown = state.step || {kind: "dark"}, drawing = null;
    ["label", "main", "detail"].forEach(function (name) {
      draw("step-" + name, shown, function () {
        drawing = drawing || Waqt.drawStep(parts, shown);
        return drawing[name];
      });
    });
    // Each was fitted before the next had taken its share of the room.
    if (drawing) { ["step-label", "step-main"].map(byId).forEach(stage.fit); }
    write("step-clock", clock.half.length > LONGEST_HALF ? clock.minutes : clock.text);
  }

  function times(state, marks) {
    var isBoard = state.kind === "board", layout = isBoard ? data.layout || "table" : "step";
    var isQuiet = QUIET.indexOf(state.kind) >= 0, isReading = READINGS.indexOf(state.kind) >= 0;
    var slide = isBoard ? state.slide : !isQuiet && !isReading && state.urgent;
    var clock = parts.wallClock(state.secondOfDay), rows = isBoard ? state.rows : state.rows.map(withoutAdhan);
    arrange(layout, {
      upright: stage.isUpright(), warning: !!marks.isUnchecked, times: !isQuiet, notice: !!slide,
      cards: isBoard && state.cards.length, qr: !!data.qr, ticker: !!data.ticker, isBilingual: !!data.words[1]
    }, rows);
    // First, since the other parts have the room that it leaves.
    table(rows, state.isTomorrow);
    notice(slide);
    draw("unchecked", !!marks.isUnchecked, function () { return parts.say("unchecked"); });
    if (isBoard) { board(state, clock, layout); } else { step(state, clock); }
    show("estimated", !isQuiet && state.rows.some(function (row) { return row.begins && row.begins.estimated; }));
  }

  function dress() {
    var root = document.documentElement;
    root.lang = parts.word("language");
    root.dir = parts.word("direction");
    root.setAttribute("data-theme", data.theme || "green");
    root.style.setProperty("--accent", data.accent || "");
    document.title = data.name || document.title;
    showImage("logo", data.logo);
    showImage("qr", data.qr);
    write("offline", parts.word("offline"));
    write("estimated", "* " + parts.word("estimated"));
    // A withdrawn timetable has no settings, and the TV still hangs as it did.
    if (data.days) { stage.turn(data.rotation); }
    stage.measure();
  }

  return {
    /* After the size of the screen or of the letters has changed. */
    forget: function () { drawn = {}; },

    /* A state's `kind` is "board", "night", a step around a prayer, or the key of a message. */
    paint: function (newest, state, marks) {
      var isMessage = !state.rows, background = newest.background && media.address(newest.background);
      if (newest !== data || document.body.getAttribute("data-state") !== state.kind) {
        drawn = {};
        document.body.setAttribute("data-state", state.kind);
      }
      if (newest !== data) {
        data = newest;
        parts = Waqt.Parts(data);
        dress();
      }
      showImage("backdrop", !isMessage && QUIET.indexOf(state.kind) < 0 && background);
      document.documentElement.classList.toggle("pictured", !byId("backdrop").hidden);
      show("board", !isMessage);
      show("message", isMessage);
      show("offline", marks.isOffline);
      show("muted", marks.isMuted);
      if (!isMessage) { return times(state, marks); }
      show("estimated", false);
      draw("message-text", state.kind, function () { return parts.say(state.kind); });
    },

    /* With no timetable there are no words but the page's own. */
    wait: function () {
      document.body.setAttribute("data-state", "loading");
      ["board", "backdrop", "offline", "muted", "estimated"].forEach(function (id) { show(id, false); });
      show("message", true);
      write("message-text", loading);
    }
  };
};
