import { LEADERS, MANAGE, ORGANIZERS, SIGNED_IN, SITE, type Table } from "../support/world";

const fresh = async ({ underReview }) => ({ number: (await underReview()).number });

export default {
  [`PAGE ${SITE}/submit`]: SIGNED_IN,
  [`PAGE ${SITE}/submissions/[number]`]: ["author", ...LEADERS],
  [`PAGE ${SITE}/submissions/[number]/edit`]: ["author", ...LEADERS],
  [`ACTION ${SITE}/submissions#save`]: ["author", ...LEADERS],
  [`ACTION ${SITE}/submissions#withdraw`]: [["author", ...LEADERS], fresh],
  [`PAGE ${MANAGE}/submissions`]: LEADERS,
  [`ACTION ${MANAGE}/submissions#switchCall`]: [ORGANIZERS, () => ({ open: true })],
} satisfies Table;
