import { conferencePage } from "@/app/_request/page";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { listPublicPeople } from "@/lib/proceedings/site";
import { byInitial, indexName } from "@/lib/text/names";

export default conferencePage(async ({ scope, base, t }) => {
  const groups = byInitial(await listPublicPeople(scope));
  return (
    <>
      <PageHeader title={t("site.menu.people")} lead={t("site.peopleLead")} />
      {groups.length === 0 && <EmptyState title={t("site.noPeople")}>{t("site.comeBack")}</EmptyState>}
      <div className="gap-10 sm:columns-2 lg:columns-3">
        {groups.map(({ letter, people }) => (
          <section key={letter} className="mb-7">
            <h2 className="mb-2 break-after-avoid border-b font-serif text-lg font-semibold text-accent">{letter}</h2>
            <ul>
              {people.map((person) => (
                <li key={person.ref} className="break-inside-avoid py-1.5">
                  <Link
                    href={`${base}/people/${encodeURIComponent(person.ref)}`}
                    className="font-serif text-[1.0625rem] hover:text-accent hover:underline"
                  >
                    {indexName(person)}
                  </Link>
                  <p className="text-[0.8125rem] leading-snug text-muted">{person.affiliation}</p>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  );
});
