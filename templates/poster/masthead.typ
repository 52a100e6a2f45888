#import "look.typ": *

#let head = poster.masthead
#let height = 33mm
#let tile = 25mm

#let ornament = {
  let tiles = range(11).map(across => range(2).map(down => {
    let strength = calc.pow(if poster.right_to_left { 10 - across } else { across } / 10, 2)
    let colour = color.mix((accent-on-deep, 3% + 17% * strength), (deep, 97% - 17% * strength))
    "<g transform='translate(" + str(120 * across) + " " + str(120 * down) + ")'>"
    lattice.replace("#000", colour.to-hex()) + "</g>"
  }))
  svg("0 0 1320 240", tiles.flatten().join(), width: 100%, height: height, fit: "cover")
}

#let card(inset, body) = block(
  width: tile, height: tile, radius: 2mm, fill: white, inset: inset, body,
)

#let logo = card(1.8mm, svg(
  "0 0 1 1",
  "<image width='1' height='1' href='data:image/png;base64," + head.logo + "'/>",
  width: 100%,
))

// Nastaliq climbs far above its line and hangs far below.
#let display(body) = text(
  font: serif,
  weight: 600,
  ..if urdu { (top-edge: 1.1em, bottom-edge: -0.35em, size: 0.85em) },
  par(leading: 0.5em, body),
)

#let words = layout(room => stack(
  spacing: if urdu { 1.6mm } else { 3.2mm },
  text(20pt, cream, shrink(if urdu { 12mm } else { 10mm }, display(head.name))),
  squeeze(room.width, {
    text(15pt, accent-on-deep, box(display(head.title)))
    h(3mm)
    text(9.5pt, cream, box(head.dates))
  }),
  ..if head.contacts != "" { (text(8pt, on-deep-muted, shrink(5mm, head.contacts)),) },
))

#let masthead = block(width: 100%, height: height, fill: deep, radius: 3mm, clip: true, {
  place(pdf.artifact(ornament))
  let code = card(2.7mm, svg("0 0 1 1", head.qr, width: 100%, alt: head.page))
  let parts = (..if head.logo != "" { (logo,) }, pad(x: 2mm, words), code)
  pad(x: (height - tile) / 2, grid(
    columns: (..if head.logo != "" { (tile,) }, 1fr, tile),
    rows: height,
    column-gutter: 3mm,
    align: horizon,
    ..parts,
  ))
})
