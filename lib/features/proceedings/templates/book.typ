// What a book's main file may call. These names are seen inside formulas too, so none may be one of Typst's maths
// functions, such as `accent`.
#import "frame.typ": book, main-matter, chapter, part-page
#import "front.typ": cover, title-page, imprint, committees, contents
#import "places.typ": places
#import "timetable.typ": overview, programme
#import "abstract.typ": abstract, bound
#import "back.typ": page-index, participants, sponsors
