// Places drawn to scale without a map behind them, for the book and the site alike.
type Located = { name: string; address: string; latitude: number | null; longitude: number | null };

export type Plot = {
  width: number;
  height: number;
  pins: { number: number; x: number; y: number }[];
  scale: { length: number; label: string };
};

const [WIDTH, HEIGHT, MARGIN, PIN] = [600, 400, 60, 36];
const METRES_PER_DEGREE = 111_195;
const LEAST_SPAN_METRES = 200;

/** Pins bear the places' numbers in the list. Fewer than two show nothing, and give null. */
export function plotPlaces(places: Located[]): Plot | null {
  const known = places.flatMap(({ latitude, longitude }, index) =>
    latitude === null || longitude === null ? [] : [{ number: index + 1, latitude, longitude }],
  );
  const [first, second] = known;
  if (!first || !second) return null;
  const points = known.map(({ number, latitude, longitude }) => ({
    number,
    // Measured the short way round, also across the date line.
    x:
      (((longitude - first.longitude + 540) % 360) - 180) *
      Math.cos((first.latitude * Math.PI) / 180) *
      METRES_PER_DEGREE,
    y: (first.latitude - latitude) * METRES_PER_DEGREE,
  }));
  const extent = (axis: "x" | "y"): { middle: number; span: number } => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, span: Math.max(high - low, LEAST_SPAN_METRES) };
  };
  const [across, down] = [extent("x"), extent("y")];
  const perMetre = Math.min((WIDTH - 2 * MARGIN) / across.span, (HEIGHT - 2 * MARGIN) / down.span);
  const pins: Plot["pins"] = [];
  for (const { number, x, y } of points) {
    const pin = {
      number,
      x: Math.round(WIDTH / 2 + (x - across.middle) * perMetre),
      y: Math.round(HEIGHT / 2 + (y - down.middle) * perMetre),
    };
    // A pin that would hide another steps aside, towards the middle.
    const step = pin.x > WIDTH / 2 ? -2 : 2;
    while (pins.some((other) => Math.hypot(other.x - pin.x, other.y - pin.y) < PIN)) pin.x += step;
    pins.push(pin);
  }
  const longest = WIDTH / 4 / perMetre;
  const metres = Math.max(
    ...[1, 2, 5].map((digit) => digit * 10 ** Math.floor(Math.log10(longest))).filter((round) => round <= longest),
  );
  const label = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
  return { width: WIDTH, height: HEIGHT, pins, scale: { length: Math.round(metres * perMetre), label } };
}

/** A route to the coordinates, or without them a search for the address. */
export function directionsUrl({ name, address, latitude, longitude }: Located, town: string): string {
  return latitude === null || longitude === null
    ? `https://www.openstreetmap.org/search?${new URLSearchParams({ query: [address || name, town].filter(Boolean).join(", ") })}`
    : `https://www.openstreetmap.org/directions?${new URLSearchParams({ route: `;${latitude},${longitude}` })}`;
}
