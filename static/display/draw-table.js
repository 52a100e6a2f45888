/* Draws the table. Each prayer is a `.row`, which a layout may stand on end as a column. */
var Waqt = window.Waqt || {};

Waqt.table = (function () {
  "use strict";

  /* Lying in rows, a combined prayer has its time and the words too. In columns the words suffice. */
  function tagOf(row, inColumns) { return row.tag || (!inColumns && row.iqamah && row.status); }

  /* Which of the optional parts it has. */
  function shapeOf(rows) {
    return {
      adhans: rows.some(function (row) { return row.adhan; }),
      iqamahs: rows.some(function (row) { return row.iqamah || row.status; }),
      tags: rows.some(function (row) { return row.tag; })
    };
  }

  /* Rows are fitted cell by cell. Columns take the width that they need, and are fitted as one. */
  function draw(parts, rows, isTomorrow, inColumns) {
    var make = parts.make, say = parts.say, time = parts.time, shape = shapeOf(rows);
    // Some languages' usual word for a beginning is "adhan".
    var isCalledLater = rows.some(function (row) { return row.adhan || row.hasOwnAdhan; });

    function cell(kind, children, role) {
      var node = (inColumns ? make : parts.fitted)("cell " + kind, children);
      node.setAttribute("role", role || "cell");
      return node;
    }

    function iqamah(row) {
      var tag = tagOf(row, inColumns);
      return [
        row.status && !tag ? parts.status(row.status) : time(row.iqamah),
        tag && make("tag", parts.word(tag))
      ];
    }

    return [make("row head", [
      cell("name", isTomorrow && make("pill", say("tomorrow"))),
      cell("begins", say(isCalledLater ? "beginsBeforeAdhan" : "begins"), "columnheader"),
      shape.adhans && cell("adhan", say("adhan"), "columnheader"),
      shape.iqamahs && cell("iqamah", say("iqamah"), "columnheader")
    ], {role: "row"})].concat(rows.map(function (row) {
      var isPrayer = row.name !== "sunrise";
      var classes = ["row", row.isFocus && "focus", !isPrayer && "minor", tagOf(row, inColumns) && "tagged"];
      return make(classes.filter(Boolean).join(" "), [
        cell("name", say(row.name + "Heading"), "rowheader"),
        cell("begins", time(row.begins)),
        shape.adhans && cell("adhan", isPrayer && time(row.adhan || (!row.status && row.begins))),
        shape.iqamahs && cell(row.changes ? "iqamah changes" : "iqamah", isPrayer && iqamah(row))
      ], {role: "row", "data-prayer": row.name});
    }));
  }

  return {shapeOf: shapeOf, draw: draw};
}());
