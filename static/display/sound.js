/* The mosque's adhan, played once and on time, and what keeps it from being heard. */
var Waqt = window.Waqt || {};

Waqt.Sound = function (media, storage) {
  "use strict";

  // An adhan that cannot start within this is left out: heard late, it tells a wrong time.
  var LATE_SECONDS = 5;
  // One that has fallen this far behind the clock, as after sleep, is not taken up again.
  var BEHIND_SECONDS = 15;
  // A WAV file of four silent samples, by which to learn whether the browser allows sound.
  var SILENCE = "data:audio/wav;base64,UklGRiwAAABXQVZFZm10IBAAAAABAAEAQB8AAIA+AAACABAAZGF0YQgAAAAAAAAAAAAAAA==";

  // One element throughout, since some browsers allow sound element by element.
  var player = new Audio(), chime = Waqt.Chime();
  var playingFor = null, calledFor = null;
  var isWanted = false, wasTried = false, isBlocked = false, failed = null, adhans = {};

  function play(source, onRefusal) {
    player.src = source;
    var started = player.play();
    if (!started) { return; }
    started.then(function () { isBlocked = false; }, function (error) {
      if (error.name === "NotAllowedError") { isBlocked = true; }
      // Any other error comes as an event, or is our own interruption.
      if (error.name === "NotAllowedError" && onRefusal) { onRefusal(); }
    });
  }

  /* Without a source, nothing is left that a remote's Play key could start at the wrong time. */
  function stop() {
    playingFor = null;
    player.pause();
    player.removeAttribute("src");
    player.load();
  }

  player.onended = function () {
    if (playingFor) { failed = null; }
    stop();
  };
  player.onerror = function () {
    if (playingFor) { failed = playingFor.address; }
    stop();
  };

  function tryOut() {
    wasTried = true;
    if (!playingFor) { play(SILENCE); }
  }

  function isNew(call, now) {
    if (call.at === calledFor || now < call.at || now - call.at > LATE_SECONDS) { return false; }
    // The store remembers it over a reload.
    return storage.read("called") !== call.at;
  }

  function call(at, address, volume) {
    calledFor = at;
    storage.write("called", at);
    playingFor = {at: at, address: address};
    player.volume = volume;
    play(media.address(address) || address, stop);
  }

  return {
    follow: function (data, state, now, isSure) {
      adhans = data.sound ? data.sound.adhans : {};
      isWanted = !!data.chime || Object.keys(adhans).length > 0;
      if (isWanted && !wasTried) { tryOut(); }
      var address = state.call && adhans[state.call.prayer];
      if (address && isNew(state.call, now)) { call(state.call.at, address, data.sound.volume); }
      // Turning the sound off also ends an adhan that has begun.
      if (playingFor && (!Object.keys(adhans).length || now - playingFor.at - player.currentTime > BEHIND_SECONDS)) { stop(); }
      if (data.chime && isSure && state.chimesAt !== undefined) { chime.follow(playingFor ? null : state.chimesAt, now); }
    },

    /* Call it on a click or a key press, after which most browsers allow sound. */
    allow: function () {
      chime.allow();
      if (isBlocked) { tryOut(); }
    },

    isPlaying: function () { return !!playingFor; },

    /* "blocked" by the browser, "failed" if the last adhan would not play, or else "". */
    trouble: function () {
      if (isWanted && isBlocked) { return "blocked"; }
      return Object.keys(adhans).some(function (prayer) { return adhans[prayer] === failed; }) ? "failed" : "";
    }
  };
};
