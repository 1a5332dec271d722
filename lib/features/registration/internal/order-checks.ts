import { type FieldProblems, invalidField, invalidFields } from "@/lib/core/errors/refusal";
import type { Item, Lodging, Order, PriceList, Stay } from "../schema/pricing";
import { nightsOf } from "../schema/pricing";
import type { Question } from "../schema/rows";
import type { Answers } from "../schema/stored";

/** With `takesPlaces`, the order must also fit into what is left of each extra. */
export function checkOrder(prices: PriceList, order: Order, takesPlaces: boolean): void {
  const isOffered = prices.categories.some(({ id }) => id === order.categoryId);
  if (!isOffered && (order.categoryId !== null || prices.categories.length > 0))
    throw invalidField("categoryId", "errors.choose");
  if (order.companions > prices.companion.most)
    throw invalidField("companions", "errors.tooMany", { max: prices.companion.most });
  for (const [id, quantity] of Object.entries(order.extras)) {
    const extra = prices.extras.find((known) => known.id === id);
    const field = `extras.${id}`;
    if (!extra) throw invalidField(field, "errors.stale");
    if (quantity > 1 + order.companions) throw invalidField(field, "errors.tooBig", { max: 1 + order.companions });
    if (takesPlaces && extra.left !== null && quantity > extra.left)
      throw invalidField(field, "registration.refusals.extraFull", { name: extra.name, left: extra.left });
    if (extra.lodging) checkStay(extra, extra.lodging, order.stays[id] ?? extra.lodging, takesPlaces ? quantity : 0);
  }
  const [, second] = prices.extras.filter(({ id, lodging }) => lodging && order.extras[id]);
  if (second) throw invalidField(`extras.${second.id}`, "registration.refusals.oneRoom");
}

function checkStay({ id, name }: Item, lodging: Lodging, stay: Stay, places: number): void {
  if (stay.departure <= stay.arrival) throw invalidField(`stays.${id}.departure`, "registration.refusals.noNight");
  for (const end of ["arrival", "departure"] as const)
    if (stay[end] < lodging.arrival || stay[end] > lodging.departure)
      throw invalidField(`stays.${id}.${end}`, "registration.refusals.outsideStay");
  const night = nightsOf(stay).find((day) => (lodging.left?.[day] ?? places) < places);
  if (night) throw invalidField(`stays.${id}.arrival`, "registration.refusals.nightFull", { name, night });
}

/** The stay for each type of room that is ordered: as given, as it was, or for all the nights on offer. */
export function staysFor(prices: PriceList, extras: Order["extras"], ...known: Order["stays"][]): Order["stays"] {
  const rooms = prices.extras.flatMap(({ id, lodging }) => {
    if (!lodging || !extras[id]) return [];
    const { arrival, departure } = known.find((stays) => stays[id])?.[id] ?? lodging;
    return [[id, { arrival, departure }] as const];
  });
  return Object.fromEntries(rooms);
}

/** Keeps the answers to questions that exist. Organizers who register someone may leave any of them open. */
export function checkAnswers(questions: Question[], given: Answers, byTeam: boolean): Answers {
  const problems: FieldProblems = {};
  const answers: Answers = {};
  for (const { id, type, options, isRequired } of questions) {
    const values = [given[id] ?? []].flat().filter(Boolean);
    const [first] = values;
    if (first === undefined) {
      if (isRequired && !byTeam) problems[`answers.${id}`] = { key: "errors.required" };
    } else if (type.startsWith("choice") && values.some((value) => !options.includes(value))) {
      problems[`answers.${id}`] = { key: "errors.choose" };
    } else answers[id] = type === "choices" ? values : type === "consent" ? "yes" : first;
  }
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
  return answers;
}
