"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";

/** Offered only to a reader whose device is in another zone. `href` ends in "zone=". */
export function OwnZoneLink({ shownZone, href, label }: { shownZone: string; href: string; label: string }): ReactNode {
  const [zone, setZone] = useState(shownZone);
  useEffect(() => setZone(Intl.DateTimeFormat().resolvedOptions().timeZone), []);
  return (
    zone !== shownZone && (
      <Link href={href + encodeURIComponent(zone)} className="link print:hidden">
        {label}
      </Link>
    )
  );
}

export function PrintButton({ label }: { label: string }): ReactNode {
  return (
    <Button small onClick={() => print()} className="max-sm:hidden">
      {label}
    </Button>
  );
}
