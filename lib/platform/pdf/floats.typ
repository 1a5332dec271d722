// What lib/core/markup/typst.ts calls for tables, figures and algorithms.

#let caption(label, body) = {
  set text(size: 0.9em)
  set par(first-line-indent: 0pt)
  align(center, block(align(start, [#text(weight: "bold", label)#h(0.5em)#body])))
}

// A table that is too wide loses its padding first and then its size. Where that would be too small to read, it is turned.
#let data-table(columns, head, rows, caption) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: rows.len() > 18, layout(area => {
  set par(justify: false, first-line-indent: 0pt)
  let drawn(ratio, padding) = text(size: 0.9em * ratio, number-width: "tabular", table(
    columns: columns.len(), align: columns, stroke: none, inset: (x: padding, y: 0.38em),
    table.hline(stroke: 0.7pt), table.header(..rows.slice(0, head).flatten()), table.hline(stroke: 0.35pt),
    ..rows.slice(head).flatten(), table.hline(stroke: 0.7pt),
  ))
  let captioned(body) = {
    if caption != none { block(below: 0.7em, sticky: true, width: 100%, caption) }
    align(center, body)
  }
  let (loose, tight) = (0.55em, 0.3em)
  let natural = measure(drawn(1, tight)).width
  let within(width) = {
    let spare = (width * 0.99 - natural) / (2 * columns.len())
    captioned(if spare >= 0pt { drawn(1, tight + calc.min(spare, ((loose - tight) * 0.9).to-absolute())) } else { drawn(width * 0.99 / natural, tight) })
  }
  if natural <= area.width { return within(area.width) }
  // Prose in cells can wrap; columns of figures can only shrink.
  if columns.len() < 7 and rows.flatten().any(cell => cell.func() != table.cell and measure(cell).width > area.width / 3) { return captioned(drawn(0.95, loose)) }
  let length = calc.min(natural * 1.15, area.height * 0.95)
  let turned = block(width: length, within(length))
  let is-turned = area.width / natural * 0.9em.to-absolute() < 6pt and length > area.width * 1.2 and measure(turned).height <= area.width
  if is-turned { align(center, rotate(-90deg, reflow: true, turned)) } else { within(area.width) }
}))

#let pictures(images, caption) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: false, layout(area => {
  let across = calc.min(images.len(), 3)
  let room = (area.width - 8pt * (across - 1)) / across
  let tallest = calc.min(240pt, 420pt / calc.ceil(images.len() / across))
  let placed(entry) = if "missing" in entry { broken(entry.missing) } else {
    let natural = measure(image(entry.path))
    image(entry.path, alt: entry.alt, width: calc.min(natural.width, room, tallest * (natural.width / natural.height)))
  }
  let has-captions = images.any(entry => entry.caption != none)
  let cells = images.chunks(across).map(row => {
    let filled(cells) = cells + ([],) * (across - cells.len())
    filled(row.map(placed)) + if has-captions { filled(row.map(entry => grid.cell(align: top, [#entry.caption]))) }
  })
  align(center, grid(columns: if has-captions { (1fr,) * across } else { across }, gutter: 8pt, align: center + bottom, ..cells.flatten()))
  if caption != none { block(above: 0.8em, width: 100%, caption) }
}))

#let algorithm(lines, title) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: lines.len() > 25, stroke: (y: 0.7pt), inset: (y: 0.55em), {
  set par(justify: false, first-line-indent: 0pt)
  show align: it => it.body
  if title != none { block(width: 100%, sticky: true, below: 0.55em, inset: (bottom: 0.55em), stroke: (bottom: 0.35pt), title) }
  set text(size: 0.95em)
  grid(
    columns: (auto, 1fr), column-gutter: 0.7em, row-gutter: 0.6em,
    ..lines.map(line => (
      grid.cell(align: right, text(fill: muted, line.number)),
      pad(left: calc.min(line.depth, 10) * 1.2em, line.anchor + line.body),
    )).flatten(),
  )
})
