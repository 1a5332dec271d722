#import "settings.typ": look

// Darkened until it reads on white, whatever colour the conference chose.
#let (lightness, chroma, hue, ..) = oklch(rgb(look.accent)).components()
#let shade(light, strength: 1) = rgb(oklch(light, calc.min(chroma, 0.14) * strength, hue))
#let brand = shade(calc.min(lightness, 46%))
#let deep = shade(30%, strength: 0.8)
#let tint = shade(93%, strength: 0.22)
#let wash = luma(244)
#let hairline = 0.4pt + luma(150)

#let sheet = (
  a4: (width: 210mm, height: 297mm, inside: 33mm, outside: 30mm, top: 31mm, bottom: 32mm, text: 11.5pt),
  letter: (width: 8.5in, height: 11in, inside: 36mm, outside: 33mm, top: 29mm, bottom: 29mm, text: 11.5pt),
  cm17x24: (width: 170mm, height: 240mm, inside: 24mm, outside: 21mm, top: 25mm, bottom: 25mm, text: 10.5pt),
  a5: (width: 148mm, height: 210mm, inside: 19mm, outside: 16mm, top: 21mm, bottom: 21mm, text: 9.8pt),
  pocket: (width: 105mm, height: 148mm, inside: 9mm, outside: 8mm, top: 13mm, bottom: 13mm, text: 8pt),
).at(look.size)

// Numbers from 0 to 1 that are the same for the same conference, and so is the artwork drawn from them.
#let chances(count) = {
  let state = array(bytes(look.title)).fold(7, (sum, byte) => calc.rem(sum * 31 + byte, 2147483646)) + 1
  for _ in range(count) {
    state = calc.rem(state * 48271, 2147483647)
    (state / 2147483647,)
  }
}

// For titles and lists: no indent, no justification and no hyphens.
#let ragged(leading: 0.5em, body) = {
  set par(justify: false, first-line-indent: 0pt, leading: leading)
  set text(hyphenate: false)
  body
}

// A long name is set smaller, so that it never leaves its page.
#let title-size(name) = sheet.width / 17 * calc.min(1, calc.sqrt(60 / calc.max(name.clusters().len(), 1)))

// The narrowest measure that takes no more lines, so that no word of the book's name is left alone on the last.
#let evened(body) = layout(area => {
  let height(share) = measure(body, width: area.width * share).height
  let (narrow, wide) = (0.6, 1)
  for _ in range(4) {
    let middle = (narrow + wide) / 2
    if height(middle) <= height(1) { wide = middle } else { narrow = middle }
  }
  block(width: area.width * wide, body)
})
