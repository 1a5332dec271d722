// Each function takes one dictionary of ready-made strings and sets one whole document.
#import "prelude.typ": *

#let sheet(d, margin: 22mm, flipped: false, body) = {
  set document(title: d.title, date: none)
  set page(paper: d.paper, margin: margin, flipped: flipped)
  set text(size: 11pt, hyphenate: false)
  base-text(lang: d.lang, body)
}
#let accent(d) = {
  let (lightness, chroma, hue, ..) = oklch(rgb(d.accent)).components()
  rgb(oklch(calc.min(lightness, 45%), calc.min(chroma, 0.14), hue))
}
#let eyebrow(words) = text(size: 8.5pt, fill: muted, tracking: 0.06em, upper(words))
#let stacked(lines) = lines.join(linebreak())
#let when(event) = (event.place, event.days).filter(part => part != "").join(" · ")
#let facts(rows) = grid(columns: (auto, 1fr), column-gutter: 1.2em, row-gutter: 0.7em, ..rows.map(((name, value)) => (text(fill: muted, name), value)).flatten())

// The largest size, down from `size`, at which the text fits the box and no word sticks out of it.
#let fitted(body, width, height, size, words: ()) = context {
  let at(size) = block(width: width, { set par(leading: 0.42em); text(size: size, body) })
  let fits(size) = measure(at(size)).height <= height and words.all(word => measure(text(size: size, word)).width <= width)
  let chosen = size
  while chosen > 4pt and not fits(chosen) { chosen *= 0.92 }
  at(chosen)
}
#let fitted-text(words, width, height, size, style: it => it) = fitted(style(words), width, height, size, words: words.replace("-", "- ").split(" ").map(style))

#let bill(d) = sheet(d, {
  set text(number-width: "tabular")
  grid(columns: (1fr, 1fr), column-gutter: 2em, text(size: 24pt, fill: accent(d), d.title), facts(d.facts))
  v(10mm)
  grid(columns: (1fr, 1fr), column-gutter: 2em, ..d.parties.map(party => stacked((eyebrow(party.label), strong(party.name), ..party.lines))))
  v(8mm)
  par(d.subject)
  v(3mm)
  let summed((name, amount), style: it => it) = (table.cell(colspan: 4, align: right, style(name)), style(amount))
  table(
    columns: (1fr, auto, auto, auto, auto), align: (left, right, right, right, right), stroke: none, inset: (x: 0.5em, y: 0.55em),
    table.hline(stroke: 0.7pt), table.header(..d.columns.map(eyebrow)), table.hline(stroke: 0.35pt),
    ..d.rows.flatten(), table.hline(stroke: 0.35pt),
    ..d.taxes.map(summed.with(style: text.with(fill: muted))).flatten(),
    ..summed(d.total, style: strong), table.hline(stroke: 0.7pt),
    ..d.payments.map(summed).flatten(),
    ..if d.balance != none { summed(d.balance, style: strong) },
  )
  v(6mm)
  let notes = for note in d.notes { block(below: 1.3em, text(size: 10pt, stacked(note.split("\n")))) }
  if d.qr == none { notes } else {
    let code = align(center, { image("qr.svg", width: 34mm, alt: d.qr); block(above: 0pt, text(size: 8.5pt, fill: muted, d.qr)) })
    block(breakable: false, grid(columns: (1fr, 38mm), column-gutter: 6mm, notes, code))
  }
})

#let ticket(d) = sheet(d, block(stroke: 0.5pt + muted, radius: 3mm, inset: 9mm, width: 100%, {
  eyebrow(d.title)
  block(above: 0.9em, text(size: 17pt, fill: accent(d), d.event.name))
  block(above: 1em, text(fill: muted, when(d.event)))
  v(4mm)
  grid(
    columns: (1fr, 58mm), column-gutter: 6mm,
    {
      v(5mm)
      layout(area => fitted-text(d.name, area.width, 24mm, 22pt, style: strong))
      block(d.affiliation)
      v(2mm)
      list(indent: 0pt, ..d.items)
    },
    align(center, { image("qr.svg", width: 58mm, alt: d.title); block(above: 0pt, raw(d.reference)) }),
  )
  v(3mm)
  text(size: 10pt, fill: muted, d.hint)
}))

#let signed(d, width) = block(breakable: false, {
  if d.hasSignature { block(below: 1mm, image("signature.png", width: width, height: 18mm, fit: "contain", alt: d.signature.join(", ", default: d.title))) } else { v(14mm) }
  line(length: width, stroke: 0.4pt)
  stacked(d.signature)
})

#let letter(d) = sheet(d, margin: 25mm, {
  block(text(size: 16pt, fill: accent(d), d.event.name))
  text(size: 10pt, fill: muted, stacked((when(d.event), ..d.sender)))
  align(right, d.date)
  v(4mm)
  block(below: 1.4em, text(size: 13pt, strong(d.title)))
  set par(justify: true, spacing: 1.3em)
  for words in d.opening { par(words) }
  pad(x: 8mm, y: 2mm, facts(d.facts))
  for words in d.closing { par(words) }
  signed(d, 60mm)
})

#let certificate(d) = sheet(d, margin: 14mm, flipped: true, block(width: 100%, height: 100%, stroke: 0.8pt + accent(d), inset: 12mm, {
  let width = 210mm
  align(center, block(height: 118mm, align(horizon, stack(
    spacing: 7mm,
    text(size: 30pt, fill: accent(d), d.title), 14mm,
    text(size: 13pt, fill: muted, d.certifies),
    fitted-text(d.name, width, 16mm, 28pt, style: strong),
    text(size: 13pt, fill: muted, d.deed),
    ..if d.talk != none { (fitted(emph(d.talk), width, 17mm, 18pt), text(size: 13pt, fill: muted, d.at)) },
    fitted-text(d.event.name, width, 14mm, 18pt),
    text(size: 13pt, when(d.event)),
  ))))
  place(bottom + left, signed(d, 65mm))
  place(bottom + right, grid(
    columns: 2, column-gutter: 2mm, align: right + horizon,
    block(width: 130mm, text(size: 8.5pt, fill: muted, stacked((d.verify, link(d.link))))),
    image("qr.svg", width: 26mm, alt: d.verify),
  ))
}))

// Eight of 90 × 60 mm on A4, and six of 4 × 3 in on Letter: the usual sizes of holders.
#let badges(d) = {
  let (width, height, down) = if d.paper == "a4" { (90mm, 60mm, 4) } else { (4in, 3in, 3) }
  let inner = width - 12mm
  let badge(one) = block(width: width, height: height, inset: 6mm, {
    place(top + center, fitted-text(d.event.name, inner, 7mm, 10pt, style: text.with(fill: accent(d))))
    place(horizon + center, stack(
      spacing: 4mm,
      fitted-text(one.name, inner, height * 0.29, 26pt, style: strong),
      ..if one.detail != "" { (fitted-text(one.detail, inner, 8mm, 11pt),) },
    ))
    place(bottom + center, eyebrow(one.part))
  })
  sheet(d, margin: 0pt, for group in d.badges.chunks(2 * down) {
    pagebreak(weak: true)
    let cells = group.map(badge) + (none,) * (2 * down - group.len())
    place(center + horizon, grid(columns: (width,) * 2, rows: (height,) * down, stroke: 0.25pt + luma(190), ..cells))
  })
}
