// Flush left, with sans-serif headings, blocks of colour and spaced paragraphs.
#import "prelude.typ": serif, muted
#import "palette.typ": *

#let display = ("Source Sans 3", ..serif)
#let axis = left
#let paragraphs = (leading: 0.6em, spacing: 1.05em, first-line-indent: 0pt)
#let tag(body) = text(font: display, weight: "semibold", body)
#let aside(body) = text(font: display, fill: muted, size: 0.97em, body)
#let headline(size, body) = text(font: display, size: size, weight: "semibold", tracking: -0.012em, par(leading: 0.42em, body))

// Square tiles, each with a quarter of a disc.
#let artwork(width, height) = box(width: width, height: height, clip: true, fill: brand, {
  let side = width / 6
  let colours = (deep, brand, shade(62%), shade(80%, strength: 0.6), tint)
  for (index, (ground, figure, turn)) in chances(3 * 6 * calc.ceil(height / side - 0.01)).chunks(3).enumerate() {
    let below = calc.rem(index + calc.quo(index, 6) + int(ground * 2), 3)
    let disc = curve(fill: colours.at(calc.rem(below + 1 + int(figure * 4), 5)),
      curve.line((side, 0pt)), curve.cubic((side, side * 0.5523), (side * 0.5523, side), (0pt, side)), curve.close(mode: "straight"))
    place(dx: side * calc.rem(index, 6), dy: side * calc.quo(index, 6),
      box(width: side + 0.2pt, height: side + 0.2pt, fill: colours.at(below), place(rotate(90deg * int(turn * 4), disc))))
  }
})

#let cover-face(title, art) = {
  let height = sheet.width * 4 / 6
  place(bottom, art(sheet.width, height))
  place(block(width: 100%, height: sheet.height - height, fill: deep, inset: sheet.width * 0.1, {
    set text(font: display, fill: white)
    text(size: 1.3em, fill: tint, title.kind)
    block(above: 1.7em, evened(headline(title-size(title.name), title.name)))
    v(1fr)
    text(size: 1.3em, par(leading: 0.55em, title.when.join(linebreak())))
  }))
}

#let title-face(title, editors, publisher) = {
  set text(font: display)
  text(size: 1.25em, fill: brand, tag(title.kind))
  block(above: 1.6em, below: 2em, evened(headline(title-size(title.name) * 0.85, title.name)))
  text(size: 1.15em, par(leading: 0.6em, title.when.join(linebreak())))
  v(1fr)
  editors
  v(1fr)
  publisher
}

#let chapter-title(body) = block(width: 100%, below: 2.6em, stroke: (top: 3pt + brand), inset: (top: 1.2em), headline(2.1em, body))

#let part-face(title) = {
  title
  place(bottom, artwork(sheet.width - sheet.inside - sheet.outside, (sheet.width - sheet.inside - sheet.outside) / 6))
}

#let subhead(body) = block(above: 2.1em, below: 1em, sticky: true, width: 100%, fill: tint, outset: (x: 0.4em), inset: (y: 0.5em),
  text(size: 1.05em, fill: deep, tag(body)))

#let abstract-title(body) = block(below: 1.1em, width: 100%, headline(1.45em, body))

#let abstract-head(when, where, title, byline, addresses) = block(width: 100%, below: 1.9em, stroke: (top: 1pt + brand), inset: (top: 0.7em), {
  set text(font: display)
  if when != "" { block(below: 0.5em, text(size: 0.85em, fill: brand, tag(when))) }
  if where != "" { block(above: 0.5em, text(size: 0.85em, aside(where))) }
  v(0.9em)
  title
  block(below: 0.9em, byline)
  text(size: 0.84em, addresses)
})

#let running-head(words, is-left) = align(if is-left { left } else { right }, text(size: 0.8em, aside(words)))
#let folio(number, is-left) = align(if is-left { left } else { right }, text(size: 0.85em, fill: brand, tag(number)))
