import createNextIntlPlugin from "next-intl/plugin";

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  images: { unoptimized: true },
  // `npm test` runs the type checker; running it here too would slow every first start.
  typescript: { ignoreBuildErrors: true },
  serverExternalPackages: ["@node-rs/argon2", "katex", "nodemailer", "pg", "pino"],
  // Browsers ask for this address unbidden, as when they show a PDF.
  redirects: async () => [{ source: "/favicon.ico", destination: "/icon.svg", permanent: true }],
  experimental: { authInterrupts: true, serverActions: { bodySizeLimit: "26mb" } },
};

export default createNextIntlPlugin("./app/_request/intl.ts")(config);
