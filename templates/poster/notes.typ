// Below the table: the Fridays' congregations, the events, the meaning of each mark, and the small print.

#import "look.typ": *
#import "times.typ": changed

#let congregation(khutbah, iqamah) = box(inset: (x: 0.6em), {
  let times = (..if khutbah != "" { (box(khutbah),) }, ..if iqamah != "" { (box(bold(iqamah)),) })
  times.join(text(muted)[~/~])
})

#let fridays() = {
  let held = poster.fridays.map(each => each.times).join()
  let label = stack(
    spacing: 2mm,
    text(12pt, deep, font: ("Noto Serif", ..sans), weight: 600, poster.words.jumuah),
    text(7.5pt, muted, pad(x: -0.6em, congregation(
      if held.any(each => each.at(0) != "") { poster.words.khutbah } else { "" },
      if held.any(each => each.at(1) != "") { poster.words.iqamah } else { "" },
    ))),
  )
  let one((khutbah, iqamah, details)) = {
    congregation(khutbah, iqamah)
    if details != "" { linebreak(); text(0.65em, muted, details); linebreak() } else [ ]
  }
  let has-details = held.any(each => each.at(2) != "")
  let alike(each) = stack(
    spacing: 2mm,
    layout(room => text(7.5pt, accent, squeeze(room.width, bold(each.dates)))),
    text(11pt, shrink(if has-details { 18mm } else { 12mm }, par(
      leading: 0.5em,
      if each.times == () { bold(poster.words.not_held) } else { each.times.map(one).join() },
    ))),
  )
  block(fill: wash, radius: 2mm, inset: (y: 2.6mm), grid(
    columns: (auto, auto, ..(1fr,) * poster.fridays.len()),
    align: (column, _) => horizon + if column > 1 { center } else { start },
    inset: (column, _) => (x: if column == 1 { 3mm } else { 1mm }),
    pad(..if poster.right_to_left { (right: 2mm) } else { (left: 2mm) }, icon("jumuah", accent, 7mm)),
    label,
    ..poster.fridays.map(each => (grid.vline(stroke: 0.5pt + hairline.darken(10%)), alike(each))).flatten(),
  ))
}

#let events() = block(width: 100%, stroke: 0.5pt + hairline, radius: 2mm, inset: (x: 3mm, y: 2.6mm), {
  set par(leading: 0.55em)
  text(8pt, shrink(22mm, grid(
    columns: (1fr,) * calc.min(poster.events.len(), 3),
    column-gutter: 4mm,
    row-gutter: 1em,
    ..poster.events.map(((title, when)) => bold(deep, title) + linebreak() + text(0.9em, muted, when)),
  )))
})

#let notes = {
  let cells = poster.groups.map(group => group.columns).join().map(column => column.cells).join()
  let marks = poster.footnotes.map(((mark, meaning)) => {
    box(bold(dir: ltr, fill: accent, mark)) + [~] + meaning
  })
  if cells.any(cell => cell.changed) { marks.insert(0, h(0.3em) + changed(bold(poster.words.changed))) }
  set par(leading: 0.65em)
  pad(x: 1mm, stack(
    spacing: 2.2mm,
    ..if marks != () { (text(8pt, shrink(16mm, marks.join(h(1.2em) + [ ]))),) },
    text(7pt, muted, shrink(10mm, {
      poster.small_print
      [ ]
      h(1fr)
      bold(fill: deep, box(poster.masthead.page))
    })),
  ))
}
