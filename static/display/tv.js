/* Shows a code until an admin has entered it, and from then on leads this TV to its screen. */
(function () {
  "use strict";

  var POLL_MS = 3000, RETRY_MS = 15000, TIMEOUT_MS = 8000, STORE = "tv";
  var kept = {}, shown = "";

  try { kept = JSON.parse(localStorage.getItem(STORE)) || {}; } catch (error) { /* barred */ }

  function keep(values) {
    kept = values;
    try { localStorage.setItem(STORE, JSON.stringify(values)); } catch (error) { /* barred or full */ }
  }

  function showOnly(id) {
    ["waiting", "away", "gone"].forEach(function (each) { document.getElementById(each).hidden = each !== id; });
  }

  function showCode(answer) {
    if (answer.key) {
      keep({key: answer.key});
      shown = answer.code;
      document.getElementById("code").textContent = shown.slice(0, 3) + " " + shown.slice(3);
      document.getElementById("qr").src = answer.qr;
    }
    showOnly("waiting");
  }

  function take(request) {
    var answer = {};
    try { answer = JSON.parse(request.responseText) || {}; } catch (error) { /* not our server's */ }
    if (answer.code) {
      showCode(answer);
      return setTimeout(ask, POLL_MS);
    }
    if (answer.address) { keep({key: kept.key, address: answer.address}); }
    // Without the server too, since the screen's own page starts from its store.
    if (kept.address && !answer.isGone) { return location.replace(kept.address); }
    showOnly(answer.isGone ? "gone" : "away");
    setTimeout(ask, RETRY_MS);
  }

  function ask() {
    var request = new XMLHttpRequest();
    request.open("POST", document.body.getAttribute("data-pairing"));
    request.timeout = TIMEOUT_MS;
    if (kept.key) { request.setRequestHeader("Waqt-Key", kept.key); }
    if (shown) { request.setRequestHeader("Waqt-Code", shown); }
    request.onloadend = function () { take(request); };
    request.send();
  }

  try {
    navigator.serviceWorker.register(document.body.getAttribute("data-worker"), {scope: location.pathname})
      .then(null, function () {});
  } catch (error) { /* Plain HTTP has no service workers. */ }
  ask();
}());
