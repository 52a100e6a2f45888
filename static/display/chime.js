/* One soft tone as a prayer begins and at its iqamah. */
var Waqt = window.Waqt || {};

Waqt.Chime = function () {
  "use strict";

  var LATE_SECONDS = 3, RINGS_SECONDS = 2.5;
  var audio = null, rungFor = null;

  function ring() {
    var tone = audio.createOscillator(), volume = audio.createGain(), start = audio.currentTime;
    tone.frequency.value = 660;
    volume.gain.setValueAtTime(0.001, start);
    volume.gain.exponentialRampToValueAtTime(0.4, start + 0.03);
    volume.gain.exponentialRampToValueAtTime(0.001, start + RINGS_SECONDS);
    tone.connect(volume);
    volume.connect(audio.destination);
    tone.onended = function () { volume.disconnect(); };
    tone.start(start);
    tone.stop(start + RINGS_SECONDS);
  }

  /* Most browsers allow sound only after a key press or a click. */
  function allow() {
    if (audio && audio.state === "suspended") { audio.resume(); }
  }

  return {
    allow: allow,
    follow: function (chimesAt, now) {
      audio = audio || (window.AudioContext ? new AudioContext() : null);
      if (chimesAt === null || chimesAt === rungFor || now - chimesAt > LATE_SECONDS) { return; }
      rungFor = chimesAt;
      // A tone queued while sound is barred would ring at some later key press.
      if (audio && audio.state === "running") { ring(); }
    }
  };
};
