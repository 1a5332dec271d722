import { conferencePage } from "@/app/_request/page";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section } from "@/components/ui/section";
import { listPublicCommittees } from "@/lib/features/people/queries/committees";

export default conferencePage(async ({ scope, base, t }) => {
  const committees = await listPublicCommittees(scope);
  return (
    <>
      <PageMetadata
        path={`${base}/committees`}
        title={t("people.committees.title")}
        description={scope.conference.name}
      />
      <PageHeader title={t("people.committees.title")} />
      {committees.length === 0 && <EmptyState title={t("people.committees.none")}>{t("site.comeBack")}</EmptyState>}
      <div className="grid gap-x-14 gap-y-10 md:grid-cols-2">
        {committees.map(({ id, name, members }) => (
          <Section key={id} title={name}>
            <ul className="divide-y border-y">
              {members.map((member) => (
                <li key={member.ref} className="py-2.5">
                  <Link
                    href={`${base}/people/${encodeURIComponent(member.ref)}`}
                    className="font-serif text-[1.0625rem] hover:text-accent hover:underline"
                  >
                    {member.name}
                  </Link>{" "}
                  {member.isChair && <Badge tone="accent">{t("people.committees.chair")}</Badge>}
                  <p className="text-[0.8125rem] text-muted">{member.affiliation}</p>
                </li>
              ))}
            </ul>
          </Section>
        ))}
      </div>
    </>
  );
});
