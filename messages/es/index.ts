import accounts from "./accounts.json";
import api from "./api.json";
import bundle from "./bundle.json";
import conferences from "./conferences.json";
import dashboard from "./dashboard.json";
import demo from "./demo.json";
import errors from "./errors.json";
import exchange from "./exchange.json";
import imports from "./imports.json";
import mail from "./mail.json";
import markup from "./markup.json";
import operations from "./operations.json";
import people from "./people.json";
import proceedings from "./proceedings.json";
import programme from "./programme.json";
import registration from "./registration.json";
import reviews from "./reviews.json";
import sheets from "./sheets.json";
import shell from "./shell.json";
import site from "./site.json";
import submissions from "./submissions.json";
import ui from "./ui.json";
import webhooks from "./webhooks.json";

export const es = {
  accounts,
  api,
  bundle,
  conferences,
  dashboard,
  demo,
  errors,
  exchange,
  imports,
  mail,
  markup,
  operations,
  people,
  proceedings,
  programme,
  registration,
  reviews,
  sheets,
  shell,
  site,
  submissions,
  ui,
  webhooks,
};
