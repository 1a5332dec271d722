#import "frame.typ": *

// Typst fills one column before the next, so a short list is given only the height that its half needs.
#let two-columns(count, body) = if count > 70 { columns(2, gutter: 7mm, body) } else {
  layout(area => {
    let half = measure(body, width: (area.width - 7mm) / 2).height / 2 + 3em.to-absolute()
    block(height: if half < sheet.height * 0.55 { half } else { auto }, columns(2, gutter: 7mm, body))
  })
}

#let lettered(part, note, groups, entry) = chapter(part, ragged({
  remark(note)
  set text(size: 0.92em)
  set par(hanging-indent: 1em, spacing: 0.5em)
  two-columns(groups.map(group => group.entries.len()).sum(), for group in groups {
    block(above: 1.3em, below: 0.65em, sticky: true, text(font: display, weight: "semibold", fill: brand, group.letter))
    group.entries.map(entry).join()
  })
}))

#let page-index(part, note, groups) = lettered(part, note, groups, entry => {
  let pages = entry.pages.map(((number, is-marked)) => text(weight: if is-marked { "bold" } else { "regular" }, page-of(abstract-label(number))))
  par(entry.name + h(0.4em) + " " + pages.join(", "))
})

#let participants(part, note, groups) = lettered(part, note, groups, entry => block(spacing: 0.8em, breakable: false, {
  entry.name
  if entry.affiliation != "" { block(above: 0.45em, text(size: 0.9em, aside(entry.affiliation))) }
}))

// Logos of any shape cover about the same area, and a row's names are level.
#let sponsors(part, entries) = chapter(part, ragged({
  let logo(sponsor) = if sponsor.logo != none { layout(area => {
    let natural = measure(image(sponsor.logo))
    let shape = natural.width / natural.height
    image(sponsor.logo, width: calc.min(area.width * 0.9, sheet.width * 0.15 * calc.min(calc.sqrt(shape), shape * 1.1)), alt: sponsor.name)
  }) }
  let name(sponsor) = {
    let words = text(font: display, size: if sponsor.logo == none { 1.2em } else { 0.9em }, sponsor.name)
    if sponsor.url == none { words } else { link(sponsor.url, words) }
  }
  for row in entries.chunks(if entries.len() > 3 { 2 } else { 1 }) {
    let cells(sponsor) = if sponsor.logo == none { (name(sponsor), none) } else { (logo(sponsor), name(sponsor)) }
    block(above: 2.6em, breakable: false, grid(
      columns: (1fr,) * row.len(), column-gutter: 2em, row-gutter: 0.9em,
      align: (_, y) => axis + if y == 0 { horizon } else { top },
      ..row.map(sponsor => cells(sponsor).first()), ..row.map(sponsor => cells(sponsor).last()),
    ))
  }
}))
