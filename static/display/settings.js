/* Keeps the preview in step with the settings, saved or not. */
(function () {
  "use strict";

  var settings = document.getElementById("settings"), moment = document.getElementById("moment");
  var screen = document.getElementById("screen");

  function refresh() {
    var query = new URLSearchParams(new FormData(settings));
    query.delete("csrfmiddlewaretoken");
    query.delete("background");
    query.set("at", moment.elements.at.value);
    var address = moment.action + "?" + query;
    document.getElementById("full-size").href = address;
    // Setting `src` would add to the history, and so break the Back button.
    screen.contentWindow.location.replace(address);
  }

  settings.addEventListener("change", refresh);
  moment.elements.at.addEventListener("change", refresh);
  moment.addEventListener("submit", function (event) {
    event.preventDefault();
    refresh();
  });
  moment.addEventListener("click", function (event) {
    if (!event.target.hasAttribute("data-at")) { return; }
    moment.elements.at.value = event.target.getAttribute("data-at");
    refresh();
  });
  document.getElementById("upright").addEventListener("change", function (event) {
    screen.classList.toggle("upright", event.target.checked);
  });
  // After a refused save, the form holds what was typed.
  if (settings.querySelector("[role=alert]")) { refresh(); }
}());
