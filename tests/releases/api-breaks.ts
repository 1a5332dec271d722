// Where a program written against one OpenAPI document would fail against another.

const optionsOf = (schema) => schema.anyOf ?? schema.oneOf ?? [schema];
const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);

function resolve(document, schema) {
  const target = schema.$ref?.split("/").slice(1);
  return target
    ? resolve(
        document,
        target.reduce((node, key) => node[key], document),
      )
    : schema;
}

/** A request may come to accept more, and an answer to hold more fields and more values of a list. */
function schemaBreaks(documents, before, after, isRequest: boolean, at: string, depth = 0): string[] {
  if (!after) return [`${at} is gone`];
  if (depth > 12) return [];
  const [old, now] = [resolve(documents[0], before), resolve(documents[1], after)];
  const compare = (a, b, where = at) => schemaBreaks(documents, a, b, isRequest, where, depth + 1);
  const [olds, nows] = [optionsOf(old), optionsOf(now)];
  if (olds.length > 1 || nows.length > 1) {
    const closest = (attempts) => attempts.sort((a, b) => a.length - b.length)[0];
    return isRequest
      ? olds.flatMap((one) => closest(nows.map((other) => compare(one, other))))
      : nows.flatMap((other) => closest(olds.map((one) => compare(one, other))));
  }

  const breaks = [];
  const [narrow, wide] = (isRequest ? [old, now] : [now, old]).map(({ type }) => [type ?? []].flat());
  if (wide.length > 0 && (narrow.length === 0 || narrow.some((type) => !wide.includes(type))))
    breaks.push(`${at} has another type`);
  if (valuesOf(now) && (valuesOf(old)?.some((value) => !valuesOf(now).includes(value)) ?? isRequest))
    breaks.push(`${at} has lost values`);
  const [demanded, given] = (isRequest ? [now, old] : [old, now]).map(({ required }) => required ?? []);
  for (const name of demanded.filter((one) => !given.includes(one)))
    breaks.push(`${at}.${name} is ${isRequest ? "now required" : "no longer certain"}`);
  if (isRequest) {
    const isTighter = (key, sign) => key in now && !(sign * now[key] >= sign * old[key]);
    if (["maximum", "maxLength", "maxItems"].some((key) => isTighter(key, 1))) breaks.push(`${at} allows less`);
    if (["minimum", "minLength", "minItems"].some((key) => isTighter(key, -1))) breaks.push(`${at} demands more`);
  }
  for (const [name, one] of Object.entries(old.properties ?? {}))
    breaks.push(...compare(one, now.properties?.[name], `${at}.${name}`));
  for (const key of ["items", "additionalProperties"])
    if (typeof old[key] === "object") breaks.push(...compare(old[key], now[key], `${at}[]`));
  return breaks;
}

const parametersOf = ({ parameters = [] }) => ({
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});

function operationBreaks(documents, old, now, at: string): string[] {
  if (!now) return [`${at} is gone`];
  const contentBreaks = (before, after, isRequest, where) =>
    Object.entries(before?.content ?? {}).flatMap(([type, { schema = {} }]) =>
      schemaBreaks(documents, schema, after?.content?.[type] && (after.content[type].schema ?? {}), isRequest, where),
    );
  const isSame = (key) => JSON.stringify(old[key]) === JSON.stringify(now[key]);
  return [
    ...["operationId", "security"].filter((key) => !isSame(key)).map((key) => `${at} has another ${key}`),
    ...schemaBreaks(documents, parametersOf(old), parametersOf(now), true, `${at} parameters`),
    ...contentBreaks(old.requestBody, now.requestBody, true, `${at} body`),
    ...Object.entries(old.responses).flatMap(([status, answer]) =>
      now.responses[status]
        ? contentBreaks(answer, now.responses[status], false, `${at} ${status}`)
        : `${at} ${status} is gone`,
    ),
  ];
}

export function apiBreaks(old, now): string[] {
  return Object.entries(old.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) =>
      operationBreaks([old, now], operation, now.paths[path]?.[method], `${method} ${path}`),
    ),
  );
}
