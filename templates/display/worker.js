/* Keeps one release of a page and its files, so that a screen starts without the server. */
"use strict";

var PAGE = self.registration.scope;
var CACHE = PAGE + " {{ release }}";
var FILES = [{% for file in files %}"{{ file|escapejs }}", {% endfor %}PAGE];
var PATIENCE_MS = 8000;

self.addEventListener("install", function (event) {
  event.waitUntil(keepFiles().then(null, function (error) {
    if (error.name !== "QuotaExceededError") { throw error; }
    return dropMedia().then(keepFiles);
  }).then(function () {
    return self.skipWaiting();
  }));
});

self.addEventListener("activate", function (event) {
  event.waitUntil(caches.keys().then(function (names) {
    return Promise.all(names.map(function (name) {
      return name !== CACHE && name.indexOf(PAGE + " ") === 0 && caches.delete(name);
    }));
  }).then(function () {
    return self.clients.claim();
  }));
});

self.addEventListener("fetch", function (event) {
  var request = event.request;
  if (request.mode === "navigate") {
    event.respondWith(page(request));
  } else if (request.url.indexOf(PAGE) !== 0) {
    event.respondWith(kept(request.url).then(function (copy) {
      return copy || fetch(request);
    }));
  }
});

function keepFiles() {
  return caches.open(CACHE).then(function (cache) {
    return cache.addAll(FILES);
  });
}

/* The page comes before its pictures, which media.js fetches again as far as they then fit. */
function dropMedia() {
  return new Promise(function (resolve) {
    var request = indexedDB.deleteDatabase("display-media");
    request.onsuccess = request.onerror = resolve;
  });
}

function kept(address) {
  return caches.open(CACHE).then(function (cache) {
    return cache.match(address, {ignoreVary: true});
  });
}

/* The kept page also stands in for an error page, which would never try again. */
function page(request) {
  var fresh = fetch(request);
  return kept(PAGE).then(function (copy) {
    return !copy ? fresh : new Promise(function (resolve) {
      setTimeout(resolve, PATIENCE_MS, copy);
      fresh.then(function (response) {
        resolve(response.status >= 400 ? copy : response);
      }, function () {
        resolve(copy);
      });
    });
  });
}
