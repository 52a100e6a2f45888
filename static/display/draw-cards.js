/* Draws the cards that board.js lists: Jumu'ah, Ramadan, Eid, tomorrow and the rest. */
var Waqt = window.Waqt || {};

Waqt.drawCard = function (parts, card) {
  "use strict";

  var make = parts.make, say = parts.say, word = parts.word, time = parts.time, item = parts.item;

  /* A card's share of the width goes by how much it holds. */
  function frame(title, aside, items) {
    var node = make("card", [
      parts.fitted("title", [title, aside && make("aside", aside)]),
      parts.fitted("items", items)
    ], {"data-card": card.kind});
    node.style.flexGrow = Math.min(Math.max(items.filter(Boolean).length, 3), 6);
    return node;
  }

  function named(each) {
    return item(word(each.name), each.status ? parts.status(each.status) : time(each.time));
  }

  /* Several Jumu'ahs with both times make a small table: khutbahs above, iqamahs below. */
  function jumuah(holds) {
    var kinds = ["khutbah", "iqamah"].filter(function (kind) {
      return holds.held.some(function (held) { return held[kind]; });
    });
    var items = [].concat.apply([], holds.held.map(function (held) {
      return kinds.map(function (kind) { return item(word(kind), time(held[kind])); });
    }));
    if (kinds.length > 1 && holds.held.length > 1) {
      items = [kinds.map(function (kind) { return make("label", word(kind)); })]
        .concat(holds.held.map(function (held) {
          return kinds.map(function (kind) { return time(held[kind]); });
        }))
        .map(function (column) { return make("item pair", column); });
    }
    return frame(say("jumuah"), holds.date, items.length ? items : [parts.status("notHeld")]);
  }

  /* Beside tonight's times, tomorrow's stand together behind a mark of their own. */
  function ramadan(holds) {
    var tonight = holds.items.filter(function (each) { return !each.isTomorrow; }).map(named);
    var tomorrow = holds.items.filter(function (each) { return each.isTomorrow; }).map(named);
    if (!tonight.length || !tomorrow.length) {
      return frame(say("ramadan"), !tonight.length && word("tomorrow"), tonight.concat(tomorrow));
    }
    var node = frame(say("ramadan"), null, [
      tonight, make("group", [make("pill", word("tomorrow")), tomorrow])
    ]);
    node.style.flexGrow = holds.items.length + 1;
    return node;
  }

  /* A day's new iqamahs, and the change of the clocks that may be their cause. */
  function changesOn(day, holds) {
    if (!holds.items.length) { return frame(day, null, [make("status", word(holds.clocks))]); }
    var aside = [word("iqamah"), word(holds.clocks)].filter(Boolean).join(" · ");
    return frame(day, aside, holds.items.map(named));
  }

  function laterChanges(holds) {
    return holds.clocks ? changesOn(make("first", holds.date), holds) :
      frame(say("changes"), holds.date, holds.items.map(named));
  }

  function disliked(holds) {
    var ends = holds.span.map(function (second) { return time(parts.wallClock(second)); });
    return frame(say(holds.name), null, [item(word("disliked"), make("span", [ends[0], " – ", ends[1]]))]);
  }

  function funeral(holds) {
    return frame(say("funeral"), holds.day ? word(holds.day) : holds.date, [
      make("lines", [parts.typed("headline", holds.title), make("line", holds.line)])
    ]);
  }

  return {
    jumuah: jumuah,
    ramadan: ramadan,
    disliked: disliked,
    funeral: funeral,
    eid: function (holds) {
      return frame(say(holds.name), holds.date, holds.held.map(function (held) {
        return item(null, time(held.iqamah));
      }));
    },
    // Some languages' usual word for a beginning is "adhan", and Duha has none.
    duha: function (holds) {
      return frame(say(holds.name), null, [item(word("beginsBeforeAdhan"), time(holds.time))]);
    },
    tomorrow: function (holds) { return changesOn(say("tomorrow"), holds); },
    changes: laterChanges
  }[card.kind](card.holds);
};
