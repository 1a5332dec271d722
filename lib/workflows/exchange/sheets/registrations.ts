import { invalidField } from "@/lib/core/errors/refusal";
import { decimalsOf } from "@/lib/core/money/money";
import { dateOrderOf } from "@/lib/core/sheets/dates";
import { decimalMarkOf } from "@/lib/core/sheets/numbers";
import { vocabulary } from "@/lib/core/sheets/vocabulary";
import { fullName } from "@/lib/core/text/names";
import { shareNamePart } from "@/lib/core/text/same-name";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { NewRegistrations } from "@/lib/features/registration/commands/importing";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { registrationInclude } from "@/lib/features/registration/schema/rows";
import { db } from "@/lib/platform/db/client";
import { columnOf, type Importer, personIn, sharedAddressNote, skipped, withNotes } from "./importer";
import { columns, extraField, type Field, formIn, paymentReader, REGISTRATION_STATUSES } from "./registration-cells";
import { changeRegistration } from "./registration-changes";
import { RepeatedRows } from "./repeated";

const inOrder = { orderBy: [{ position: "asc" as const }, { id: "asc" as const }] };

export const registrationsImporter: Importer<Field> = {
  columns,
  needs: [["familyName", "name"]],
  notations: ["dateOrder", "decimalMark"],
  maxRows: 5000,
  allowed: mayEditConference,

  async ownColumns({ conference }) {
    const extras = await db().extra.findMany({ where: { conferenceId: conference.id }, ...inOrder });
    return Object.fromEntries(extras.map(({ name }, at) => [extraField(at), [name]]));
  },

  async open({ tx, scope, choices }, sheet) {
    // Holds lapse and seats are offered at the next change, and not now, since that sends mail.
    const locked = await lockRegistrations(tx, scope);
    const where = { conferenceId: scope.conference.id };
    const { currency } = locked.settings;
    const dateOrder = choices.dateOrder ?? dateOrderOf(columnOf(sheet, "paidOn"));
    const mark = choices.decimalMark ?? decimalMarkOf(columnOf(sheet, "paid"), decimalsOf(currency));
    const paidHeader = sheet.header[sheet.mapping.paid ?? -1] ?? "";
    const paymentIn = paymentReader(currency, paidHeader, mark ?? "point", dateOrder ?? "dayFirst");
    const { categories, extras } = await tx.registrationSettings.findUniqueOrThrow({
      where,
      select: { categories: inOrder, extras: inOrder },
    });
    const roster = await PeopleIndex.of(tx, where.conferenceId);
    const existing = await tx.registration.findMany({ where, include: registrationInclude });
    const registered = new Map(existing.map((row) => [row.personId, row]));
    const byReference = new Map(existing.map((row) => [row.reference, row]));
    const newcomers = new NewRegistrations(locked);
    const seen = new RepeatedRows();
    const save = async (): Promise<void> => {
      await roster.save(tx);
      await newcomers.save();
    };

    return {
      save,
      questions: [...(dateOrder ? [] : (["dateOrder"] as const)), ...(mark ? [] : (["decimalMark"] as const))],
      vocabularies: {
        status: REGISTRATION_STATUSES,
        category: vocabulary(categories.map(({ id, name }) => ({ value: id, label: name }))),
      },
      async take(values) {
        const listed = personIn(values);
        const label = fullName(listed);
        const status = (["held", "confirmed", "pending"] as const).find((one) => one === (values.status || "held"));
        const [match] = roster.matching(listed);
        const standing = match && registered.get(match.id)?.status;
        if (!status)
          return skipped(
            label,
            standing && standing !== values.status ? "imports.kept.statusStays" : "imports.kept.noSeatInFile",
          );
        // Our own export, with a corrected address, must not give its holder a second seat.
        const holder = byReference.get(String(values.reference));
        if (holder && !roster.matching(listed).some(({ id }) => id === holder.personId))
          throw invalidField("reference", "imports.problems.othersReference", { name: fullName(holder.person) });
        const payment = paymentIn(values);
        const form = formIn(values, listed, extras);
        const [owner] = listed.email ? roster.matching(listed) : [];
        const person = roster.identify(listed);
        // Bob Smith may be the Robert Smith who is registered, and must not get a second seat by a guess.
        const isInDoubt =
          owner && owner !== person && registered.has(owner.id) && !registered.has(person.id) && !seen.has(owner.id);
        if (isInDoubt && shareNamePart(owner, listed))
          throw invalidField("email", "imports.problems.otherName", { name: fullName(owner) });
        const notes = sharedAddressNote(listed, person);
        if (seen.isRepeat(person.id, values)) return skipped(label, "imports.kept.repeated");
        const stored = registered.get(person.id);
        if (stored) {
          const given = { form, payment, givesDiet: values.diet !== "", status: values.status ? status : null };
          return withNotes(await changeRegistration(locked, stored, given, save), notes);
        }

        const [onlyCategory, another] = categories;
        if (!form.categoryId && another) throw invalidField("category", "errors.required");
        const categoryId = form.categoryId ?? onlyCategory?.id ?? null;
        const balance = await newcomers.add({ person, form: { ...form, categoryId }, status, payment });
        if (status === "confirmed" && balance > 0) notes.push({ key: "imports.kept.stillOwes" });
        if (balance < 0) notes.push({ key: "imports.kept.overpaid" });
        return { label, outcome: "add", people: [listed], notes };
      },
    };
  },
};
