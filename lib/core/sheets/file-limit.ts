/** Apart from the other limits, since browsers need it too. */
export const MAX_FILE_MEGABYTES = 20;
