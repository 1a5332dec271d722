import { conferencePage } from "@/app/_request/page";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import { getDraftItems, listRooms } from "@/lib/features/programme/queries/draft";
import { roomNames } from "@/lib/features/programme/schema/plan";
import { writeRooms } from "../actions";
import { ManageProgrammeHeader } from "../header";

const BLANK_ROWS = ["", "", ""];

export default conferencePage(async ({ scope, slug, base, t }) => {
  const [items, rooms] = await Promise.all([getDraftItems(scope), listRooms(scope.conference.id)]);
  const names = roomNames(items, rooms);
  const rows = [...names, ...BLANK_ROWS].map((name, index) => ({
    name,
    index,
    seats: rooms.find((room) => room.name === name)?.seats,
  }));
  return (
    <>
      <ManageProgrammeHeader base={base} />
      <Section title={t("programme.tabs.rooms")} lead={t("programme.rooms.lead")}>
        <Form action={writeRooms.bind(null, slug)} className="grid max-w-lg gap-3">
          {rows.map(({ name, index, seats }) => (
            <div key={`${index} ${name}`} className="grid grid-cols-[1fr_7rem] gap-3">
              <input type="hidden" name={`rooms.${index}.was`} value={name} />
              <TextField
                name={`rooms.${index}.name`}
                label={t("programme.rooms.name", { number: index + 1 })}
                defaultValue={name}
              />
              <TextField
                name={`rooms.${index}.seats`}
                inputMode="numeric"
                label={t("programme.rooms.seats")}
                defaultValue={seats ?? ""}
              />
            </div>
          ))}
          <Submit className="mt-2 justify-self-start">{t("ui.save")}</Submit>
        </Form>
      </Section>
    </>
  );
});
