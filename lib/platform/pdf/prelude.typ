// The text settings that every document shares, and what lib/core/markup/typst.ts calls for running text.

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

#let reference-list(title, entries) = {
  section(1, title)
  set text(size: 0.9em)
  enum(numbering: "[1]", indent: 0pt, spacing: 0.7em, tight: false, ..entries)
}

// A theorem or a proof. The head of either is part of its first paragraph.
#let statement(slanted, body) = block(above: 1.15em, below: 1.15em, width: 100%, {
  set par(first-line-indent: 0pt)
  set text(style: if slanted { "italic" } else { "normal" })
  show emph: it => if slanted { text(style: "normal", it.body) } else { it }
  body
})
#let statement-head(words) = text(style: "normal", words)
#let proof-end = h(1fr) + box(width: 0.55em, height: 0.55em, stroke: 0.4pt)

#let listing(code) = block(above: 1.05em, below: 1.05em, width: 100%, {
  set par(justify: false)
  raw(block: true, code)
})

#let text-note(number, body) = footnote(numbering: _ => number, body)
