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
});

export type ProviderSettings = z.output<typeof provider>;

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
    .preprocess(
      (text) =>
        String(text)
          .split(/[\s,]+/)
          .filter(Boolean),
      z.array(z.enum(SECOND_FACTOR_ROLES, `must name roles among ${SECOND_FACTOR_ROLES.join(", ")}`)),
    )
    .default([]),
  PLENUM_PDF_RATE: z.coerce.number("must be a number").int().min(0).max(1e8).default(120),
  PLENUM_LINK_MINUTES: upTo(1440).optional(),
  PLENUM_API_RATE: z.coerce.number("must be a number").int().min(0).max(1e8).default(6000),
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgresql:// address" }).optional(),
  PLENUM_URL: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" }).optional(),
  PLENUM_SECRET: z.string().min(32, "must have at least 32 characters").optional(),
  PLENUM_DEMO: z.literal("1").optional(),
  PLENUM_LOG: z.enum(["debug", "info", "warn", "error", "silent"]).default("warn"),
  PLENUM_TILES: z
    .string()
    .regex(/^https?:\/\/(?=.*\{z\})(?=.*\{x\})(?=.*\{-?y\})\S+$/, "must be a tile address with {z}, {x} and {y}")
    .optional(),
  PLENUM_TILES_CREDIT: z.string().default("© OpenStreetMap contributors"),
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: "must be an smtp:// or smtps:// address" }).optional(),
  MAIL_FROM: z.email("must be a mail address").optional(),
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
