#import "prelude.typ": *

#let sheets(settings, body) = {
  set document(title: settings.title)
  set page(paper: settings.paper, margin: (x: 20mm, top: 26mm, bottom: 20mm), header: {
    text(size: 10pt, fill: muted, settings.title)
    v(-6pt)
    line(length: 100%, stroke: 1.2pt + rgb(settings.accent))
  })
  set text(size: 12pt, number-width: "tabular", hyphenate: false)
  base-text(lang: settings.lang, body)
}

#let door-sign(room, day, items) = {
  pagebreak(weak: true)
  if room != "" { block(below: 1.5em, text(size: 40pt, weight: "bold", room)) }
  block(below: 1.2em, text(size: 20pt, fill: muted, day))
  let row(time, body) = grid(columns: (32mm, 1fr), align: top, time, body)
  for item in items {
    block(above: 1.5em, sticky: item.talks.len() > 0, text(size: 15pt, row(item.time, {
      strong(item.title)
      if item.chair != none { text(size: 11pt, fill: muted)[#h(0.8em)#box(item.chair)] }
    })))
    for talk in item.talks {
      block(above: 0.85em, breakable: false, row(text(fill: muted, talk.start), [#talk.title#h(0.6em)#box(text(fill: muted, emph(talk.presenter)))]))
    }
  }
}

#let chair-sheet(where, item, present) = {
  pagebreak(weak: true)
  block(below: 0.9em, text(size: 24pt, weight: "bold", item.title))
  block(below: 2em, text(size: 14pt, fill: muted, (item.time, where, item.chair).filter(it => it != none).join(" · ")))
  for talk in item.talks {
    block(breakable: false, width: 100%, stroke: (top: 0.4pt + luma(150)), inset: (top: 1em, bottom: 1.6em), spacing: 0pt, grid(
      columns: (38mm, 1fr, auto), column-gutter: 1em,
      [#text(size: 20pt, weight: "bold", talk.start) \ #text(size: 10pt, fill: muted, talk.length)],
      [#text(size: 15pt, weight: "bold", talk.presenter) \ #text(size: 13pt, talk.title) \ #text(size: 10pt, fill: muted, emph(talk.authors))],
      text(size: 10pt, fill: muted)[#box(square(size: 11pt, stroke: 0.6pt), baseline: 2pt)#h(4pt)#present],
    ))
  }
}
