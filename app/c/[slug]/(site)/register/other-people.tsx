import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { Row, Rows } from "@/components/shell/rows";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { mayRegister } from "@/lib/features/registration/policy";
import { listOwnGroups } from "@/lib/features/registration/queries/groups";
import type { Scope } from "@/lib/platform/access/scope";

/** The groups that the reader pays for, and the way to start one. */
export async function OtherPeople({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [{ t }, groups] = await Promise.all([currentWords(), listOwnGroups(scope)]);
  const mayStart = mayRegister(scope).ok;
  if (groups.length === 0 && !mayStart) return null;
  return (
    <div className="grid grid-cols-1 gap-3 text-sm" data-live>
      <Rows>
        {groups.map(({ reference, name, path, isPayable }) => (
          <Row
            key={reference}
            title={
              <Link className="link" href={path}>
                {t("registration.groups.own", { name })}
              </Link>
            }
            note={reference}
          >
            {isPayable && <Badge tone="warn">{t("registration.status.held")}</Badge>}
          </Row>
        ))}
      </Rows>
      {mayStart && (
        <p>
          <Link className="link" href={`/c/${scope.conference.slug}/register/group`}>
            {t("registration.groups.invite")}
          </Link>
        </p>
      )}
    </div>
  );
}
