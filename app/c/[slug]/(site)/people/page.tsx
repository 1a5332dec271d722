import { conferencePage } from "@/app/_request/page";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { byInitial, indexName } from "@/lib/core/text/names";
import { searchPublicPeople } from "@/lib/features/proceedings/queries/site/people";

export default conferencePage(async ({ scope, query, base, t }) => {
  const list = await searchPublicPeople(scope, query);
  const groups = byInitial(list.rows);
  return (
    <>
      <PageMetadata
        path={`${base}/people${list.page > 1 ? `?page=${list.page}` : ""}`}
        title={t("site.menu.people")}
        description={t("site.peopleLead")}
      />
      <PageHeader title={t("site.menu.people")} lead={t("site.peopleLead")} />
      <div className="mb-8 max-w-xl">
        {(query.q || list.total > 0) && <FilterBar label={t("site.searchPeople")} q={query.q} />}
      </div>
      {list.total === 0 && (
        <EmptyState title={t(query.q ? "site.noMatch" : "site.noPeople")}>
          {t(query.q ? "site.noMatchHint" : "site.comeBack")}
        </EmptyState>
      )}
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
      <Pagination list={list} query={query} />
    </>
  );
});
