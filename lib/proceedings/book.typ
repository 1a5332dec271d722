#import "prelude.typ": *

// Names defined here are seen inside formulas too, so none may be one of Typst's maths functions, such as `accent`.
#let brand = state("brand", black)
#let tinted(body) = context text(fill: brand.get(), body)
#let spaced-caps(body) = text(tracking: 0.06em, smallcaps(all: true, body))
#let abstract-label(number) = label("abstract-" + str(number))
#let page-of(target) = context link(target, numbering(locate(target).page-numbering(), ..counter(page).at(target)))

// Pages that open a chapter or an abstract carry its title already, and so have no running head.
#let running-head(title) = context {
  let sheet = here().page()
  let next = query(selector(heading).after(here())).at(0, default: none)
  if next != none and next.location().page() == sheet { return }
  let current = query(selector(<running>).before(here())).at(-1, default: none)
  set text(size: 8.5pt, fill: muted)
  set par(justify: false)
  if calc.even(sheet) or current == none { emph(title) } else { align(right, emph(current.value)) }
}

#let folio = context {
  set text(size: 9pt, fill: muted)
  align(if calc.even(here().page()) { left } else { right }, counter(page).display())
}

#let book(settings, body) = {
  set document(title: settings.title)
  set page(
    width: 170mm, height: 240mm, margin: (inside: 24mm, outside: 21mm, top: 25mm, bottom: 25mm),
    numbering: "i", header: running-head(settings.title), footer: folio,
  )
  set text(size: 10.5pt)
  set par(justify: true, leading: 0.6em, spacing: 0.6em, first-line-indent: 1.2em)
  set footnote.entry(separator: line(length: 20%, stroke: 0.4pt), indent: 0pt)
  show heading: set par(justify: false)
  show heading: set text(hyphenate: false)
  show heading.where(level: 1): it => block(below: 2em, text(size: 22pt, weight: "regular", tinted(it.body)))
  show heading.where(level: 2): it => block(below: 1.1em, text(size: 15pt, weight: "regular", it.body))
  // Darkened until it reads on white, whatever colour the conference chose.
  let (lightness, chroma, hue, ..) = oklch(rgb(settings.accent)).components()
  brand.update(rgb(oklch(calc.min(lightness, 48%), chroma, hue)))
  base-text(lang: settings.lang, body)
}

#let main-matter(body) = {
  pagebreak(weak: true, to: "odd")
  set page(numbering: "1")
  counter(page).update(1)
  body
}

#let title-page(title) = page(header: none, footer: none, {
  set par(justify: false, first-line-indent: 0pt, leading: 0.45em)
  set text(hyphenate: false)
  v(1fr)
  tinted(text(size: 12pt, spaced-caps(title.kind)))
  block(above: 1.4em, below: 1.8em, text(size: 27pt, title.name))
  context line(length: 22mm, stroke: 1pt + brand.get())
  block(above: 1.8em, text(size: 13pt, stack(spacing: 0.7em, ..(title.place, title.dates).filter(it => it != ""))))
  v(2fr)
  if title.editors != none {
    text(fill: muted, spaced-caps(title.editors.first()))
    block(above: 0.8em, par(leading: 0.6em, title.editors.last()))
  }
})

#let chapter(title) = {
  pagebreak(weak: true)
  v(12mm)
  heading(level: 1, title)
  [#metadata(title)<running>]
}

#let preface(title, body) = { chapter(title); body }

#let committees(title, lists) = {
  chapter(title)
  set par(justify: false, first-line-indent: 0pt)
  for committee in lists {
    section(1, committee.name)
    grid(
      columns: (2fr, 3fr), column-gutter: 1em, row-gutter: 0.62em,
      ..committee.members.map(((name, affiliation)) => (name, text(fill: muted, size: 0.92em, affiliation))).flatten(),
    )
  }
}

