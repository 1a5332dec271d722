// What the XLSX parser would lose of a cell is written into the sheet as text first.

const CELL = /<((?:\w+:)?)c(\s[^<>]*[^/<>])>((?:<(?!\/?(?:\w+:)?c[\s>])[^<]*)*)<\/(?:\w+:)?c>/g;

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)')`).exec(tag)?.slice(1).find(Boolean);

function currencyOf(format: string): string | undefined {
  const plain = format
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, "&quot;$1&quot;")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return /[A-Z]{0,2}\p{Sc}|(?<=(?:&quot;|") ?)[A-Z]{3}(?= ?(?:&quot;|"))/u.exec(plain)?.[0];
}

/** For each cell style, the currency that its number format shows. */
export function styleCurrencies(styles: string): (string | undefined)[] {
  const formats = new Map(
    [...styles.matchAll(/<(?:\w+:)?numFmt\s[^<>]*>/g)].map(([tag]) => [
      attribute(tag, "numFmtId"),
      currencyOf(attribute(tag, "formatCode") ?? ""),
    ]),
  );
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? "";
  return [...cellStyles.matchAll(/<(?:\w+:)?xf\b[^<>]*>/g)].map(([tag]) => formats.get(attribute(tag, "numFmtId")));
}

/** Errors, formulas that were never calculated, and amounts with their currency. */
export function withVisibleCells(xml: string, currencies: (string | undefined)[]): string {
  return xml.replace(CELL, (cell, prefix: string, tag: string, content: string) => {
    const type = /\st=["'](\w+)/.exec(tag)?.[1] ?? "n";
    if (type !== "n" && type !== "e") return cell;
    const value = /<(?:\w+:)?v>([^<]+)/.exec(content)?.[1];
    const asText = (text: string): string =>
      `<${prefix}c${tag.replace(/\st=["']\w+["']/, "")} t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    if (type === "e" || (!value && /<(?:\w+:)?f[\s>]/.test(content))) return asText(value ?? "#CALC!");
    const currency = currencies[Number(/\ss=["'](\d+)/.exec(tag)?.[1])];
    // Four decimals cannot be taken for a group of thousands.
    return currency && value ? asText(`${Number(value).toFixed(4).replace(/00$/, "")} ${currency}`) : cell;
  });
}
