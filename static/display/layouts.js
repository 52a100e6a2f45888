/* Where each of the page's parts goes, in each layout. Their sizes are in layouts.css. */
var Waqt = window.Waqt || {};

Waqt.layouts = (function () {
  "use strict";

  function group(classes) {
    return function (id) {
      return {id: id, classes: classes, members: Array.prototype.slice.call(arguments, 1).filter(Boolean)};
    };
  }

  var across = group("across"), down = group("down");

  /* A warning about the clock takes the place of the mosque's name, and so hides no time. */
  function top(has) { return has.warning ? "unchecked" : "mosque"; }

  /* The code of the mosque's page stands beside the strip, or else beside the countdown. */
  function table(has) {
    var hero = down("hero", top(has), "clock", "dates", across("soon", has.qr && !has.notice && "qr", "next"));
    var cards = has.cards && "cards", isBelowTable = has.cards === 1;
    var foot = has.notice && across("foot", "notice", has.qr && "qr"), ticker = has.ticker && "ticker";
    return has.upright ? [hero, "table", cards, foot, ticker] : [
      across("upper", hero, down("main", "table", isBelowTable && cards)),
      !isBelowTable && cards, foot, ticker
    ];
  }

  function large(has) {
    return [
      (has.upright ? down : across)("upper",
        down("hero", top(has), "clock", "dates"), down("coming", "headline", "next")),
      "table", has.notice && "notice", has.ticker && "ticker"
    ];
  }

  function slides(has) {
    var cards = has.cards && "cards", ticker = has.ticker && "ticker";
    return has.upright ? [
      across("hero", "clock", down("heading", top(has), "dates")), "notice", "next", "table", cards, ticker
    ] : [across("upper",
      down("side", down("hero", top(has), "clock", "dates", "next"), "table", cards),
      down("main", "notice", ticker)
    )];
  }

  function step(has) {
    return [has.warning && "unchecked", "step", has.notice && "notice", has.times && "table"];
  }

  function build(parent, members, partNamed) {
    members.filter(Boolean).forEach(function (member) {
      var node = member.members ? document.createElement("div") : partNamed(member);
      parent.appendChild(node);
      if (!member.members) { return; }
      node.id = member.id;
      node.className = member.classes;
      build(node, member.members, partNamed);
    });
  }

  return {
    /* Fills the board with the parts that a layout has, and puts the others back in `store`. */
    arrange: function (board, store, layout, has) {
      Array.prototype.forEach.call(board.querySelectorAll("[data-part]"), function (part) {
        store.appendChild(part);
      });
      board.textContent = "";
      build(board, {table: table, large: large, slides: slides, step: step}[layout](has), function (id) {
        return document.getElementById(id);
      });
    },

    /* Whether the table's prayers stand side by side. */
    hasColumns: function (layout, isUpright) {
      return layout !== "table" && (layout === "slides") === isUpright;
    }
  };
}());
