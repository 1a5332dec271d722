export const COLUMNS = {
  day: [
    ...["booking date", "transaction date", "posting date", "date", "completed date", "value date"],
    ...["fecha de operación", "f. operación", "fecha contable", "fecha", "fecha valor", "f. valor"],
    ...["buchungstag", "buchungsdatum", "datum", "date opération", "data"],
  ],
  amount: [
    ...["credit", "credit amount", "paid in", "money in", "deposit", "deposits", "amount", "transaction amount"],
    ...["haber", "abono", "abonos", "ingreso", "ingresos", "importe", "monto", "cantidad"],
    ...["haben", "betrag", "umsatz", "montant", "importo", "bedrag"],
  ],
  text: [
    ...["description", "details", "transaction description", "narrative", "memo", "payment reference", "reference"],
    ...["text", "transaction text", "message", "texto"],
    ...["concepto", "descripción", "movimiento", "detalle", "observaciones", "referencia"],
    ...["verwendungszweck", "libellé", "causale", "omschrijving"],
  ],
  payer: ["payer", "counterparty", "sender", "name", "from", "ordenante", "remitente", "nombre", "auftraggeber"],
  direction: [
    "debit/credit",
    "credit/debit",
    "dr/cr",
    "cr/dr",
    "d/c",
    "debe/haber",
    "d/h",
    "soll/haben",
    "af bij",
    "type",
    "tipo",
  ],
  currency: ["currency", "ccy", "divisa", "moneda", "währung", "devise"],
};
export type StatementField = keyof typeof COLUMNS;
export const STATEMENT_FIELDS = Object.keys(COLUMNS) as StatementField[];

/** A payment's `sourceKey` is its conference, the hash of the bank's line, and its place among that line's shares. */
export const bankLineKey = (conferenceId: string, bankLine: string): string => `${conferenceId}/${bankLine}`;

/** The part that holds in any installation. Keys of older releases have none. */
export const bankLineOf = (sourceKey: string | null): string | null => sourceKey?.split("/")[1] ?? null;
