#import "frame.typ": *

#let cover(title, picture) = page(margin: 0pt, ragged(leading: 0.42em, {
  let art(width, height) = if picture == none { artwork(width, height) } else { image(picture, width: width, height: height, fit: "cover") }
  cover-face(title, art)
}))

#let title-page(title, editors, publisher, logo) = {
  pagebreak(weak: true, to: "odd")
  page(ragged(leading: 0.42em, title-face(
    title,
    if editors.names.len() > 0 {
      block(below: 1em, aside(editors.label))
      par(leading: 0.65em, editors.names.join(if editors.names.len() > 8 { ", " } else { linebreak() }))
    },
    {
      if logo != none { block(below: 1em, image(logo, height: 14mm)) }
      tag(publisher)
    },
  )))
}

#let imprint(groups) = page(align(bottom, ragged(text(font: display, size: 0.84em,
  for lines in groups { block(spacing: 1.4em, lines.join(linebreak())) },
))))

#let committees(part, lists) = chapter(part, ragged(for committee in lists {
  subhead(committee.name)
  grid(
    columns: (2fr, 3fr), column-gutter: 1em, row-gutter: 0.66em,
    ..committee.members.map(((name, affiliation)) => (name, text(size: 0.92em, aside(affiliation)))).flatten().map(grid.cell.with(breakable: false)),
  )
}))

#let contents(part, entries) = chapter(part, ragged({
  let leader = box(width: 1fr, inset: (left: 0.5em), line(length: 100%, stroke: (paint: luma(130), thickness: 0.6pt, dash: (0pt, 3.5pt), cap: "round")))
  let row(target, title) = block(width: 100%, breakable: false, { block(inset: (right: 2.4em), title); line-to(target, bottom) })
  for entry in entries {
    if "group" in entry {
      block(above: 1.3em, sticky: true, text(fill: brand, tag(entry.group)))
    } else if "id" in entry {
      block(above: if entry.isApart { 1.7em } else { 1em }, sticky: entry.opens, text(font: display, weight: "semibold", row(label(entry.id), entry.title)))
    } else {
      block(above: 0.95em, breakable: false, {
        row(abstract-label(entry.number), entry.title + leader)
        block(above: 0.5em, inset: (right: 2.4em), text(size: 0.9em, aside(entry.authors)))
      })
    }
  }
}))
