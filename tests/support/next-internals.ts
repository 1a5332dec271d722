// Lets tests call the built application as its own script does. See "Private interfaces" in docs/architecture.md.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const { encodeReply } = require("next/dist/compiled/react-server-dom-webpack/client.node");

export const routerConstants = () => require("next/dist/client/components/app-router-headers");

/** Asks for a page as data. */
export const AS_DATA = { rsc: "1" };

/** Marked as forwarded, an action is not followed by a rendering of its page. */
export const WITHOUT_PAGE = { "x-action-forwarded": "1" };

export const builtActions = () =>
  Object.entries(JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8")).node);
