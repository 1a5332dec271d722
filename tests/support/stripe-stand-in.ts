// What Stripe documents of Checkout, refunds, disputes and webhooks, as far as Plenum uses them. It listens on loopback.
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";

const newId = (prefix: string) => `${prefix}_${randomUUID().replaceAll("-", "")}`;
const THREE_DECIMALS = ["bhd", "jod", "kwd", "omr", "tnd"];

export function signed(event: object, secret: string, at = Math.floor(Date.now() / 1000)) {
  const body = JSON.stringify(event);
  const signature = createHmac("sha256", secret).update(`${at}.${body}`).digest("hex");
  return { method: "POST", body, headers: { "stripe-signature": `t=${at},v1=${signature}` } };
}

const under = (form: URLSearchParams, prefix: string) =>
  Object.fromEntries(
    [...form].flatMap(([name, value]) =>
      name.startsWith(`${prefix}[`) ? [[name.slice(prefix.length + 1, -1), value]] : [],
    ),
  );

/** Events gather in `events`. They are also sent to any endpoint that was registered through the API. */
export async function startStripe() {
  const sessions = [];
  const events = [];
  const endpoints = [];
  const answered = new Map();
  /** Set `refuseRefund` to have the next refund refused for that reason. */
  const control = { refuseRefund: "" };
  const sessionAt = (address: string) => sessions.find((one) => one.session.url === address);
  const sessionOf = (form) => sessions.find((one) => one.session.payment_intent === form.get("payment_intent"));

  async function emit(type: string, object: object, { livemode }) {
    const event = { id: newId("evt"), object: "event", type, livemode, data: { object: structuredClone(object) } };
    events.push(event);
    for (const { url, secret } of endpoints) await fetch(url, signed(event, secret));
    return event;
  }

  /** With `later`, as by direct debit: the session completes unpaid. */
  function pay(address: string, { later = false } = {}) {
    const { session, charge } = sessionAt(address);
    const type =
      session.status === "complete" ? "checkout.session.async_payment_succeeded" : "checkout.session.completed";
    Object.assign(session, {
      status: "complete",
      payment_status: later ? "unpaid" : "paid",
      payment_intent: charge.payment_intent,
    });
    return emit(type, session, session);
  }

  function failPayment(address: string) {
    const one = sessionAt(address);
    one.intentStatus = "requires_payment_method";
    return emit("checkout.session.async_payment_failed", one.session, one.session);
  }

  function failRefund(address: string) {
    const { session, charge, refunds } = sessionAt(address);
    const refund = Object.assign(refunds.at(-1), { status: "failed" });
    charge.amount_refunded -= refund.amount;
    return emit("refund.failed", refund, session);
  }

  /** A dispute is over the whole payment, even if some of it was refunded. */
  function dispute(address: string, status: string) {
    const { session, disputes } = sessionAt(address);
    disputes[0] = {
      object: "dispute",
      status,
      amount: session.amount_total,
      currency: session.currency,
      payment_intent: session.payment_intent,
    };
    return emit(
      status.endsWith("needs_response") ? "charge.dispute.created" : "charge.dispute.closed",
      disputes[0],
      session,
    );
  }

  const refuse = (message: string, code = undefined) => ({ error: { type: "invalid_request_error", message, code } });
  const api = {
    "/v1/checkout/sessions"(form, livemode) {
      const currency = form.get("line_items[0][price_data][currency]");
      const amount = Number(form.get("line_items[0][price_data][unit_amount]"));
      const minutes = (Number(form.get("expires_at")) - Date.now() / 1000) / 60;
      if (minutes < 30 || minutes > 24 * 60) return refuse("expires_at must be 30 minutes to 24 hours away");
      if (form.get("mode") !== "payment" || !/^[a-z]{3}$/.test(currency) || !Number.isInteger(amount))
        return refuse("Invalid request");
      if (THREE_DECIMALS.includes(currency) && amount % 10) return refuse("The amount must end in 0");
      if (currency === "eur" && amount < 50) return refuse("The total must be at least €0.50", "amount_too_small");
      if (currency === "kpw") return refuse("Invalid currency: kpw");
      const id = newId(livemode ? "cs_live" : "cs_test");
      const state = {
        status: "open",
        payment_status: "unpaid",
        payment_intent: null,
        success_url: form.get("success_url"),
      };
      const session = {
        id,
        object: "checkout.session",
        livemode,
        url: `${url}/pay/${id}`,
        currency,
        amount_total: amount,
        metadata: under(form, "metadata"),
        ...state,
      };
      const metadata = under(form, "payment_intent_data[metadata]");
      sessions.push({
        session,
        intentStatus: "processing",
        refunds: [],
        disputes: [],
        charge: {
          object: "charge",
          payment_intent: newId("pi"),
          currency,
          amount_captured: amount,
          amount_refunded: 0,
          metadata,
        },
      });
      return session;
    },
    async "/v1/refunds"(form) {
      const { session, charge, refunds } = sessionOf(form) ?? {};
      const { refuseRefund } = control;
      control.refuseRefund = "";
      if (refuseRefund) return refuse(refuseRefund);
      const amount = Number(form.get("amount"));
      if (!charge || amount > charge.amount_captured - charge.amount_refunded)
        return refuse("The refund is greater than the unrefunded amount");
      charge.amount_refunded += amount;
      refunds.push({
        id: newId("re"),
        object: "refund",
        amount,
        status: "succeeded",
        currency: charge.currency,
        payment_intent: charge.payment_intent,
      });
      await emit("charge.refunded", charge, session);
      return refunds.at(-1);
    },
    "/v1/webhook_endpoints"(form) {
      endpoints.push({ url: form.get("url"), secret: newId("whsec") });
      return endpoints.at(-1);
    },
  };

  function read({ pathname, searchParams }: URL) {
    const [, , name, , id] = pathname.split("/");
    if (name !== "checkout") return { object: "list", has_more: false, data: sessionOf(searchParams)?.[name] ?? [] };
    const { session, intentStatus } = sessions.find((one) => one.session.id === id);
    return { ...session, payment_intent: { id: session.payment_intent, status: intentStatus } };
  }

  const server = createServer(async (request, response) => {
    const form = new URLSearchParams(Buffer.concat(await request.toArray()).toString());
    const page = sessions.find(({ session }) => session.url === url + request.url)?.session;
    if (page && request.method === "GET") {
      response.setHeader("content-type", "text/html");
      return response.end(
        `<p>${page.amount_total} ${page.currency}</p><form method="post"><button>Pay</button></form>`,
      );
    }
    if (page) {
      // The browser comes back before the webhook does.
      setTimeout(() => pay(page.url), 500);
      return response.writeHead(303, { location: page.success_url }).end();
    }
    if (request.method === "GET" && request.url.startsWith("/v1/"))
      return response.end(JSON.stringify(read(new URL(request.url, url))));
    if (!api[request.url]) return response.writeHead(404).end();
    if (!/^Bearer sk_(test|live)_(?!revoked)/.test(request.headers.authorization))
      return response.writeHead(401).end(JSON.stringify(refuse("Invalid API Key provided")));
    const key = request.headers["idempotency-key"] ?? newId("none");
    if (!answered.has(key)) answered.set(key, api[request.url](form, request.headers.authorization.includes("_live_")));
    const answer = await answered.get(key);
    response.writeHead(answer.error ? 400 : 200, { "content-type": "application/json" }).end(JSON.stringify(answer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url, sessions, events, control, pay, failPayment, failRefund, dispute, stop };
}
