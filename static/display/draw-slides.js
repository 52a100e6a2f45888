/* Draws whatever has the turn: as a slide in that layout, and otherwise in the strip. */
var Waqt = window.Waqt || {};

/* `picture` is the element of the notice's picture, if the screen has it. */
Waqt.drawSlide = function (parts, slide, picture) {
  "use strict";

  // A longer text takes more of the picture's room.
  var SHORT_CAPTION = 90;
  var data = parts.data, make = parts.make, typed = parts.typed;

  function body(children) { return parts.fitted("body", children); }

  function announced(kicker) {
    return body(make("lines", [
      kicker && make("kicker", parts.say(kicker)),
      typed("headline", slide.title),
      make("line", [make("day", slide.day ? parts.word(slide.day) : slide.date), " ", make("", slide.line)])
    ]));
  }

  return {
    notice: function () {
      var text = body(make("lines", typed("words", slide.text)));
      if (!picture) { return text; }
      text.className += slide.text.length > SHORT_CAPTION ? " caption long" : " caption";
      return [make("picture", picture), text];
    },
    event: function () { return announced(null); },
    funeral: function () { return announced("funeral"); },
    card: function () { return Waqt.drawCard(parts, slide.card); },
    verse: function () { return body(parts.passage(slide.verse)); },
    feast: function () {
      return body(make("lines", [
        make("headline", parts.say("eidMubarak")), make("line", parts.word(slide.name))
      ]));
    },
    donation: function () {
      return body([parts.image("code", data.donate.qr), make("lines", [
        make("headline", parts.say("support")), make("line", data.donate.site, {dir: "ltr"})
      ])]);
    },
    welcome: function () {
      return body([
        data.logo && parts.image("logo", data.logo),
        make("lines", typed("headline", data.name)),
        data.qr && parts.image("code", data.qr)
      ]);
    }
  }[slide.kind]();
};
