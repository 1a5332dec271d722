#import "frame.typ": *

#let pin(number) = box(width: 1.55em, height: 1.55em, radius: 50%, fill: brand, stroke: 0.6pt + white,
  align(center + horizon, text(font: display, fill: white, size: 0.9em, weight: "bold", str(number))))

#let plot(map) = layout(area => {
  let unit = area.width / map.width
  block(width: 100%, height: unit * map.height, fill: tint, {
    for x in range(50, map.width, step: 50) { place(dx: unit * x, line(angle: 90deg, length: unit * map.height, stroke: 0.5pt + white)) }
    for y in range(50, map.height, step: 50) { place(dy: unit * y, line(length: 100%, stroke: 0.5pt + white)) }
    for point in map.pins { place(dx: unit * point.x - 0.775em, dy: unit * point.y - 0.775em, pin(point.number)) }
    set text(font: display, size: 0.8em)
    place(bottom + left, dx: 1em, dy: -1em, stack(spacing: 0.4em, map.scale.label, line(length: unit * map.scale.length, stroke: 1pt)))
    place(top + right, dx: -1em, dy: 1em, stack(spacing: 0.4em, align(center, polygon(fill: black, (0pt, 9pt), (3pt, 0pt), (6pt, 9pt), (3pt, 7pt))), align(center, "N")))
  })
})

#let places(part, picture, map, legend) = chapter(part, ragged({
  if picture != none {
    block(below: 2em, width: 100%, layout(area => {
      let natural = measure(image(picture))
      align(center, image(picture, width: calc.min(area.width, sheet.height * 0.42 * (natural.width / natural.height))))
    }))
  } else if map != none { block(below: 2em, plot(map)) }
  let is-mapped = picture != none or map != none
  for (index, place) in legend.enumerate(start: 1) {
    let name = link(place.directions, text(font: display, size: 1.1em, place.name))
    let purpose = text(size: 0.95em, fill: brand, tag(place.purpose))
    let notes = for note in place.notes { block(above: 0.55em, text(size: 0.92em, aside(note))) }
    block(breakable: false, width: 100%, spacing: 1.2em, if is-mapped {
      grid(columns: (2.4em, 1fr), move(dy: -0.4em, pin(index)), [#name#h(0.7em)#box(purpose)#notes])
    } else {
      if index > 1 { block(below: 1.2em, line(length: 100%, stroke: hairline)) }
      grid(columns: (1fr, 2fr), column-gutter: 1.2em, move(dy: 0.1em, purpose), name + notes)
    })
  }
}))
