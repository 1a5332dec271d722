import { conferencePage } from "@/app/_request/page";
import { ItemForm } from "@/components/programme/item-form";
import { PageHeader } from "@/components/ui/page-header";
import { demand } from "@/lib/access/verdict";
import { listPlaces } from "@/lib/conferences/places";
import { personOptions } from "@/lib/people/records";
import { getItem } from "@/lib/programme/draft";
import { mayEditProgramme } from "@/lib/programme/policy";
import { writeItem } from "../actions";

export default conferencePage<{ item: string }>(async ({ scope, params, slug, base, t }) => {
  demand(mayEditProgramme(scope));
  const id = params.item === "new" ? null : params.item;
  const [item, places, people] = await Promise.all([
    id ? getItem(scope, id) : { date: scope.conference.startDate },
    listPlaces(scope),
    personOptions(scope),
  ]);
  return (
    <>
      <PageHeader
        title={t(id ? "programme.editItem" : "programme.addItem")}
        back={{ href: `${base}/manage/programme`, label: t("programme.title") }}
      />
      <ItemForm
        action={writeItem.bind(null, slug, id)}
        item={item}
        people={people}
        places={places.map((place) => ({ value: place.id, label: place.name }))}
      />
    </>
  );
});
