// The picture that a shared link shows.
#import "frame.typ": *

#let card(title) = page(width: 600pt, height: 315pt, margin: 0pt, fill: deep, base-text(lang: look.lang, ragged(leading: 0.42em, {
  set text(font: display, fill: white)
  place(right, artwork(210pt, 315pt))
  block(width: 390pt, height: 100%, inset: 34pt, {
    text(size: title-size(title.name) * 1.05, title.name)
    v(1fr)
    text(size: 15pt, fill: tint, title.when.join(linebreak()))
  })
})))