#let contents(title) = {
  pagebreak(weak: true)
  v(12mm)
  heading(level: 1, outlined: false, bookmarked: true, title)
  [#metadata(title)<running>]
  set par(justify: false, first-line-indent: 0pt, leading: 0.5em)
  context for entry in query(selector(heading.where(outlined: true)).or(<contents-authors>)) {
    if entry.func() != heading {
      block(above: 0.45em, inset: (right: 3em), text(size: 0.9em, fill: muted, emph(entry.value)))
    } else {
      let is-part = entry.level == 1
      block(above: if is-part { 1.3em } else { 0.9em }, breakable: false, sticky: not is-part, text(
        weight: if is-part { "bold" } else { "regular" },
        grid(columns: (1fr, 3em), align: (left, right + bottom), link(entry.location(), entry.body), page-of(entry.location())),
      ))
    }
  }
}

#let programme(title, days) = {
  chapter(title)
  set par(justify: false, first-line-indent: 0pt, leading: 0.5em)
  set text(size: 10pt, number-width: "tabular")
  let row(time, body, page) = grid(columns: (6.2em, 1fr, 2.4em), align: (left, left, right), time, body, page)
  for day in days {
    block(above: 2.2em, below: 1em, sticky: true, width: 100%, stroke: (bottom: 0.4pt), inset: (bottom: 0.5em), text(size: 13pt, tinted(day.title)))
    for item in day.items {
      let note = if item.note != "" { text(size: 0.9em, fill: muted)[#h(0.6em)#box(item.note)] }
      let name = if item.talks.len() > 0 { strong(item.title) } else { item.title }
      block(above: 1.15em, breakable: false, sticky: item.talks.len() > 0, row(item.time, name + note, none))
      for talk in item.talks {
        let target = abstract-label(talk.number)
        block(above: 0.75em, breakable: false, row(
          text(fill: muted, talk.time),
          [#link(target, talk.title) \ #text(size: 0.9em, fill: muted, emph(talk.authors))],
          text(fill: muted, page-of(target)),
        ))
      }
    }
  }
}

#let part(title) = page(header: none, footer: none, {
  v(1fr)
  heading(level: 1, title)
  v(2fr)
})

#let abstract(details, body) = {
  pagebreak(weak: true)
  let names = details.authors.map(author => author.name)
  let marked = details.authors.any(author => author.marks.len() > 0)
  {
    set par(justify: false, first-line-indent: 0pt, leading: 0.5em)
    set text(hyphenate: false)
    if details.when != "" { block(below: 1.3em, text(size: 9pt, tinted(spaced-caps(details.when)))) }
    [#heading(level: 2, details.title)#abstract-label(details.number)]
    [#metadata(names.join(", "))<contents-authors>]
    [#metadata(if names.len() > 3 { names.first() + " et al." } else { names.join(", ") })<running>]
    block(below: 0.9em, {
      details.authors.map(author => box(author.name + if author.marks.len() > 0 { super(typographic: false, author.marks.map(str).join(",")) })).join(", ")
      if details.funding != none { footnote(numbering: _ => "∗", details.funding) }
    })
    block(below: 1.9em, {
      set text(size: 8.8pt, fill: muted, style: "italic")
      for (index, name) in details.affiliations.enumerate(start: 1) {
        block(spacing: 0.55em, if marked { super(typographic: false, text(style: "normal", str(index))) + h(0.15em) } + name)
      }
    })
  }
  body
  if details.keywords != none {
    block(above: 1.3em, text(size: 0.9em)[#strong(details.keywords.first())#h(0.5em)#details.keywords.last()])
  }
}

#let author-index(title, groups) = {
  chapter(title)
  set par(justify: false, first-line-indent: 0pt, hanging-indent: 1em, leading: 0.5em, spacing: 0.5em)
  set text(size: 9.5pt)
  columns(2, gutter: 8mm, for group in groups {
    block(above: 1.2em, below: 0.6em, sticky: true, strong(tinted(group.letter)))
    for person in group.people {
      par[#person.name#h(0.6em)#person.numbers.map(number => page-of(abstract-label(number))).join(", ")]
    }
  })
}
