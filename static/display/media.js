/* The screen's pictures and recordings, fetched ahead and kept for when the server is away.

   They are in IndexedDB, which works on plain HTTP too. The times are in localStorage, whose room
   is counted apart, so that no picture can crowd them out. */
var Waqt = window.Waqt || {};

/* Blobs by address. Each call rejects where storage is full or barred. */
Waqt.Blobs = function (onLost) {
  "use strict";

  // The service worker deletes this database by its name when it needs the room.
  var DATABASE = "display-media", TABLE = "blobs", prefix = Waqt.storeName() + " ";
  var opened = null;

  function open() {
    return new Promise(function (resolve, reject) {
      var request = indexedDB.open(DATABASE);
      request.onupgradeneeded = function () { request.result.createObjectStore(TABLE); };
      request.onerror = function (event) { event.preventDefault(); reject(request.error); };
      request.onsuccess = function () {
        var database = request.result;
        database.onversionchange = database.onclose = function () {
          database.close();
          opened = null;
          onLost();
        };
        resolve(database);
      };
    });
  }

  function transact(mode, ask) {
    opened = opened || open();
    return opened.then(function (database) {
      return new Promise(function (resolve, reject) {
        var transaction = database.transaction(TABLE, mode), request = ask(transaction.objectStore(TABLE));
        transaction.oncomplete = function () { resolve(request.result); };
        transaction.onabort = function () { reject(transaction.error); };
      });
    });
  }

  return {
    read: function (address) {
      return transact("readonly", function (table) { return table.get(prefix + address); });
    },
    write: function (address, blob) {
      return transact("readwrite", function (table) { return table.put(blob, prefix + address); });
    },
    keepOnly: function (addresses) {
      return transact("readwrite", function (table) {
        var request = table.getAllKeys(IDBKeyRange.bound(prefix, prefix + "\uffff"));
        request.onsuccess = function () {
          request.result.forEach(function (key) {
            if (addresses.indexOf(key.slice(prefix.length)) < 0) { table.delete(key); }
          });
        };
        return request;
      });
    }
  };
};

/* `onChange` is called when a file has arrived or gone. */
Waqt.Media = function (onChange) {
  "use strict";

  var RETRY_MS = 60000, TIMEOUT_MS = 600000;
  // What the store has no room for stays in memory, of which a TV has little.
  var MEMORY_BYTES = 30 * 1024 * 1024;

  var blobs = Waqt.Blobs(function () { holdOnly([]); });
  var recordings = [], wanted = [], held = {};
  var listed = null, isBusy = false, triedAt = -Infinity;

  function ignore() {}

  function unique(addresses) {
    return addresses.filter(function (address, at) { return address && addresses.indexOf(address) === at; });
  }

  function holdOnly(addresses) {
    Object.keys(held).forEach(function (address) {
      if (addresses.indexOf(address) >= 0) { return; }
      if (held[address].url) { URL.revokeObjectURL(held[address].url); }
      delete held[address];
      Promise.resolve().then(onChange);
    });
  }

  function hold(address, blob, memory) {
    var used = Object.keys(held).reduce(function (sum, each) { return sum + held[each].memory; }, 0);
    var fits = used + memory <= MEMORY_BYTES || recordings.indexOf(address) >= 0;
    held[address] = fits ? {url: URL.createObjectURL(blob), memory: memory} : {url: null, memory: 0};
    onChange();
  }

  function download(address) {
    return new Promise(function (resolve, reject) {
      var request = new XMLHttpRequest();
      request.open("GET", address);
      request.responseType = "blob";
      request.timeout = TIMEOUT_MS;
      request.onloadend = function () {
        // A hotspot answers everything with its own page.
        var blob = request.status === 200 && request.response;
        if (blob && /^(image|audio)\//.test(blob.type)) { resolve(blob); } else { reject(); }
      };
      request.send();
    });
  }

  /* Pictures make way for a recording. */
  function store(address, blob) {
    return blobs.write(address, blob).then(null, function (error) {
      if (recordings.indexOf(address) < 0) { throw error; }
      holdOnly(recordings);
      return blobs.keepOnly(recordings).then(function () { return blobs.write(address, blob); });
    });
  }

  function fromStore(address) {
    return blobs.read(address).then(function (blob) { if (blob) { hold(address, blob, 0); } });
  }

  function fromServer(address) {
    return download(address).then(function (blob) {
      // Read back, since the stored copy takes no memory.
      return store(address, blob).then(function () { return fromStore(address); }).then(null, ignore)
        .then(function () { if (!held[address]) { hold(address, blob, blob.size); } });
    });
  }

  /* One at a time, so that the polls have room on a slow line. */
  function eachLacking(addresses, fetchOne) {
    return addresses.reduce(function (before, address) {
      return before.then(function () { return held[address] || fetchOne(address); }).then(null, ignore);
    }, Promise.resolve());
  }

  function catchUp(addresses) {
    isBusy = true;
    triedAt = performance.now();
    holdOnly(addresses);
    blobs.keepOnly(addresses).then(null, ignore)
      .then(function () { return eachLacking(addresses, fromStore); })
      .then(function () { return eachLacking(addresses, fromServer); })
      .then(function () { isBusy = false; });
  }

  return {
    /* Brings what is held in line with what `data` names. It is cheap when nothing has changed. */
    keep: function (data) {
      var adhans = data.sound ? data.sound.adhans : {};
      var pictures = (data.notices || []).map(function (notice) { return notice.picture; });
      recordings = unique(Object.keys(adhans).map(function (prayer) { return adhans[prayer]; }));
      wanted = unique(recordings.concat(data.background, pictures));
      var isLacking = wanted.some(function (address) { return !held[address]; });
      var isDue = isLacking && performance.now() - triedAt >= RETRY_MS;
      if (!isBusy && (isDue || wanted.join() !== listed)) {
        listed = wanted.join();
        catchUp(wanted);
      }
    },

    /* What to show or play in place of an address; null while the file is not to be had. */
    address: function (address) {
      return held[address] ? held[address].url : null;
    }
  };
};
