// ISO 20022 statements (camt.053), and the reports (052) and notifications (054) that have the same entries.

import { DOMParser, type Element, onErrorStopParsing } from "@xmldom/xmldom";
import { sum } from "@/lib/core/money/money";
import { unreadable } from "@/lib/core/sheets/limits";
import { attribute, childAt, descendants } from "../markup/import/xml";
import type { BankEntry } from "./entry";

export const isCamt = (start: string): boolean => /<(\w+:)?BkToCstmr(Stmt|AcctRpt|DbtCdtNtfctn)/.test(start);

const textAt = (parent: Element | undefined, ...path: string[]): string =>
  childAt(parent, ...path)?.textContent?.trim() ?? "";

const amountIn = (detail: Element): Element | undefined =>
  childAt(detail, "Amt") ?? childAt(detail, "AmtDtls", "TxAmt", "Amt");

/** A collective booking is split only if its parts are in its currency and add up to it. */
function isSplit(entry: Element, details: Element[]): boolean {
  const whole = childAt(entry, "Amt");
  const signed = details.map((detail) => {
    const amount = amountIn(detail);
    const isOpposite = ![textAt(entry, "CdtDbtInd"), ""].includes(textAt(detail, "CdtDbtInd"));
    return attribute(amount, "Ccy") === attribute(whole, "Ccy")
      ? Number(amount?.textContent) * (isOpposite ? -1 : 1)
      : Number.NaN;
  });
  return details.length > 1 && Math.abs(sum(signed) - Number(whole?.textContent)) < 1e-6;
}

function messageOf(detail: Element): string[] {
  const remittance = childAt(detail, "RmtInf");
  const parts = ["Ustrd", "Ref", "Nb", "AddtlRmtInf"].flatMap((name) => descendants(remittance, name));
  const ownId = textAt(detail, "Refs", "EndToEndId").replace("NOTPROVIDED", "");
  return [...parts.map((part) => textAt(part)), ownId, textAt(detail, "AddtlTxInf")];
}

const payerOf = (detail: Element): string => textAt(descendants(childAt(detail, "RltdPties", "Dbtr"), "Nm")[0]);
const distinct = (parts: string[]): string => [...new Set(parts.filter(Boolean))].join(" ");

function entriesOf(entry: Element): BankEntry[] {
  const details = descendants(entry, "TxDtls");
  const status = textAt(entry, "Sts");
  const isReversal = ["true", "1"].includes(textAt(entry, "RvslInd")) || descendants(entry, "RtrInf").length > 0;
  const read = (from: Element, parts: Element[]): BankEntry => {
    const isDebit = (textAt(from, "CdtDbtInd") || textAt(entry, "CdtDbtInd")) !== "CRDT";
    return {
      day: (textAt(entry, "BookgDt") || textAt(entry, "ValDt")).slice(0, 10),
      amount: `${isDebit ? "-" : ""}${textAt(amountIn(from)) || "?"}`,
      currency: attribute(amountIn(from), "Ccy") ?? "",
      payer: distinct(parts.map(payerOf)),
      text: distinct([...parts.flatMap(messageOf), from === entry ? textAt(entry, "AddtlNtryInf") : ""]),
      caveat: status && status !== "BOOK" ? "pending" : isReversal ? "reversal" : null,
    };
  };
  return isSplit(entry, details) ? details.map((detail) => read(detail, [detail])) : [read(entry, details)];
}

function rootOf(xml: string): Element | undefined {
  try {
    return (
      new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml.trim(), "text/xml").documentElement ??
      undefined
    );
  } catch {
    throw unreadable("sheets.bank.damaged");
  }
}

export const readCamt = (xml: string): BankEntry[] => descendants(rootOf(xml), "Ntry").flatMap(entriesOf);
