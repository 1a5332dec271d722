// What the people in the simulation have been told is so. It imports nothing of the product.

export class Broken extends Error {
  constructor(
    readonly rule: string,
    detail: string,
  ) {
    super(`${rule}: ${detail}`);
  }
}

export function must(holds: unknown, rule: string, detail: string) {
  if (!holds) throw new Broken(rule, detail);
}

export function mustEqual(found: unknown, expected: unknown, rule: string, what: string) {
  const [is, should] = [JSON.stringify(found), JSON.stringify(expected)];
  must(is === should, rule, `${what} is ${is}, and should be ${should}`);
}

export class Model {
  /** { key, givenName, familyName, email, actor, roles, isInvited, paid, wish }. Without an address, a person is gone. */
  people = [];
  /** { key, number, state, title, authors, submitter, kind, track, decision, released, typed, pending, … } */
  talks = [];
  /** Those that were handed in: { key, talk, reviewer, text, isSetAside }. */
  reviews = [];
  /** Of registrations: { key, id, reference, payer, paid }. What a member has paid is the group's. */
  groups = [];
  /** { key, id, date } */
  sessions = [];
  /** The day of each talk in the latest published programme, or null before there is one. */
  published = null;
  /** The talks in the published book, or null. */
  book = null;
  startDate = "2090-04-12";
  phases = { biddingOpen: false, responseOpen: false };
  approvesEdits = false;
  /** Addresses that were taken from their people, who are told so. */
  formerAddresses = new Set();

  get present() {
    return this.people.filter(({ email }) => email);
  }

  get users() {
    return this.present.filter(({ actor }) => actor);
  }

  get live() {
    return this.talks.filter(({ state }) => state === "submitted");
  }

  get accepted() {
    return this.live.filter(({ released }) => released === "accepted");
  }

  get committee() {
    return this.users.filter(({ roles }) => roles.has("reviewer") || roles.has("chair"));
  }

  owns(person, talk) {
    return talk.authors.includes(person) || talk.submitter === person;
  }

  ownersOf(talk) {
    return this.users.filter((person) => this.owns(person, talk));
  }

  isInConflict(person, talk) {
    const wroteWithAnAuthor = this.live.some(
      ({ authors }) => authors.includes(person) && authors.some((one) => talk.authors.includes(one)),
    );
    return this.owns(person, talk) || talk.conflicts.has(person) || wroteWithAnAuthor;
  }

  chairsOf(talk) {
    const chairs = (person) => person.roles.has("chair") || talk.deputy === person;
    return this.users.filter((person) => chairs(person) && !this.isInConflict(person, talk));
  }

  /** Having been an author stays a conflict. */
  rewrite(talk, { title, authors }) {
    for (const person of talk.authors) if (!authors.includes(person)) talk.conflicts.add(person);
    Object.assign(talk, { title, authors });
  }

  /** Also ends the requests that were made for that address. */
  readdress(person, email) {
    this.formerAddresses.add(person.email);
    for (const one of this.people) if (one === person || one.wish?.kept === person) one.wish = null;
    person.email = email;
  }

  /** Whether what the committee writes now has to wait for a release. */
  isSecretNow({ decision, released }) {
    return !released || released === "revision" || released === "waitlisted" || decision !== released;
  }

  /** The texts that the talk's authors must not be able to read. */
  secretsOf(talk) {
    const hidden = this.reviews.filter(
      (review) => review.talk === talk && (review.isSetAside || (!talk.released && !this.phases.responseOpen)),
    );
    return [...talk.secrets, ...hidden.map(({ text }) => text), "[for the committee]"];
  }

  merge(kept, duplicate) {
    const swap = (person) => (person === duplicate ? kept : person);
    for (const talk of this.talks) {
      for (const version of [talk, talk.typed, talk.pending]) if (version) version.authors = version.authors.map(swap);
      talk.submitter = swap(talk.submitter);
      talk.deputy = swap(talk.deputy);
      talk.conflicts = new Set([...talk.conflicts].map(swap));
    }
    for (const review of this.reviews) review.reviewer = swap(review.reviewer);
    kept.roles = new Set([...kept.roles, ...duplicate.roles]);
    kept.paid += duplicate.paid;
    for (const group of this.groups) group.payer = swap(group.payer);
    this.readdress(duplicate, null);
    kept.isInvited ||= duplicate.isInvited;
    kept.isUnsubscribed ||= duplicate.isUnsubscribed;
    this.people = this.people.filter((person) => person !== duplicate);
  }
}
