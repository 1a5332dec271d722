// What lib/core/markup/typst.ts calls, and the text settings that every document shares.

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
  show selector.or(list, enum, quote, raw.where(block: true)): set block(above: 1.05em, below: 1.05em)
  show quote: it => block(inset: (x: 1.6em), text(size: 0.95em, it.body))
  body
}

#let math-text(words, ..style) = text(font: serif, ..style, words)
#let coloured(colour, body) = text(fill: colour, body)
#let framed(body) = box(stroke: 0.4pt, inset: (x: 3pt), outset: (y: 4pt), $display(body)$)

#let broken(source) = highlight(fill: rgb("#fde8e4"), raw(source))

#let section(level, title) = block(
  above: if level == 1 { 1.5em } else { 1.2em }, below: 0.75em, sticky: true,
  {
    set par(justify: false)
    set text(hyphenate: false)
    let styled = if level == 1 { text(weight: "bold", size: 1.05em, title) } else if level == 2 { text(weight: "bold", style: "italic", title) } else { emph(title) }
    [#block(styled)<section-title>]
  },
)

#let shown(body) = math.equation(block: true, body)

// The pieces of a formula between which a line may end: before a sign that is in no brackets.
#let terms(formula) = {
  let (found, depth) = (((),), 0)
  for atom in formula.at("children", default: (formula,)) {
    let sign = atom.at("text", default: none)
    if depth == 0 and sign in "+−=<>≤≥≈⊂⊆∪∀⇒⇔".clusters() and found.last() != () { found.push(()) }
    if sign in ("(", "[", "{") { depth += 1 } else if sign in (")", "]", "}") { depth = calc.max(depth - 1, 0) }
    found.last().push(atom)
  }
  found.map(atoms => atoms.join())
}

// A row of one cell as several, of which the last bears the number.
#let wrapped(row, width) = {
  let lines = ()
  for term in terms(row.cells.first().body) {
    if lines == () { lines.push(term) }
    else if measure(shown(lines.last() + term)).width <= width { lines.last() += term }
    else { lines.push(h(2em) + math.class("normal", sym.zws) + term) }
  }
  lines.enumerate(start: 1).map(((index, line)) => (
    cells: (shown(line),), anchor: if index == 1 { row.anchor }, tag: if index == lines.len() { row.tag },
  ))
}

// Rows of aligned cells, each row with its own number. What is too wide is set a little smaller, or else broken
// into lines, or else set as small as it must be, with the number below it.
#let equation(columns, rows) = block(above: 1.05em, below: 1.05em, width: 100%, layout(area => {
  let (columns, rows) = (columns, rows)
  let cell-widths(rows) = rows.map(row => row.cells.map(cell => measure(shown(cell.body)).width))
  let column-widths(widths) = range(columns.len()).map(column => calc.max(..widths.map(row => row.at(column))))
  let tag-width(row) = if row.tag == none { 0pt } else { measure(math-text(row.tag)).width }
  let margin = calc.max(..rows.map(tag-width))
  let beside = area.width - if margin > 0pt { margin + 0.8em.to-absolute() } else { 0pt }
  let widths = cell-widths(rows)
  if columns.len() == 1 and column-widths(widths).sum() * 0.9 > beside {
    (columns, rows) = ((left,), rows.map(row => wrapped(row, beside)).flatten())
    widths = cell-widths(rows)
  }
  let widest = column-widths(widths)
  let total = widest.sum()
  let is-beside = total * 0.75 <= beside
  let room = if is-beside { beside } else { area.width }
  let ratio = if total <= room { 1 } else { room / total }
  let indent = calc.min((area.width - total * ratio) / 2, room - total * ratio)
  for (row, own) in rows.zip(widths) {
    let formula = h(indent) + for (cell, side, width, column) in row.cells.zip(columns, own, widest) {
      let spare = (column - width) * ratio
      let before = if side == left { 0pt } else if side == right { spare } else { spare / 2 }
      h(before) + if ratio < 1 { text(size: ratio * 1em, cell.body) } else { cell.body } + h(spare - before)
    }
    let tag = if row.tag != none { box(math-text(row.tag)) }
    let rest = area.width - indent - total * ratio
    block(spacing: 0.7em, breakable: false, width: 100%, {
      row.anchor
      shown(formula + if is-beside { h(rest - tag-width(row)) + tag } else { h(rest) })
      if not is-beside and tag != none { block(above: 0.5em, width: 100%, align(right, tag)) }
    })
  }
}))

#let caption(label, body) = {
  set text(size: 0.9em)
  set par(first-line-indent: 0pt)
  align(center, block(align(start, [#text(weight: "bold", label)#h(0.5em)#body])))
}

// A table that is too wide loses its padding first and then its size. Where that would be too small to read, it is turned.
#let data-table(columns, rows, caption) = block(above: 1.4em, below: 1.4em, width: 100%, breakable: rows.len() > 18, layout(area => {
  set par(justify: false, first-line-indent: 0pt)
  let drawn(ratio, padding) = text(size: 0.9em * ratio, number-width: "tabular", table(
    columns: columns.len(), align: columns, stroke: none, inset: (x: padding, y: 0.38em),
    table.hline(stroke: 0.7pt), table.header(..rows.first()), table.hline(stroke: 0.35pt),
    ..rows.slice(1).flatten(), table.hline(stroke: 0.7pt),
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
  if columns.len() < 7 and rows.flatten().any(cell => measure(cell).width > area.width / 3) { return captioned(drawn(0.95, loose)) }
  let length = calc.min(natural * 1.15, area.height * 0.95)
  let turned = block(width: length, within(length))
  let is-turned = area.width / natural * 0.9em.to-absolute() < 6pt and length > area.width * 1.2 and measure(turned).height <= area.width
  if is-turned { align(center, rotate(-90deg, reflow: true, turned)) } else { within(area.width) }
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
