import { conferencePage } from "@/app/_request/sensitive";
import { ExportLinks } from "@/components/registration/export-links";
import { StatusBadge } from "@/components/registration/status-badge";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import type { Column } from "@/components/ui/table";
import { Table } from "@/components/ui/table";
import { fullName } from "@/lib/core/text/names";
import { formatDay } from "@/lib/core/time/format";
import { getRoomingList } from "@/lib/features/registration/queries/lodging";
import { saveRooms } from "../actions";
import { RegistrationsHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const { guests, types, nights } = await getRoomingList(scope);
  const title = t("registration.lodging.title");
  const day = (value: string): string => formatDay(value, locale, "shortDay");
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack>
        <Section
          title={title}
          lead={t("registration.lodging.lead")}
          actions={<ExportLinks base={base} table="rooming" name={title} />}
        >
          {guests.length === 0 ? (
            <EmptyState title={t("registration.lodging.none")}>{t("registration.lodging.noneHint")}</EmptyState>
          ) : (
            <Form action={saveRooms.bind(null, slug)} className="grid grid-cols-1 gap-4">
              <Table
                label={t("registration.lodging.guests")}
                rows={guests}
                rowKey={({ id }) => id}
                columns={[
                  {
                    header: t("people.fields.name"),
                    cell: (guest) => (
                      <>
                        <Link className="link" href={`${base}/manage/registrations/${guest.id}`}>
                          {fullName(guest)}
                        </Link>{" "}
                        {guest.status !== "confirmed" && <StatusBadge status={guest.status} />}
                        <span className="block text-[0.8125rem] text-muted">{guest.companions.join(", ")}</span>
                      </>
                    ),
                  },
                  {
                    header: t("registration.lodging.type"),
                    cell: ({ type, places }) => (places > 1 ? `${type} × ${places}` : type),
                  },
                  {
                    header: t("registration.form.arrival"),
                    cell: ({ arrival }) => day(arrival),
                    className: "whitespace-nowrap",
                  },
                  {
                    header: t("registration.form.departure"),
                    cell: ({ departure }) => day(departure),
                    className: "whitespace-nowrap",
                  },
                  { header: t("registration.lodging.roommate"), cell: ({ roommate }) => roommate, secondary: true },
                  {
                    header: t("registration.lodging.room"),
                    cell: (guest) => (
                      <TextField
                        hideLabel
                        name={`rooms.${guest.id}`}
                        label={t("registration.lodging.roomOf", { name: fullName(guest) })}
                        defaultValue={guest.room}
                        className="w-28"
                      />
                    ),
                  },
                ]}
              />
              <Submit className="justify-self-start">{t("ui.save")}</Submit>
            </Form>
          )}
        </Section>
        {nights.length > 0 && (
          <Section title={t("registration.lodging.byNight")} className="max-w-3xl">
            <Table
              label={t("registration.lodging.beds")}
              rows={nights}
              rowKey={({ night }) => night}
              columns={[
                { header: t("registration.lodging.night"), cell: ({ night }) => day(night) },
                ...types.map(
                  ({ name, capacity }, at): Column<(typeof nights)[number]> => ({
                    header: name,
                    numeric: true,
                    cell: ({ taken }) => (capacity === null ? taken[at] : `${taken[at]} / ${capacity}`),
                  }),
                ),
              ]}
            />
          </Section>
        )}
      </Stack>
    </>
  );
});
