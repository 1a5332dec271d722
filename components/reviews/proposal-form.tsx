import type { ReactNode } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, type Option, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { ProposalOptions } from "@/lib/features/reviews/queries/proposal-view";
import { useWords } from "./use-words";

type Props = { options: Partial<ProposalOptions>; tracks: Option[]; propose: FormAction };

export function ProposalForm({ options, tracks, propose }: Props): ReactNode {
  const { t } = useWords();
  return (
    <Form asksBeforeLeaving={false} action={propose}>
      <div className="grid gap-4 sm:grid-cols-3">
        {(["reviewsPerSubmission", "minLoad", "maxLoad"] as const).map((name) => (
          <TextField
            key={name}
            name={name}
            type="number"
            min={0}
            label={t(`reviews.assign.${name}`)}
            placeholder={name === "maxLoad" ? t("reviews.assign.evenShare") : "0"}
            defaultValue={options[name] ?? ""}
          />
        ))}
      </div>
      {tracks.length > 0 && (
        <SelectField
          name="trackId"
          label={t("reviews.track")}
          blank={t("reviews.allTracks")}
          options={tracks}
          defaultValue={options.trackId ?? ""}
          className="max-w-xs"
        />
      )}
      <div className="grid gap-2">
        {(["fair", "reshuffle", "includeChairs"] as const).map((name) => (
          <Checkbox
            key={name}
            name={name}
            label={t(`reviews.assign.${name}`)}
            hint={t(`reviews.assign.${name}Hint`)}
            defaultChecked={options[name]}
          />
        ))}
      </div>
      <Submit className="justify-self-start">{t("reviews.assign.propose")}</Submit>
    </Form>
  );
}
