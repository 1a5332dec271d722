import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { FeatureManifest } from "@/lib/platform/manifest/manifest";

export const exchangeManifest: FeatureManifest = {
  sections: [
    { group: "records", path: "import", label: "imports.title", allowed: mayManageSubmissions },
    { group: "records", path: "export", label: "bundle.title", allowed: mayOrganize },
  ],
};
