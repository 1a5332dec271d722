import { formValues } from "./form-values";
import { currentWords } from "./words";

/** As `formValues`, for a command that may first ask, in the reader's language, whether its consequences are meant. */
export async function askedValues(form: FormData): Promise<Record<string, unknown>> {
  return { ...formValues(form), askIn: (await currentWords()).locale };
}
