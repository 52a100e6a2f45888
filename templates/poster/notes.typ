// Below the table: the Fridays' congregations, the meaning of each mark, and the small print.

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
      if held.any(pair => pair.first() != "") { poster.words.khutbah } else { "" },
      if held.any(pair => pair.last() != "") { poster.words.iqamah } else { "" },
    ))),
  )
  let alike(each) = stack(
    spacing: 2mm,
    layout(room => text(7.5pt, accent, squeeze(room.width, bold(each.dates)))),
    text(11pt, shrink(12mm, par(leading: 0.5em, each.times.map(pair => congregation(..pair)).join[ ]))),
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
