// The table. Its type is as large as the page allows, in both directions.

#import "look.typ": *

#let rows = poster.rows
#let columns = poster.groups.map(group => group.columns).join()

// Widths in ems. In Noto Sans a script's digits have one width, and only Bengali's are wider.
#let digit = if regex("[০-৯]") in rows.first().number { 0.602 } else { 0.572 }
#let width-of(digits) = digits.clusters().map(each => if each == ":" { 0.28 } else { digit }).sum(default: 0)
#let widest(column) = calc.max(..column.cells.map(cell => width-of(cell.digits)))
#let room-for-marks(column) = {
  let marks = column.cells.map(cell => cell.marks).join()
  if marks.any(mark => mark != "*") { 0.75 } else if marks != () { 0.3 } else { 0 }
}
#let needed(column) = calc.max(widest(column), 2.3) + room-for-marks(column) + 1.05

// Filled, so that it stands out in black and white too.
#let changed(body) = box(
  fill: accent, radius: 0.3em, outset: (x: 0.3em, y: 0.3em), text(white, body),
)

// Right-aligned on the column's widest time, with its marks hanging beside it.
#let time(cell, column, widest, marks) = {
  set text(dir: ltr, weight: if column.strong { 600 } else { 400 })
  box(width: (widest + marks) * 1em + 0.05em, inset: (right: marks * 1em), {
    align(right, if cell.changed { changed(cell.digits) } else { cell.digits })
    for mark in cell.marks {
      let low = mark != "*" and cell.marks.len() > 1
      place(
        left + top,
        dx: 100% + if cell.changed { 0.33em } else { 0.06em },
        dy: if low { 0.4em } else { -0.05em },
        box(width: 1em, bold(if mark == "*" { 0.7em } else { 0.58em }, accent, mark)),
      )
    }
  })
}

// In place of a time: on one line, or on two where one would be too small to read.
#let in-words(width, words) = bold(0.75em, accent, context {
  let (first, ..rest) = words.split(" ")
  if rest == () or measure(words).width < width * 1.2 { return squeeze(width, words) }
  text(0.8em, stack(spacing: 0.25em, squeeze(width, first), squeeze(width, rest.join(" "))))
})

#let heading-height = 13.5mm
#let banner-height = 5mm

#let headings(widths) = {
  let label(width, body) = text(6.8pt, squeeze(width - 1.2mm, body))
  let top = (
    table.cell(colspan: 2, rowspan: 2, bold(9pt, squeeze(widths.at(0) + widths.at(1) - 1mm, poster.words.date))),
    table.cell(rowspan: 2, align: start + horizon, pad(x: 1mm, text(7.5pt, muted, squeeze(widths.at(2) - 2mm, poster.words.other_date)))),
  )
  let (below, at) = ((), 3)
  for group in poster.groups {
    let count = group.columns.len()
    let own = widths.slice(at, at + count)
    let name = bold(9.5pt, squeeze(own.sum() - 1.5mm, group.heading))
    let picture = (imsak: "star", suhoor_ends: "star", taraweeh: "jumuah").at(group.name, default: group.name)
    top.push(table.cell(colspan: count, align: center + bottom, stack(
      spacing: 1.1mm,
      pdf.artifact(icon(picture, accent, 4mm)),
      name,
    )))
    below += group.columns.zip(own).map(((column, width)) => {
      label(width, if column.key { bold(accent, column.heading) } else { text(muted, column.heading) })
    })
    at += count
  }
  top + below
}

#let banner(width, words) = table.cell(
  colspan: 3 + columns.len(),
  fill: deep,
  bold(8pt, cream, squeeze(width - 4mm, words)),
)

#let times = layout(room => {
  let banners = (..rows.map(row => row.banner), poster.closing).filter(words => words != "").len()
  let height = (room.height - heading-height - banners * banner-height - 1pt) / rows.len()

  let ems(words, size) = size * calc.max(..words.dedup().map(each => measure(text(10pt, each)).width / 10pt))
  let needs = (
    2 * digit + 0.75,
    ems(rows.map(row => bold(row.weekday)), 0.8) + 0.6,
    ems(rows.map(row => row.other_date), 0.72) + 0.9,
    // A long heading widens its column, up to a point; beyond it the heading is squeezed.
    ..poster.groups.map(group => group.columns.map(column => {
      let name = if group.columns.len() == 1 { ems((bold(group.heading),), 0.85) } else { 0 }
      let heading = calc.max(name, ems((bold(column.heading),), 0.68))
      calc.max(needed(column), calc.min(heading + 0.5, 4.6))
    })).join(),
  )
  let size = calc.min(room.width / needs.sum(), height * 0.64, 12.5pt)
  let spare = (room.width - needs.sum() * size) / columns.len()
  let widths = needs.enumerate().map(((at, need)) => need * size + if at > 2 { spare } else { 0pt })
  let measures = columns.map(column => (widest(column), room-for-marks(column)))

  let (heights, body) = ((heading-height - 4.8mm, 4.8mm), ())
  for (index, row) in rows.enumerate() {
    if row.banner != "" {
      heights.push(banner-height)
      body.push(banner(room.width, row.banner))
    }
    heights.push(height)
    let line = table.cell.with(fill: if row.friday { wash })
    body += (
      line(align: end + horizon, pad(x: 0.25em, bold(deep, row.number))),
      line(align: start + horizon, pad(x: 0.2em, text(0.8em, weight: if row.friday { 600 } else { 400 }, row.weekday))),
      line(align: start + horizon, pad(x: 0.3em, text(0.72em, muted, row.other_date))),
    )
    for (at, column) in columns.enumerate() {
      let cell = column.cells.at(index)
      body.push(table.cell(
        fill: if column.key { accent-on-deep.lighten(if row.friday { 40% } else { 62% }) } else if row.friday { wash },
        if cell.words != "" {
          in-words(widths.at(at + 3) - 1mm, cell.words)
        } else if cell.digits != "" { time(cell, column, ..measures.at(at)) },
      ))
    }
  }
  if poster.closing != "" {
    heights.push(banner-height)
    body.push(banner(room.width, poster.closing))
  }

  let edges = poster.groups.fold((3,), (edges, group) => (..edges, edges.last() + group.columns.len()))
  set text(size)
  table(
    columns: widths,
    rows: heights,
    inset: 0pt,
    align: center + horizon,
    stroke: (_, y) => if y > 2 { (top: 0.4pt + hairline) },
    table.header(..headings(widths), table.hline(stroke: 1pt + deep)),
    ..body,
    table.hline(stroke: 1pt + deep),
    ..edges.slice(0, -1).map(x => table.vline(x: x, stroke: 0.4pt + hairline)),
  )
})
