let ahead = 0;

const RealDate = Date;
const now = () => RealDate.now() + ahead;

// Only this process is ahead. The job queue goes by the database's clock, and none of its jobs waits for a time.
globalThis.Date = new Proxy(RealDate, {
  construct: (target, values, newTarget) => Reflect.construct(target, values.length > 0 ? values : [now()], newTarget),
  get: (target, name) => (name === "now" ? now : Reflect.get(target, name)),
});

/** Every run starts at the same moment, so that a seed plays alike on any day. */
export function resetClock() {
  ahead = RealDate.UTC(2090, 1, 1, 10) - RealDate.now();
}

export function passDays(days: number) {
  ahead += days * 24 * 60 * 60 * 1000;
}
