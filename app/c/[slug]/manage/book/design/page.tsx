import { conferencePage } from "@/app/_request/page";
import { PictureFields } from "@/components/proceedings/picture-fields";
import { Checkbox, Choices, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { getBookSettings } from "@/lib/features/proceedings/queries/settings";
import { BINDINGS, DESIGNS, ORDERS, SIZES } from "@/lib/features/proceedings/schema/input";
import { setLayout } from "../actions";
import { BookFrame } from "../frame";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const settings = await getBookSettings(scope);
  const choices = {
    design: DESIGNS.map((value) => ({
      value,
      label: t(`proceedings.layout.designs.${value}`),
      hint: t(`proceedings.layout.designHints.${value}`),
    })),
    size: SIZES.map((value) => ({ value, label: t(`proceedings.layout.sizes.${value}`) })),
    order: ORDERS.map((value) => ({ value, label: t(`proceedings.layout.orders.${value}`) })),
    papers: BINDINGS.map((value) => ({ value, label: t(`proceedings.layout.bindings.${value}`) })),
  };
  return (
    <BookFrame slug={slug}>
      <Form action={setLayout.bind(null, slug)} className="grid grid-cols-1 gap-6">
        <input type="hidden" name="version" value={settings.version} />
        {(["design", "size", "order", "papers"] as const).map((name) => (
          <Choices
            key={name}
            name={name}
            inline={name !== "design"}
            label={t(`proceedings.layout.${name}`)}
            hint={name === "papers" && t("proceedings.layout.papersHint")}
            options={choices[name]}
            defaultValue={settings[name]}
          />
        ))}
        <Checkbox
          name="printAddresses"
          label={t("proceedings.layout.printAddresses")}
          hint={t("proceedings.layout.addressesHint")}
          defaultChecked={settings.printAddresses}
        />
        <PictureFields
          base={base}
          id={settings.coverId}
          label={t("proceedings.layout.cover")}
          hint={t("proceedings.layout.coverHint")}
        />
        <TextField
          name="pageLimit"
          type="number"
          min={1}
          label={t("proceedings.layout.pageLimit")}
          hint={t("proceedings.layout.pageLimitHint")}
          defaultValue={settings.pageLimit}
          className="max-w-xs"
        />
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
    </BookFrame>
  );
});
