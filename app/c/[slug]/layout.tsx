import { conferencePage } from "@/app/_request/page";
import { Branded } from "@/components/conferences/branded";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";

export default conferencePage(async ({ scope, t, children }) => (
  <Branded accent={scope.conference.accent} className="flex flex-1 flex-col">
    {scope.suspendedRoles.length > 0 && (
      <aside>
        <Notice tone="warn" className="rounded-none text-center">
          {t("accounts.secondFactor.required")}{" "}
          <Link href="/account/second-factor" className="font-medium underline">
            {t("accounts.secondFactor.setUpNow")}
          </Link>
        </Notice>
      </aside>
    )}
    {children}
  </Branded>
));
