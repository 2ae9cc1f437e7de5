/** The slowest operation at this size, printing in decimal, takes some tens of milliseconds. */
export const MAX_BIGINT_BITS = 2 ** 20;
