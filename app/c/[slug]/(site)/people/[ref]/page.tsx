import { conferencePage } from "@/app/_request/page";
import { AbstractList } from "@/components/proceedings/abstract-list";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { getPublicPerson } from "@/lib/proceedings/site";
import { fullName } from "@/lib/text/names";

export default conferencePage<{ ref: string }>(async ({ scope, params, base, t }) => {
  const person = await getPublicPerson(scope, params.ref);
  return (
    <div className="max-w-3xl">
      <PageHeader
        title={fullName(person)}
        lead={[person.affiliation, ...person.committees].filter(Boolean).join(" · ")}
        back={{ href: `${base}/people`, label: t("site.menu.people") }}
      />
      {person.abstracts.length > 0 && (
        <Section title={t("site.menu.abstracts")}>
          <AbstractList abstracts={person.abstracts} base={base} />
        </Section>
      )}
    </div>
  );
});
