/* The server's time, kept as a difference from the device's clock, and how far it can be trusted. */
var Waqt = window.Waqt || {};

/* `storage` outlasts a power cut; `session` outlasts only a reload. */
Waqt.Clock = function (storage, session) {
  "use strict";

  var SURE = "sure", UNCHECKED = "unchecked", LOST = "lost";
  var JUMP_MS = 2000, HALF_HOUR_MS = 1800000, RELOAD_MS = 120000, SAVE_EVERY_MS = 30000;

  var saved = storage.read("clock") || {skew: 0, seen: 0, trust: UNCHECKED};
  var skew = saved.skew, seen = saved.seen, trust = saved.trust;
  var device = Date.now(), steady = performance.now();

  if (device + skew < seen - JUMP_MS) {
    trust = LOST;
  } else if (trust === SURE && !(session.read("ran") && device + skew - seen < RELOAD_MS)) {
    // A device without a battery carries on from where its power was cut, which looks the same.
    trust = UNCHECKED;
  }
  save();

  function save() {
    if (trust !== LOST) { seen = device + skew; }
    storage.write("clock", {skew: skew, seen: seen, trust: trust});
    session.write("ran", true);
  }

  function isWholeHalfHours(ms) {
    return Math.abs(ms - Math.round(ms / HALF_HOUR_MS) * HALF_HOUR_MS) < JUMP_MS / 2;
  }

  /* The steady timer ignores a change of the device's clock, but may stand still during sleep. */
  function takeJump(gap) {
    if (trust === LOST) {
      // The device may have learnt the time from its own network.
      if (gap > 0 && device + skew >= seen) { trust = UNCHECKED; }
    } else if (gap < 0 || Math.abs(skew - gap) < JUMP_MS) {
      // Sleep never goes backwards, and does not end with the device's clock put right.
      skew -= gap;
    } else {
      // Summer time set by hand moves a clock by whole half hours; anything else is taken for sleep.
      if (isWholeHalfHours(gap)) { skew -= gap; }
      trust = UNCHECKED;
    }
  }

  function advance() {
    var before = device - steady;
    device = Date.now();
    steady = performance.now();
    return device - steady - before;
  }

  return {
    /* `jumped` means that the server should be asked at once. */
    read: function () {
      var gap = advance(), jumped = Math.abs(gap) > JUMP_MS;
      if (jumped) { takeJump(gap); }
      if (jumped || (trust !== LOST && device + skew - seen >= SAVE_EVERY_MS)) { save(); }
      return {ms: device + skew, jumped: jumped, isSure: trust === SURE, isLost: trust === LOST};
    },

    /* The server's clock read `ms` at some point of a request that took `roundTrip`. */
    set: function (ms, roundTrip) {
      // An answer from before a jump says nothing of the time since.
      if (Math.abs(Date.now() - performance.now() - (device - steady)) > JUMP_MS) { return; }
      advance();
      var reading = device + skew;
      // A slow answer must not disturb a clock that it does not contradict.
      if (trust !== SURE || reading < ms || reading > ms + roundTrip) {
        skew = ms + Math.min(roundTrip / 2, 500) - device;
      }
      trust = SURE;
      save();
    }
  };
};
