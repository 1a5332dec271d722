"use client";

import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { ActionResult } from "./action-result";
import { type FieldProps, type Option, SelectField } from "./fields";
import { useUiWords } from "./ui-words";
import { useAction } from "./use-action";

/** For a dialog: a choice whose options are too many to send with every page. */
export function LoadedSelect({
  load,
  ...field
}: FieldProps & { load: () => Promise<ActionResult<Option[]>> }): ReactNode {
  const words = useUiWords();
  const [options, setOptions] = useState<Option[]>();
  const { failure, run } = useAction();
  const fetchOptions = useEffectEvent(() => run(load, (result) => setOptions(result.ok ? result.data : [])));
  useEffect(() => fetchOptions(), []);
  return (
    <SelectField
      {...field}
      hint={failure?.message ?? field.hint}
      options={options ?? []}
      blank={options ? "" : words.loading}
    />
  );
}
