/** As `bodySizeLimit` in next.config.js. Users are told a megabyte less, which leaves room for a form's other fields. */
export const MAX_FORM_BYTES = 26 * 2 ** 20;
