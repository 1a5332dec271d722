import { z } from "zod";

const provider = z.strictObject({
  id: z.string().regex(/^(?!(password|link|demo)$)[a-z0-9-]+$/, "must be a short name in lower case, such as orcid"),
  name: z.string().min(1),
  issuer: z.url({ protocol: /^https?$/ }),
  clientId: z.string().min(1),
  clientSecret: z.string().min(1),
  scope: z.string().default("openid email profile"),
  tokenAuth: z.enum(["client_secret_basic", "client_secret_post"]).default("client_secret_basic"),
  trustedDomains: z.array(z.string().toLowerCase()).default([]),
  /** Of Microsoft Entra. It is read from the issuer where that is one of Microsoft's own. */
  tenantId: z.guid().toLowerCase().optional(),
});

export type ProviderSettings = z.output<typeof provider>;

const mailOAuth = z.strictObject(
  {
    tokenUrl: z.url({ protocol: /^https?$/ }),
    clientId: z.string().min(1),
    clientSecret: z.string().min(1),
    refreshToken: z.string().min(1).optional(),
    scope: z.string().min(1).optional(),
  },
  "must be a JSON object with tokenUrl, clientId and clientSecret",
);

export type MailOAuth = z.output<typeof mailOAuth>;

function fromJson(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    return text;
  }
}

const upTo = (max: number): z.ZodType<number> => {
  const error = `must be a whole number from 1 to ${max}`;
  return z.coerce.number(error).int(error).min(1, error).max(max, error);
};

const ESCAPES = "; in a password, write @ as %40, / as %2F and # as %23";

const noLimitOrUpTo = z.coerce.number("must be a number").int().min(0).max(1e8);

const words = (text: unknown): string[] =>
  String(text)
    .split(/[\s,]+/)
    .filter(Boolean);

const SECOND_FACTOR_ROLES = ["admin", "organizer", "chair", "trackChair", "reviewer", "desk"] as const;

const environment = z.object({
  PLENUM_OIDC: z.preprocess(fromJson, z.array(provider, "must be a JSON list of providers")).default([]),
  PLENUM_PROXIES: z.coerce.number("must be a number").int().min(0).max(9).default(0),
  PLENUM_WEB_PROCESSES: z.coerce.number("must be a number").int().min(1).max(64).optional(),
  PLENUM_IDLE_MINUTES: upTo(525_600).default(3 * 24 * 60),
  PLENUM_SESSION_HOURS: upTo(8760).default(14 * 24),
  PLENUM_SENSITIVE_IDLE_MINUTES: upTo(525_600).default(30),
  PLENUM_SENSITIVE_HOURS: upTo(8760).default(12),
  PLENUM_SECOND_FACTOR_ROLES: z
    .preprocess(words, z.array(z.enum(SECOND_FACTOR_ROLES, `must name roles among ${SECOND_FACTOR_ROLES.join(", ")}`)))
    .default([]),
  PLENUM_PDF_RATE: noLimitOrUpTo.default(120),
  PLENUM_LINK_MINUTES: upTo(1440).optional(),
  PLENUM_API_RATE: noLimitOrUpTo.default(6000),
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: `must be a postgresql:// address${ESCAPES}` }).optional(),
  PLENUM_URL: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" }).optional(),
  PLENUM_SECRET: z.string().min(32, "must have at least 32 characters").optional(),
  PLENUM_DEMO: z.literal("1").optional(),
  PLENUM_LOG: z.enum(["debug", "info", "warn", "error", "silent"]).default("warn"),
  PLENUM_TILES: z
    .string()
    .regex(/^https?:\/\/(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})\S+$/, "must be a tile address with {z}, {x} and {y}")
    .optional(),
  PLENUM_TILES_CREDIT: z.string().default("© OpenStreetMap contributors"),
  SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: `must be an smtp:// or smtps:// address${ESCAPES}` })
    .refine((url) => !/^\w+:\/\/[^/?#]*[/#][^?]*@/.test(url), `has a cut-off password${ESCAPES}`)
    .optional(),
  MAIL_FROM: z.email("must be a mail address").optional(),
  PLENUM_MAIL_PROVIDER: z
    .enum(["microsoft", "gmail", "workspace", "ses", "other"], "must be microsoft, gmail, workspace, ses or other")
    .optional(),
  PLENUM_MAIL_CONNECTIONS: upTo(20).optional(),
  PLENUM_MAIL_RATE: noLimitOrUpTo.optional(),
  PLENUM_MAIL_DAILY: noLimitOrUpTo.optional(),
  PLENUM_MAIL_TLS: z.enum(["required", "optional"], "must be required or optional").optional(),
  PLENUM_MAIL_OAUTH: z.preprocess(fromJson, mailOAuth).optional(),
  PLENUM_BACKUP_DIR: z.string().optional(),
  PLENUM_BACKUP_HOURS: upTo(8760).default(24),
  PLENUM_BACKUP_KEEP: upTo(10_000).default(14),
  S3_URL: z.url({ protocol: /^https?$/, error: "must be the bucket's http:// or https:// address" }).optional(),
  S3_REGION: z.string().optional(),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),
  PLENUM_METRICS_TOKEN: z.string().min(16, "must have at least 16 characters").optional(),
  PLENUM_WEBHOOK_NETWORKS: z
    .preprocess(words, z.array(z.union([z.cidrv4(), z.cidrv6()], "must list networks such as 10.0.0.0/8")))
    .default([]),
  // These three are found out when the installation is opened.
  PLENUM_SCHEMA: z.string().optional(),
  PLENUM_FOLDER: z.string().optional(),
  PLENUM_EMBEDDED: z.literal("1").optional(),
  STRIPE_SECRET_KEY: z
    .string()
    .regex(/^[sr]k_\w+$/, "must start with sk_ or rk_")
    .optional(),
  STRIPE_WEBHOOK_SECRET: z.string().startsWith("whsec_", "must start with whsec_").optional(),
  STRIPE_API_URL: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" }).optional(),
});

export type Settings = z.infer<typeof environment>;

let parsed: Settings | undefined;

/** The operator's settings. The command line fills in generated ones before it starts any other process. */
export function settings(): Settings {
  if (parsed) return parsed;
  const given = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value !== ""));
  const result = environment.safeParse(given);
  if (!result.success) {
    throw new Error(result.error.issues.map((issue) => `${issue.path.join(".")} ${issue.message}`).join("; "));
  }
  const { S3_URL, S3_ACCESS_KEY_ID, S3_SECRET_ACCESS_KEY } = result.data;
  if (S3_URL && !(S3_ACCESS_KEY_ID && S3_SECRET_ACCESS_KEY))
    throw new Error("S3_URL needs S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY");
  parsed = result.data;
  return parsed;
}

/** Sets values for this process and for those it starts. */
export function applySettings(values: Partial<Record<keyof Settings, string>>): void {
  Object.assign(process.env, values);
  parsed = undefined;
}

/** Links that leave the browser are built from the configured address, never from a request's Host header. */
export function absoluteUrl(path: string): string {
  return new URL(path, settings().PLENUM_URL ?? "http://localhost:3000").href;
}

export function isDemo(): boolean {
  return settings().PLENUM_DEMO === "1";
}
