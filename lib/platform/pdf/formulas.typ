// What lib/core/markup/math/typst calls, and the layout of displayed formulas.

#let math-text(words, ..style) = text(font: serif, ..(style: "normal", ..style.named()), words)
#let coloured(colour, body) = text(fill: colour, body)
#let resized(size, body) = text(size: size, body)
// For signs that have no bold form in any font.
#let heavy(body) = text(stroke: 0.035em, body)

// A formula in a box that is exactly as high and deep as its ink.
#let tight(body) = box({
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0pt, first-line-indent: 0pt, justify: false)
  body
})
// Needs context.
#let extent(body) = {
  let (width, height) = measure(tight(body))
  let mast = 100pt
  let depth = calc.max(0pt, measure(tight(body + box(height: mast))).height - mast)
  (width: width, above: height - depth, below: depth)
}
// A box on the baseline with `body` drawn at `x`, whether it fits or not.
#let framing(body, size, width: 0pt, above: 0pt, below: 0pt, x: 0pt, raise: 0pt, behind: none) = box(
  width: width, height: above + below, baseline: below,
  {
    behind
    place(top + left, dx: x, dy: above - size.above - raise, box(width: size.width + 1pt, align(left, tight(body))))
  },
)

#let shifted(body, overlap: none, top: true, bottom: true, raise: 0pt) = context {
  let size = extent(body)
  let raise = raise.to-absolute()
  framing(
    body, size, raise: raise,
    width: if overlap == none { size.width } else { 0pt }, x: if overlap == none { 0pt } else { -overlap * size.width },
    above: if top { calc.max(0pt, size.above + raise) } else { 0pt },
    below: if bottom { calc.max(0pt, size.below - raise) } else { 0pt },
  )
}

#let surrounded(body, margins, draw) = context {
  let size = extent(body)
  let (left, right, up, down) = margins.map(margin => margin.to-absolute())
  let (width, above, below) = (size.width + left + right, size.above + up, size.below + down)
  framing(body, size, width: width, above: above, below: below, x: left, behind: place(draw(width, above + below)))
}

#let shaded(fill, border, body) = surrounded(body, (0.3em,) * 4, (w, h) => rect(
  width: w, height: h, fill: fill, stroke: if border != none { 0.4pt + border },
))

#let enclosed(kind, body) = {
  let path(..points) = place(curve(stroke: 0.4pt, curve.move(points.pos().first()), ..points.pos().slice(1).map(curve.line)))
  let segment(w, y) = path((0pt, y - 1.5pt), (0pt, y + 1.5pt), (0pt, y), (w, y), (w, y - 1.5pt), (w, y + 1.5pt))
  if kind == "box" { shaded(none, black, body) }
  else if kind == "mirror" { box(scale(x: -100%, tight(body))) }
  else if kind == "circle" { surrounded(body, (0.25em,) * 4, (w, h) => ellipse(width: w, height: h, stroke: 0.4pt)) }
  else if kind == "actuarial" { surrounded(body, (0.05em, 0.15em, 0.15em, 0.05em), (w, h) => path((0pt, 0pt), (w, 0pt), (w, h))) }
  else if kind == "phasorangle" { surrounded(body, (0.6em, 0.05em, 0.1em, 0.2em), (w, h) => path((5pt, 0pt), (0.5pt, h), (w, h))) }
  else if kind == "segment-above" { surrounded(body, (0em, 0em, 0.4em, 0em), (w, h) => segment(w, 1.5pt)) }
  else if kind == "segment-below" { surrounded(body, (0em, 0em, 0em, 0.4em), (w, h) => segment(w, h - 1.5pt)) }
  else { surrounded(body, (0em,) * 4, (w, h) => path((0pt, h / 2), (w, h / 2))) }
}

// An array with rules, centred on the axis. `vertical` and `horizontal` name the rule at each edge of a cell.
#let ruled-array(columns, rows, vertical, horizontal) = context {
  let rule(name) = if name != "none" { stroke(thickness: 0.4pt, dash: name) }
  let level(cells) = {
    let sizes = cells.map(extent)
    let above = calc.max(0.7em.to-absolute(), ..sizes.map(size => size.above))
    let below = calc.max(0.2em.to-absolute(), ..sizes.map(size => size.below))
    cells.zip(sizes).map(((cell, size)) => block(framing(cell, size, width: size.width, above: above, below: below), height: above + below))
  }
  let drawn = grid(
    columns: columns.len(), align: columns, inset: (x: 0.5em, y: 0.2em),
    ..vertical.enumerate().map(((x, name)) => grid.vline(x: x, stroke: rule(name))),
    ..horizontal.enumerate().map(((y, name)) => grid.hline(y: y, stroke: rule(name))),
    ..rows.map(level).flatten(),
  )
  let (width, height) = measure(drawn)
  box(width: width, height: height, baseline: height / 2 - 0.25em, place(top + left, drawn))
}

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
    cells: (shown(line),), anchor: if index == 1 { row.anchor }, before: if index == 1 { row.before },
    tag: if index == lines.len() { row.tag },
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
    if row.before != none { block(spacing: 0.9em, sticky: true, row.before) }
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
