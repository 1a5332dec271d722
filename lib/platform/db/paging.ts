export const PAGE_SIZE = 50;

export type Paged<Row> = { rows: Row[]; total: number; page: number; pages: number };

/** Fetches one page; a page past the end gives the last one. */
export async function paged<Row>(
  wanted: number,
  count: Promise<number>,
  fetch: (window: { skip: number; take: number }) => Promise<Row[]>,
  size = PAGE_SIZE,
): Promise<Paged<Row>> {
  const total = await count;
  const pages = Math.max(1, Math.ceil(total / size));
  const page = Math.min(Math.max(1, wanted), pages);
  return { rows: await fetch({ skip: (page - 1) * size, take: size }), total, page, pages };
}

export type Pager = typeof paged;

/** Stands in for `paged` where a whole list is wanted, as in an export. */
export const unpaged: Pager = async (_wanted, count, fetch) => {
  const total = await count;
  return { rows: await fetch({ skip: 0, take: total }), total, page: 1, pages: 1 };
};
