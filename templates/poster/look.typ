// The data, colours and type of a poster. Whatever comes from `poster` is text, never markup.

#let poster = json(bytes(sys.inputs.poster))
#let on-screen = sys.inputs.format == "png"
#let direction = if poster.right_to_left { rtl } else { ltr }

// As in static/css/site.css.
#let deep = rgb("#123a2e")
#let ink = rgb("#1c2a24")
#let muted = rgb("#48554d")
#let hairline = rgb("#d9cfb8")
#let wash = rgb("#efe8d8")
#let cream = rgb("#f8f4ea")
#let on-deep-muted = rgb("#cddcd3")
#let accent = rgb(poster.accent_on_light)
#let accent-on-deep = rgb(poster.accent_on_dark)

#let scripts = ("Arabic", "Bengali", "Devanagari", "Gujarati", "Malayalam", "Tamil")
#let sans = ("Noto Sans", ..scripts.map(script => "Noto Sans " + script))
#let urdu = poster.language == "ur"
#let serif = ("Noto Serif", ..if urdu { ("Noto Nastaliq Urdu",) }, ..sans.slice(1), "Noto Sans")

#let bold = text.with(weight: 600)

// On one line, made smaller if it is too wide.
#let squeeze(width, body) = context {
  let natural = measure(body).width
  text(size: 1em * calc.min(1, 0.995 * (width / calc.max(natural, 1pt))), body)
}

// In as many lines as it needs, made smaller until they are no higher than `height`.
#let shrink(height, body) = layout(room => {
  let size = 1em
  for _ in range(40) {
    if measure(text(size, body), width: room.width).height <= height { break }
    size *= 0.93
  }
  text(size, body)
})

#let svg(view-box, shapes, ..options) = image(
  bytes("<svg xmlns='http://www.w3.org/2000/svg' viewBox='" + view-box + "'>" + shapes + "</svg>"),
  ..options,
)
#let _inside(file) = read(file).match(regex("(?s)<svg[^>]*>(.*)</svg>")).captures.first()
#let _icons = _inside("/templates/pages/parts/icons.html")
#let lattice = _inside("/static/pages/lattice.svg")

#let icon(name, colour, size) = svg(
  "0 0 24 24",
  _icons + "<use href='#i-" + name + "' fill='none' stroke='" + colour.to-hex()
    + "' stroke-width='1.5' stroke-linecap='round' stroke-linejoin='round'/>",
  width: size,
)
