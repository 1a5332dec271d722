import { z } from "zod";
import {
  checkbox,
  email,
  id,
  ids,
  line,
  lines,
  orNull,
  requiredLine,
  requiredText,
  version,
} from "@/lib/errors/fields";

export const MAX_BODY_LENGTH = 100_000;

const author = z.object({
  givenName: line(),
  familyName: requiredLine(),
  email: orNull(email),
  affiliations: lines(10, 500),
  isPresenter: checkbox,
});

export const submissionInput = z.object({
  version: version.default(0),
  title: requiredLine(500),
  body: requiredText(MAX_BODY_LENGTH),
  acknowledgement: orNull(line(2000)),
  kindId: id,
  topicIds: ids,
  authors: z.array(author).min(1).max(100),
  submit: checkbox,
});

export type AuthorInput = z.output<typeof author>;
