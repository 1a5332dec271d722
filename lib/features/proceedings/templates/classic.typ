// Centred, in one serif family, with small capitals and indented paragraphs.
#import "prelude.typ": serif, muted
#import "palette.typ": *

#let display = serif
#let axis = center
#let paragraphs = (leading: 0.6em, spacing: 0.6em, first-line-indent: 1.2em)
#let tag(body) = text(tracking: 0.05em, smallcaps(body))
#let aside(body) = text(fill: muted, style: "italic", body)
#let short-rule(colour) = line(length: 3.5em, stroke: 0.6pt + colour)

// Lines of about equal length, so that no word of a centred title is left alone on the last.
#let balanced(body) = layout(area => {
  let natural = measure(body).width
  let even = natural / calc.max(1, calc.ceil(natural / area.width)) + area.width * 0.13
  let fits = natural > area.width and even < area.width and measure(body, width: even).height <= measure(body, width: area.width).height
  block(width: if fits { even } else { 100% }, body)
})

// Ripples that spread from three points and meet.
#let artwork(width, height) = box(width: width, height: height, clip: true, fill: deep, {
  for (index, (across, down)) in chances(6).chunks(2).enumerate() {
    let (x, y) = (width * (0.14 + 0.3 * index + 0.12 * across), height * (0.22 + 0.3 * calc.rem(index, 2) + 0.25 * down))
    for ring in range(1, 25) {
      let radius = width * 0.0125 * calc.pow(ring, 1.22)
      place(dx: x - radius, dy: y - radius, circle(radius: radius, stroke: 0.45pt + shade(88%, strength: 0.5).transparentize(ring * 3.8%)))
    }
    place(dx: x - 2.2pt, dy: y - 2.2pt, circle(radius: 2.2pt, fill: white))
  }
})

#let cover-face(title, art) = {
  place(art(sheet.width, sheet.height * 0.52))
  place(bottom, block(width: 100%, height: 48%, fill: rgb("#faf7f0"), inset: (x: sheet.width * 0.11), align(center + horizon, {
    text(size: 1.2em, fill: brand, tag(title.kind))
    block(above: 1.6em, below: 1.8em, evened(text(size: title-size(title.name) * 0.92, title.name)))
    short-rule(brand)
    block(above: 1.6em, text(size: 1.2em, par(leading: 0.65em, title.when.join(linebreak()))))
  })))
}

#let title-face(title, editors, publisher) = align(center, {
  v(1fr)
  block(below: 2em, evened(text(size: title-size(title.name) * 0.82, title.name)))
  text(size: 1.25em, fill: brand, tag(title.kind))
  block(above: 2em, text(size: 1.1em, par(leading: 0.65em, title.when.join(linebreak()))))
  v(1.2fr)
  editors
  v(1.6fr)
  publisher
})

#let chapter-title(body) = block(width: 100%, below: 2.4em, inset: (top: sheet.top * 0.4), align(center, {
  text(size: 2em, body)
  block(above: 1.1em, short-rule(brand))
}))

#let part-face(title) = { v(1fr); title; v(2fr) }

#let subhead(body) = block(above: 2.1em, below: 1em, sticky: true, width: 100%, stroke: (bottom: hairline), inset: (bottom: 0.5em),
  text(size: 1.15em, fill: brand, tag(body)))

#let abstract-title(body) = block(below: 1.2em, width: 100%, balanced(text(size: 1.45em, par(leading: 0.42em, body))))

#let abstract-head(when, where, title, byline, addresses) = block(width: 100%, below: 2em, align(center, {
  if when != "" { block(below: if where == "" { 1.7em } else { 0.5em }, text(size: 0.95em, fill: brand, tag(when))) }
  if where != "" { block(below: 1.7em, text(size: 0.85em, aside(where))) }
  title
  block(below: 0.95em, byline)
  text(size: 0.84em, addresses)
}))

#let running-head(words, is-left) = align(center, text(size: 0.85em, aside(words)))
#let folio(number, is-left) = align(center, text(size: 0.88em, number))
