// What lib/markup/typst.ts calls, and the text settings that every document shares.

#let serif = (
  "Libertinus Serif", "Noto Serif", "Noto Serif SC", "Noto Sans KR", "Noto Naskh Arabic", "Noto Sans Devanagari",
  "Noto Sans Thai", "New Computer Modern Math", "DejaVu Sans Mono",
)
#let muted = luma(85)

#let base-text(lang: "en", body) = {
  // No fallback to the machine's fonts: a book must come out the same everywhere.
  set text(font: serif, fallback: false, lang: lang)
  show math.equation: set text(font: ("New Computer Modern Math", ..serif), weight: 400)
  show raw: set text(font: ("DejaVu Sans Mono", ..serif))
  set list(indent: 0.6em, spacing: 0.75em)
  set enum(indent: 0.6em, spacing: 0.75em)
  body
}

#let math-text(words, ..style) = text(font: serif, ..style, words)
#let coloured(colour, body) = text(fill: colour, body)
#let framed(body) = box(stroke: 0.4pt, inset: (x: 3pt), outset: (y: 4pt), $display(body)$)

#let broken(source) = highlight(fill: rgb("#fde8e4"), raw(source))

// Shrinks what is wider than the column.
#let fit(body, width) = {
  let natural = measure(body).width
  if natural <= width { body } else { scale(width / natural * 100%, reflow: true, box(width: natural, body)) }
}

#let section(level, title) = block(
  above: if level == 1 { 1.5em } else { 1.2em }, below: 0.75em, sticky: true,
  {
    set par(justify: false)
    set text(hyphenate: false)
    let styled = if level == 1 { text(weight: "bold", size: 1.05em, title) } else if level == 2 { text(weight: "bold", style: "italic", title) } else { emph(title) }
    [#block(styled)<section-title>]
  },
)

// Rows of aligned cells, each row with its own number. A number that does not fit beside its row goes below it.
#let equation(columns, rows) = block(above: 1.05em, below: 1.05em, width: 100%, layout(area => {
  let shown(body) = math.equation(block: true, body)
  let widths = rows.map(row => row.cells.map(cell => measure(shown(cell.body)).width))
  let widest = range(columns.len()).map(column => calc.max(..widths.map(row => row.at(column))))
  let total = widest.sum()
  for (row, own) in rows.zip(widths) {
    let formula = shown(for (cell, side, width, room) in row.cells.zip(columns, own, widest) {
      let spare = room - width
      let before = if side == left { 0pt } else if side == right { spare } else { spare / 2 }
      h(before) + cell.body + h(spare - before)
    })
    let needed = if row.tag == none { 0pt } else { measure(row.tag).width + 0.8em.to-absolute() }
    block(spacing: 0.7em, breakable: false, width: 100%, {
      row.anchor
      if total + needed <= area.width or row.tag == none {
        let centred = total + 2 * needed <= area.width
        grid(
          columns: (if centred { needed } else { 0pt }, 1fr, needed), align: (left, center + horizon, right + horizon),
          none, fit(formula, area.width - needed + 0.1pt), row.tag,
        )
      } else {
        stack(spacing: 0.5em, align(center, fit(formula, area.width)), align(right, row.tag))
      }
    })
  }
}))

#let caption(label, body) = {
  set text(size: 0.9em)
  set par(first-line-indent: 0pt)
  align(center, block(align(start, [#text(weight: "bold", label)#h(0.5em)#body])))
}

#let data-table(columns, rows, caption) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: rows.len() > 18, layout(area => {
  set par(justify: false, first-line-indent: 0pt)
  let drawn(size) = text(size: size, number-width: "tabular", table(
    columns: columns.len(), align: columns, stroke: none, inset: (x: 0.55em, y: 0.38em),
    table.hline(stroke: 0.7pt), table.header(..rows.first()), table.hline(stroke: 0.35pt),
    ..rows.slice(1).flatten(), table.hline(stroke: 0.7pt),
  ))
  let natural = measure(drawn(0.9em)).width
  // Prose in cells can wrap; columns of figures can only shrink.
  let wraps = rows.flatten().any(cell => measure(cell).width > area.width / 3)
  let ratio = if natural <= area.width { 1 } else if wraps and columns.len() < 7 { 0.95 } else { area.width / natural * 0.99 }
  if caption != none { block(below: 0.7em, sticky: true, width: 100%, caption) }
  align(center, drawn(0.9em * ratio))
}))

#let pictures(images, caption) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: false, layout(area => {
  let across = calc.min(images.len(), 3)
  let room = (area.width - 8pt * (across - 1)) / across
  let placed(entry) = if "missing" in entry { broken(entry.missing) } else {
    let natural = measure(image(entry.path))
    image(entry.path, alt: entry.alt, width: calc.min(natural.width, room, 240pt * (natural.width / natural.height)))
  }
  align(center, grid(columns: across, gutter: 8pt, align: center + bottom, ..images.map(placed)))
  if caption != none { block(above: 0.8em, width: 100%, caption) }
}))

#let reference-list(title, entries) = {
  section(1, title)
  set text(size: 0.9em)
  enum(numbering: "[1]", indent: 0pt, spacing: 0.7em, tight: false, ..entries)
}
