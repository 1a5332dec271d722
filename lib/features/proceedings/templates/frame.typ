// Pages, running heads and page numbers. Each part sets its own heads, so that pages left blank have none, and no
// page has to search the book for its head: that would take time in the square of the book's length.
#import "prelude.typ": *
#import "settings.typ": look
#import "palette.typ": *
#import "design.typ": *

#let abstract-label(number) = label("abstract-" + str(number))
#let folio-at(spot) = numbering(spot.page-numbering(), ..counter(page).at(spot))
#let page-of(target) = context link(locate(target), folio-at(locate(target)))

// A page number at the end of a line, as a link that lies over the whole line. Typst drops a link's text until it
// knows the target, so a title inside one would be set twice, and move every later page in between.
#let line-to(target, edge) = place(edge + left, context {
  let spot = locate(target)
  link(spot, box(width: 100%, align(right, folio-at(spot))))
})

#let book(body) = {
  set document(title: look.documentTitle, author: look.authors, keywords: look.keywords)
  let sides = if look.isBare { (left: sheet.inside, right: sheet.outside) } else { (inside: sheet.inside, outside: sheet.outside) }
  set page(width: sheet.width, height: sheet.height, margin: (top: sheet.top, bottom: sheet.bottom, ..sides), numbering: "i", footer: none)
  // In a picture of several pages, Typst paints every page's white ground over the first page.
  set page(fill: none)
  set text(size: sheet.text)
  set par(justify: true, ..paragraphs)
  set footnote.entry(separator: line(length: 20%, stroke: 0.4pt), indent: 0pt)
  show heading: set text(size: sheet.text, weight: "regular")
  show heading.where(level: 1): it => ragged(chapter-title(it.body))
  show heading.where(level: 2): it => abstract-title(it.body)
  show <section-title>: set text(font: display)
  base-text(lang: look.lang, body)
}

#let main-matter(first: 1, body) = {
  pagebreak(weak: true, to: if look.size != "pocket" { "odd" })
  set page(numbering: "1")
  counter(page).update(first)
  body
}

// The page that holds `opener` shows its title already, and so has no running head.
#let leaves(head, left-head: look.head, opener: none, mark: none, ..options, body) = page(
  header: context if opener == none or locate(opener).page() != here().page() {
    let is-left = calc.even(here().page())
    ragged(running-head(if is-left { left-head } else { head }, is-left))
  },
  footer: context {
    if mark != none [#metadata((page: counter(page).get().first(), ..mark))<leaf>]
    folio(counter(page).display(), calc.even(here().page()))
  },
  ..options,
  body,
)

// A `head` of its own stands on both pages.
#let chapter(part, head: none, body) = leaves(
  if head == none { part.title } else { head }, left-head: if head == none { look.head } else { head },
  opener: label(part.id), [#heading(level: 1, part.title)#label(part.id)#body],
)

#let part-page(part) = {
  pagebreak(weak: true, to: "odd")
  page(part-face[#heading(level: 1, part.title)#label(part.id)])
}

#let remark(words) = if words != "" { block(below: 1.4em, sticky: true, ragged(text(size: 0.92em, aside(words)))) }
