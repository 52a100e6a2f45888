/* The stage is laid out at 1080p and scaled, so every screen from 720p to 4K shows the same. */
var Waqt = window.Waqt || {};

Waqt.Stage = function () {
  "use strict";

  var LONG = 1920, SHORT = 1080, DRIFT = 10, SHRINK = 0.04, SMALLEST = 0.2;
  var stage = document.getElementById("stage");
  var asked = /[?&]rotate=(0|90|180|270)\b/.exec(location.search);
  var turn = asked ? Number(asked[1]) : 0, size = "", scale = 1, drift = "";

  /* Heights go by the children's boxes, since a font reaches well beyond its digits. */
  function overflows(box) {
    var top = Infinity, bottom = -Infinity;
    Array.prototype.forEach.call(box.children, function (child) {
      if (!child.offsetHeight) { return; }
      top = Math.min(top, child.offsetTop);
      bottom = Math.max(bottom, child.offsetTop + child.offsetHeight);
    });
    return bottom - top > box.clientHeight + 1 || box.scrollWidth > box.clientWidth;
  }

  function shrink(box) {
    var full = parseFloat(getComputedStyle(box).fontSize);
    for (var share = 1 - SHRINK; share >= SMALLEST && overflows(box); share -= SHRINK) {
      box.style.fontSize = full * share + "px";
    }
  }

  function transform() {
    stage.style.transform = "translate(-50%, -50%) rotate(" + turn + "deg) scale(" + scale + ") " + drift;
  }

  return {
    /* Names and translations have any length. A part that is `tight` first does without what the
       stylesheet can spare, such as "pm"; then each box's text shrinks until it fits. */
    fit: function (part) {
      var boxes = Array.prototype.slice.call(part.querySelectorAll("[data-fit]"));
      if (part.hasAttribute("data-fit")) { boxes.unshift(part); }
      part.classList.remove("tight");
      boxes.forEach(function (box) { box.style.fontSize = ""; });
      if (!boxes.some(overflows)) { return; }
      part.classList.add("tight");
      boxes.forEach(shrink);
    },

    /* The mosque's setting, unless the address has one. */
    turn: function (degrees) { turn = asked ? turn : degrees || 0; },

    isUpright: function () { return stage.className === "portrait"; },

    /* Whether the screen's size has changed. */
    measure: function () {
      var width = turn % 180 ? window.innerHeight : window.innerWidth;
      var height = turn % 180 ? window.innerWidth : window.innerHeight;
      if (size === [width, height, turn].join() || !width || !height) { return false; }
      size = [width, height, turn].join();
      var upright = height > width;
      scale = Math.min(width / (upright ? SHORT : LONG), height / (upright ? LONG : SHORT));
      stage.className = upright ? "portrait" : "landscape";
      stage.style.width = width / scale + "px";
      stage.style.height = height / scale + "px";
      transform();
      return true;
    },

    /* Against burn-in: at most a pixel a minute, on a path that takes hours to repeat. */
    place: function (now) {
      var minutes = Math.floor(now / 60);
      var x = Math.round(DRIFT * Math.sin(minutes / 11)), y = Math.round(DRIFT * Math.sin(minutes / 17));
      drift = "translate(" + x + "px, " + y + "px)";
      transform();
    }
  };
};
