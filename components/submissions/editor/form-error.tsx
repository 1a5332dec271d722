import { type ReactNode, use } from "react";
import { FormState } from "@/components/ui/form";

/** For problems of a whole group of fields. It takes the focus as an invalid field would. */
export function FormError({ names }: { names: string[] }): ReactNode {
  const { fields } = use(FormState);
  return names.map(
    (name) =>
      fields[name] && (
        <fieldset
          key={name}
          data-error-for={name}
          aria-invalid
          tabIndex={-1}
          className="mb-3 text-sm font-medium text-bad"
        >
          {fields[name]}
        </fieldset>
      ),
  );
}
