#import "frame.typ": *

#let overview-cell(entry, size, ..frame) = block(
  width: 100%, inset: (x: 0.45 * size, y: 0.42 * size), fill: if entry.isTalks { tint } else { wash }, ..frame,
  text(font: display, size: size, par(leading: 0.38em, {
    text(fill: muted, size: 0.92em, entry.time)
    let words = entry.lines.join(linebreak())
    // A break's name stands beside its time if all of it fits there.
    if entry.isTalks { linebreak() + text(weight: "semibold", words) }
    else if entry.lines.len() == 1 and words.clusters().len() < 26 { h(0.25em) + " " + box(words) }
    else { linebreak() + words }
  })),
)

// Where each row starts: every block gets the height that its words need, or more if it lasts long.
#let row-tops(blocks, heights, per-minute) = {
  let tops = (0pt,)
  for row in range(1, calc.max(..blocks.map(entry => entry.rows.last())) + 1) {
    let top = tops.last() + 1.5pt
    for (entry, height) in blocks.zip(heights) {
      if entry.rows.last() == row {
        top = calc.max(top, tops.at(entry.rows.first()) + calc.max(height + 1.5pt, per-minute * calc.min(entry.minutes, 150)))
      }
    }
    tops.push(top)
  }
  tops
}

// The largest type and the most room per minute with which the days fit, or none.
#let fitted(days, width, room, sizes) = {
  let blocks = days.map(day => day.blocks).flatten()
  for size in sizes {
    let heights = blocks.map(entry => measure(overview-cell(entry, size), width: width).height)
    for pace in (1.3, 0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0) {
      let tops = row-tops(blocks, heights, pace * 1pt)
      if tops.last() <= room { return (size: size, tops: tops) }
    }
  }
}

#let overview-page(days, room) = layout(area => {
  let gap = 3pt
  let width = (area.width - gap * (days.len() - 1)) / days.len()
  let columns = grid.with(columns: (width,) * days.len(), column-gutter: gap)
  block(below: 2pt, sticky: true, columns(fill: brand, inset: 0.5em, ..days.map(day => text(font: display, size: 0.85em, fill: white, weight: "semibold", day.title))))
  // Only the narrowest columns need hyphens.
  set text(hyphenate: width < 9 * sheet.text)
  let sizes = (sheet.text * 0.84, calc.max(sheet.text * 0.74, 6.5pt))
  let fitting = fitted(days, width, room - 2.2 * sheet.text, sizes)
  if fitting == none {
    // Too much for one page with equal times level: each day runs on by itself.
    columns(..days.map(day => for entry in day.blocks { overview-cell(entry, sizes.last(), breakable: false, spacing: 1.5pt) }))
  } else {
    let (size, tops) = fitting
    block(above: 2pt, width: 100%, height: tops.last(), breakable: false, for (index, day) in days.enumerate() {
      for entry in day.blocks {
        let (start, end) = entry.rows.map(row => tops.at(row))
        place(dx: (width + gap) * index, dy: start, overview-cell(entry, size, width: width, height: end - start - 1.5pt))
      }
    })
  }
})

#let overview(part, sheets) = chapter(part, ragged(context {
  let height = sheet.height - sheet.top - sheet.bottom
  for (index, days) in sheets.enumerate() {
    if index > 0 { colbreak() }
    overview-page(days, height - if index == 0 { measure(chapter-title(part.title)).height + 3 * sheet.text } else { 0pt })
  }
}))

// The day with which a page begins.
#let day-head(part) = context {
  let begun = query(<programme-day>).filter(day => {
    let spot = day.location().position()
    spot.page < here().page() or (spot.page == here().page() and spot.y < sheet.top + 2 * sheet.text)
  })
  if begun == () { part.title } else { part.title + " · " + begun.last().value }
}

#let programme(part, note, days) = chapter(part, head: day-head(part), ragged({
  set text(size: 0.95em)
  let row(time, body) = {
    place(text(font: display, number-width: "tabular", time))
    block(inset: (left: 6.2em, right: if look.size == "pocket" { 0pt } else { 2.4em }), body)
  }
  remark(note)
  for day in days {
    subhead([#metadata(day.title)<programme-day>#day.title])
    for item in day.items {
      let has-talks = item.talks.len() > 0
      block(above: 1.2em, width: 100%, breakable: false, sticky: has-talks, row(item.time, {
        text(font: display, weight: if has-talks { "semibold" } else { "regular" }, item.title)
        if item.note != "" { block(above: 0.5em, text(size: 0.9em, aside(item.note))) }
      }))
      for talk in item.talks {
        block(above: 0.8em, width: 100%, breakable: false, {
          row(text(fill: muted, talk.time), [#talk.title \ #text(size: 0.9em, aside(talk.authors))])
          if talk.isPrinted { line-to(abstract-label(talk.number), top) }
        })
      }
    }
  }
}))
