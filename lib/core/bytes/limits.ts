/** As `bodySizeLimit` in next.config.js. Users are told a megabyte less, which leaves room for a form's other fields. */
export const MAX_FORM_BYTES = 26 * 2 ** 20;

export function isTooLarge(form: FormData): boolean {
  const size = [...form.values()].reduce(
    (sum, value) => sum + (typeof value === "string" ? value.length : value.size),
    0,
  );
  return size > MAX_FORM_BYTES - 2 ** 16;
}
