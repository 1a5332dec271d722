/** Set by `npm test -- --thorough`. The widest checks then repeat themselves in every variation, which CI has no time for. */
export const IS_THOROUGH = Boolean(process.env.PLENUM_THOROUGH);
