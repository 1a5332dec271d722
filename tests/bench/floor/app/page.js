// The least that a signed-in page of Next can cost on this machine: four small queries and a paragraph.
import pg from "pg";

export const dynamic = "force-dynamic";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

export default async function Page() {
  const found = [];
  for (const table of ["Session", "Conference", "Person", "Submission"])
    found.push((await pool.query(`SELECT "id" FROM "${table}" LIMIT 1`)).rowCount);
  return <p>{found.join(" ")}</p>;
}
