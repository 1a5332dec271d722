// Times import, export, backup and restore as whole commands, at two sizes, and the import of a list of registrations.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";

const AT = "2030-01-01T00:00:00.000Z";

/** Each submission comes with an author, three reviews, a registration and, for one in ten, a file of 100 kB. */
function inventBundle(size) {
  const each = (make, length = size) => Array.from({ length }, (_, n) => make(n));
  return {
    format: "conference-bundle",
    version: 1,
    conference: { slug: "big", name: "Invented", timeZone: "UTC", startDate: "2030-06-01", endDate: "2030-06-02" },
    people: each((n) => ({ id: `p${n}`, familyName: `Person ${n}` })),
    submissions: each((n) => ({
      ...{ id: `s${n}`, kind: "contributed", title: `Title ${n}`, body: `Words about ${n}. `.repeat(100) },
      authors: [{ person: `p${n}` }],
    })),
    records: {
      files: each(
        (n) => ({
          ...{ id: `f${n}`, name: "paper.pdf", mediaType: "application/pdf", createdAt: AT },
          content: randomBytes(100_000).toString("base64"),
        }),
        size / 10,
      ),
      attachments: each((n) => ({ submission: `s${n}`, file: `f${n}`, purpose: "paper", isCurrent: true }), size / 10),
      reviews: each((n) => n).flatMap((n) =>
        [1, 2, 3].map((k) => ({
          id: `r${n}-${k}`,
          submission: `s${n}`,
          reviewer: `p${(n + k) % size}`,
          assignedAt: AT,
        })),
      ),
      registrations: each((n) => ({
        ...{ id: `g${n}`, person: `p${n}`, status: "confirmed", reference: `R${n}`, ticket: `t${n}` },
        ...{ createdAt: AT, queuedAt: AT },
      })),
    },
  };
}

/** Half have paid, a third take the dinner, and each gets an invoice. */
function timeRegistrations(size, path, timed) {
  const records = {
    registering: {
      issuerName: "Invented Society",
      issuerAddress: "1 Example Square",
      issuerTaxId: "X1",
      taxRate: 2100,
      invoiceAtOnce: true,
      capacity: size,
    },
    feeCategories: [{ id: "regular", position: 0, name: "Regular", price: 9050 }],
    extras: [{ id: "dinner", position: 0, name: "Dinner", price: 4000, capacity: size }],
  };
  writeFileSync(path("fees.json"), JSON.stringify({ ...inventBundle(0), records }));
  const rows = Array.from(
    { length: size },
    (_, n) => `Sam Person${n},p${n}@example.org,Regular,${n % 3 ? "" : "Dinner"},${n % 2 ? "" : "90.50"}`,
  );
  writeFileSync(
    path("list.csv"),
    ["Name,Email,Category,Extras,Paid,Billing address", ...rows.map((row) => `${row},2 Sample Street`)].join("\n"),
  );
  timed("c", "import", path("fees.json"));
  console.log(
    `${size} registrations: ${timed("c", "import", path("list.csv"), "--into", "big", "--as", "registrations")}`,
  );
}

for (const size of [500, 5000]) {
  const folder = mkdtempSync(join(tmpdir(), "plenum-bench-"));
  const path = (name) => join(folder, name);
  const timed = (data, ...args) => {
    const start = performance.now();
    execFileSync(process.execPath, ["bin/plenum.js", ...args, "--data", path(data)], {
      env: { ...process.env, DATABASE_URL: "" },
    });
    return `${args[0]} ${((performance.now() - start) / 1000).toFixed(1)} s`;
  };
  try {
    writeFileSync(path("in.json"), JSON.stringify(inventBundle(size)));
    const times = [
      timed("a", "import", path("in.json")),
      timed("a", "export", "big", "-o", path("out.json")),
      timed("a", "backup", "-o", path("backup")),
      timed("b", "restore", path("backup")),
    ];
    const megabytes = (name) => `${(statSync(path(name)).size / 2 ** 20).toFixed(0)} MB`;
    console.log(
      `${size} submissions: ${times.join(", ")}; bundle ${megabytes("out.json")}, backup ${megabytes("backup")}`,
    );
    timeRegistrations(size * 0.8, path, timed);
    console.log(`load average ${loadavg()[0].toFixed(1)}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
