#import "frame.typ": *

#let raised(body) = super(typographic: false, text(style: "normal", body))

#let abstract-text(details, body) = {
  set text(lang: details.lang)
  let marked = details.authors.any(author => author.marks.len() > 0)
  let signed(author) = box({
    if author.presents { underline(stroke: 0.4pt, offset: 0.2em, author.name) } else { author.name }
    if author.marks.len() > 0 { raised(author.marks.map(str).join(",")) }
  })
  ragged(abstract-head(
    details.when, details.where,
    [#heading(level: 2, details.title)#abstract-label(details.number)],
    {
      par(leading: 0.6em, {
        details.authors.map(signed).join(", ")
        if details.funding != none { footnote(numbering: _ => "*", details.funding) }
      })
    },
    {
      for (index, name) in details.affiliations.enumerate(start: 1) {
        block(spacing: 0.6em, aside(if marked { raised(str(index)) + h(0.15em) } + name))
      }
      if details.addresses.len() > 0 {
        block(above: 0.9em, text(fill: muted, details.addresses.map(address => box(link("mailto:" + address, address))).join(", ")))
      }
    },
  ))
  if details.keywords != none {
    block(below: 1.4em, sticky: true, ragged(text(size: 0.9em)[#text(font: display, weight: "semibold", details.keywords.first())#h(0.5em)#details.keywords.last()]))
  }
  body
  for speaker in details.speakers {
    block(above: 1.8em, width: 100%, breakable: speaker.photo == none, stroke: (top: hairline), inset: (top: 1em), {
      set text(size: 0.9em)
      let words = [#block(below: 0.8em, sticky: true, text(fill: brand, tag(speaker.name)))#speaker.biography]
      if speaker.photo == none { words } else { grid(columns: (24mm, 1fr), column-gutter: 1.2em, image(speaker.photo, width: 100%, alt: speaker.name), words) }
    })
  }
  if details.source != none { block(above: 2em, width: 100%, stroke: (top: hairline), inset: (top: 0.8em), ragged(text(size: 0.8em, aside(details.source)))) }
}

#let abstract(details, body) = {
  let mark = (number: details.number, isPaper: false)
  if look.isBare {
    page(footer: [#metadata(mark)<leaf>], abstract-text(details, body))
  } else {
    leaves(details.head, opener: abstract-label(details.number), mark: mark, abstract-text(details, body))
  }
}

// A page of another PDF, with its links laid over it again.
#let foreign-page(path, leaf, factor) = {
  let unit = factor * 1pt
  box(width: leaf.width * unit, height: leaf.height * unit, {
    place(top + left, image(path, format: "pdf", page: leaf.page, width: leaf.width * unit, height: leaf.height * unit, fit: "contain"))
    for area in leaf.links {
      let spot = box(width: area.width * unit, height: area.height * unit)
      place(top + left, dx: area.x * unit, dy: area.y * unit, if "url" in area { link(area.url, spot) } else {
        context link((page: here().page() + area.pagesOn, x: 0pt, y: area.top * unit), spot)
      })
    }
  })
}

// Pages that were set elsewhere: a full paper, or an abstract of a long book. With `title`, they stand for the abstract.
#let bound(number, head, title, path, pages, is-paper) = leaves(
  head, opener: if not is-paper { abstract-label(number) }, mark: (number: number, isPaper: is-paper),
  ..if is-paper { (header-ascent: 50%, footer-descent: 50%) },
  for (index, leaf) in pages.enumerate() {
    if index > 0 { colbreak() }
    if index == 0 and title != none {
      show heading: none
      place[#heading(level: 2, title)#abstract-label(number)]
    }
    block(width: 100%, height: 100%, if is-paper {
      place(center + horizon, foreign-page(path, leaf, 0.87 * calc.min(sheet.width.pt() / leaf.width, sheet.height.pt() / leaf.height)))
    } else {
      place(top + left, dx: -sheet.inside, dy: -sheet.top, foreign-page(path, leaf, 1))
    })
  },
)
