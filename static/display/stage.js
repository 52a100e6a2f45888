/* The stage is laid out at 1080p and scaled, so every screen from 720p to 4K shows the same. */
var Waqt = window.Waqt || {};

Waqt.Stage = function () {
  "use strict";

  var LONG = 1920, SHORT = 1080, DRIFT = 10, SMALLEST = 0.3;
  var stage = document.getElementById("stage");
  var turn = Number((/[?&]rotate=(90|180|270)\b/.exec(location.search) || [0, 0])[1]);
  var size = "", scale = 1;

  function overflows(box) {
    var frame = box.getBoundingClientRect(), contents = document.createRange();
    contents.selectNodeContents(box);
    var inner = contents.getBoundingClientRect();
    var across = turn % 180 ? "height" : "width";
    return inner[across] > frame[across] + scale / 2 ||
      box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;
  }

  /* Names and translations have any length: shrink a box's text until it fits. */
  function fit(box) {
    box.style.fontSize = "";
    var full = parseFloat(getComputedStyle(box).fontSize);
    for (var share = 0.95; share >= SMALLEST && overflows(box); share -= 0.05) {
      box.style.fontSize = full * share + "px";
    }
  }

  return {
    fit: function (within) {
      if (within.hasAttribute("data-fit")) { fit(within); }
      Array.prototype.forEach.call(within.querySelectorAll("[data-fit]"), fit);
    },

    /* Whether the screen's size has changed. */
    measure: function () {
      var width = turn % 180 ? window.innerHeight : window.innerWidth;
      var height = turn % 180 ? window.innerWidth : window.innerHeight;
      if (size === width + " " + height || !width || !height) { return false; }
      size = width + " " + height;
      var upright = height > width;
      scale = Math.min(width / (upright ? SHORT : LONG), height / (upright ? LONG : SHORT));
      stage.className = upright ? "portrait" : "landscape";
      stage.style.width = width / scale + "px";
      stage.style.height = height / scale + "px";
      return true;
    },

    /* Against burn-in: at most a pixel a minute, on a path that takes hours to repeat. */
    place: function (now) {
      var minutes = Math.floor(now / 60);
      var x = Math.round(DRIFT * Math.sin(minutes / 11)), y = Math.round(DRIFT * Math.sin(minutes / 17));
      stage.style.transform = "translate(-50%, -50%) rotate(" + turn + "deg) scale(" + scale +
        ") translate(" + x + "px, " + y + "px)";
    }
  };
};
