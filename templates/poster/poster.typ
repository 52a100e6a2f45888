// A month on one page. The masthead and the notes have a greatest height; the table has the rest.

#import "look.typ": *
#import "masthead.typ": masthead
#import "notes.typ": events, fridays, notes
#import "times.typ": times

#set document(title: poster.masthead.name + " · " + poster.masthead.title, date: none)
#set page(
  paper: (a4: "a4", letter: "us-letter").at(sys.inputs.paper),
  margin: if on-screen { 6mm } else { 10mm },
  fill: if on-screen { cream },
)
#set text(font: sans, size: 9pt, fill: ink, lang: poster.language, dir: direction)
// Lines of one height, whichever fonts they mix.
#set text(top-edge: 0.72em, bottom-edge: 0em)
#set block(spacing: 0pt)
#set par(spacing: 0pt)

#block(height: 100%, breakable: false, grid(
  columns: 100%,
  rows: (auto, 1fr, auto),
  row-gutter: 3mm,
  masthead,
  times,
  stack(
    spacing: 3mm,
    ..if poster.fridays != () { (fridays(),) },
    ..if poster.events != () { (events(),) },
    notes,
  ),
))
