/* What takes turns: notices, events, verses and the donation code, and cards where room is short.
   Turns are counted from the clock, so that a mosque's screens keep step. */
var Waqt = window.Waqt || {};

Waqt.turns = (function (days) {
  "use strict";

  // How many cards a layout shows at once. In `large` they join the notices in the strip.
  var PLACES = {table: 3, slides: 1, large: 0};

  function inTurn(list, turn) { return list.length ? list[turn % list.length] : null; }

  /* Those that matter more have every other turn. */
  function favouring(favoured, others, turn) {
    if (!favoured.length || !others.length) { return inTurn(favoured.concat(others), turn); }
    return inTurn(turn % 2 ? others : favoured, Math.floor(turn / 2));
  }

  /* `when` is seconds into the day, or the prayer that is followed. */
  function instantOf(day, when) {
    if (typeof when === "number") { return day.midnight + when; }
    var row = when === "jumuah" ? days.DHUHR : days.BOARD.indexOf(when);
    var held = days.named(day, days.nameOf(day, row))[0];
    var time = held ? held.iqamah || held.time : day.begins[row];
    return time ? time.at : day.midnight;
  }

  /* The coming week's that have not passed, each once, for the next day on which it falls. */
  function announcedAt(scene) {
    var all = scene.data.announcements, found = [], seen = {};
    scene.week.forEach(function (day) {
      (all && all.lists[day.stored.announces] || []).forEach(function (item) {
        var text = all.texts[item[0]];
        if (seen[item[0]] || scene.now >= instantOf(day, item[1]) + all.stays) { return; }
        seen[item[0]] = true;
        found.push({
          kind: text[2] ? "funeral" : "event", title: text[0], line: text[1],
          date: day.stored.date, day: day.ahead < 1 ? "today" : day.ahead === 1 ? "tomorrow" : null
        });
      });
    });
    return found;
  }

  /* A slide has room for a whole notice and its picture; a strip shows its parts in turn. */
  function noticesAt(scene, isWhole) {
    return scene.data.notices.filter(function (notice) {
      return (notice.starts === null || notice.starts <= scene.now) &&
        (notice.ends === null || scene.now < notice.ends) && !(isWhole && notice.isContinued);
    }).map(function (notice) {
      return {
        kind: "notice", text: isWhole && notice.whole || notice.text,
        picture: isWhole && notice.picture, isPressing: !!notice.urgent
      };
    });
  }

  /* In a strip, a verse and its meaning each need a turn. */
  function versesOf(scene, isWhole) {
    return [].concat.apply([], (scene.remembrance.between || []).map(function (verse) {
      var parts = isWhole || !verse.meaning ? [verse] :
        [{text: verse.text, sacred: verse.sacred}, {meaning: verse.meaning, source: verse.source}];
      return parts.map(function (part) { return {kind: "verse", verse: part}; });
    }));
  }

  function pressing(isSo) { return function (each) { return !!each.isPressing === isSo; }; }
  function staying(isSo) { return function (card) { return card.stays === isSo; }; }
  function ofKind(kind) { return function (each) { return each.kind === kind; }; }

  /* Those that stay come first, and the rest share the places that are left, at least one. */
  function placed(cards, places, turn) {
    if (cards.length <= places) { return cards; }
    var kept = cards.filter(staying(true)).slice(0, places - 1);
    kept = kept.concat(cards.filter(staying(false))).slice(0, places - 1);
    var rest = cards.filter(function (card) { return kept.indexOf(card) < 0; });
    return kept.concat(favouring(rest.filter(staying(true)), rest.filter(staying(false)), turn));
  }

  function at(scene) {
    var data = scene.data, layout = data.layout || "table", isSlides = layout === "slides";
    var announced = announcedAt(scene), funerals = announced.filter(ofKind("funeral"));
    var feast = scene.week[1].stored.feast;
    // A card may be seen on every other turn only, so each funeral has two.
    var funeral = layout === "table" && inTurn(funerals, Math.floor(scene.turn / 2));
    var cards = Waqt.board.cardsAt(scene, funeral);
    var slides = [].concat(
      feast ? {kind: "feast", name: feast} : [],
      noticesAt(scene, isSlides),
      layout === "table" ? [] : funerals.map(function (each) {
        each.isPressing = true;
        return each;
      }),
      announced.filter(ofKind("event")),
      PLACES[layout] ? [] : cards.map(function (card) {
        return {kind: "card", card: card, isPressing: card.stays};
      }),
      data.donate ? {kind: "donation"} : [],
      versesOf(scene, isSlides)
    );
    if (isSlides && (data.qr || !slides.length)) { slides.push({kind: "welcome"}); }
    return {
      cards: PLACES[layout] ? placed(cards, PLACES[layout], scene.turn) : [],
      slide: favouring(slides.filter(pressing(true)), slides.filter(pressing(false)), scene.turn),
      urgent: inTurn(noticesAt(scene, false).filter(pressing(true)), scene.turn)
    };
  }

  return {at: at};
}(Waqt.days));
