export type Coordinates = { latitude: number; longitude: number };

const NUMBER = String.raw`(-?\d{1,3}(?:\.\d+)?)`;
const FORMS = [
  `^(?:geo:)?${NUMBER}(?:\\s*[,;]\\s*|\\s+)${NUMBER}(?:\\?.*)?$`,
  // A map's address: its marker comes before the middle of its view.
  `mlat=${NUMBER}&mlon=${NUMBER}`,
  `!3d${NUMBER}!4d${NUMBER}`,
  `#map=\\d+/${NUMBER}/${NUMBER}`,
  `/@${NUMBER},${NUMBER}`,
].map((form) => new RegExp(form));

/** Latitude and longitude in degrees, or the address of an OpenStreetMap or Google map. Null if it is neither. */
export function readCoordinates(typed: string): Coordinates | null {
  const text = typed.trim().replaceAll("−", "-");
  const plain = /^-?\d+,\d+[,;]?\s+-?\d+,\d+$/.test(text) ? text.replace(/,(?=\d)/g, ".") : text;
  // "36,53" is one number with a decimal comma, not two.
  const match = /^-?\d+,\d+$/.test(plain) ? null : FORMS.map((form) => form.exec(plain)).find(Boolean);
  const [latitude, longitude] = [Number(match?.[1]), Number(match?.[2])];
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : null;
}
