// Words that tell an institution, a place or a remark from a person's name. All are matched against folded text.

import { fold } from "@/lib/core/text/clean";
import { countryOptions } from "@/lib/core/text/countries";

const anyOf = (words: string): RegExp => new RegExp(`(?<![a-z])(?:${words.trim().split(/\s+/).join("|")})(?![a-z])`);

const INSTITUTIONS = anyOf(String.raw`
  [a-z]*uni[vw]ers[a-z]* univ\. [a-z]*institu[a-z]* istitut[a-z]* inst\. departa?e?ment[a-z]* dipartimento dept depto dpto
  facul[a-z]* facolta fakult[a-z]* fachbereich lehrstuhl school schools escuela escola scuola college colegio labs?
  laborat[a-z]* cent(?:er|re|ro|rum)s? [a-z]*zentrum a[ck]+adem[a-z]* ecole polyte[a-z]* polite[a-z]* [a-z]*hochschule
  hospital[a-z]* hopital clinic[a-z]* [a-z]*klinik[a-z]* museum museo observato[a-z]* foundation fundacion fondazione
  society council consejo agency ministry ministerio division group grupo team unit unidad corporation corp company
  inc ltd llc gmbh limited research technolog[a-z]* sciences? ciencias? campus consortium association administration
  bureau authority survey program programme chair office services? solutions systems independent
  cnrs inria csic cern caltech google microsoft deepmind nvidia intel amazon facebook huawei siemens adobe openai`);
/** In capitals only: Tu and Esa are names. */
const ACRONYMS = /\b(CNR|INFN|NASA|ESA|MIT|ETH|EPFL|KTH|KAIST|RIKEN|UCLA|UCL|UC|TU|KU|CWI|IBM|IIT|NIT)\b/;
const SUBJECTS = anyOf(`
  engineering ingenieria mathemati[a-z]* matematica[a-z]* physics fisica chemistry quimica biology informati[a-z]*
  computer computing statistics economics medicine management business electronics electrical data software education
  professor lecturer student scholar researcher`);
const PLACES = anyOf(
  String.raw`usa u\.s\.a uk england scotland korea street avenue road calle avenida strasse box state city`,
);
const PROSE = anyOf(`
  the of for with in on to from by at is are we this that using via a[ ](?=[a-z]{3}) an[ ](?=[a-z]{6}) para con los[ ](?=[a-z]{9})
  abstract resumen introduction introduccion background summary overview motivation problem statement methods? results?
  conclusions? objectives? keywords? title figure table section report paper project thesis draft version extended
  poster oral talk presentation session topic theme analysis model models note notes template submission`);

let countries: Set<string> | undefined;

export const namesInstitution = (text: string): boolean => INSTITUTIONS.test(fold(text)) || ACRONYMS.test(text);

export const namesPost = (text: string): boolean =>
  /\b(professor|lecturer|student|scholar|researcher|undergraduate|scientist|engineer)\b/i.test(text);

/** A line with nothing but a post, or a number such as a student's or an ORCID. */
export const isPersonalDetail = (text: string): boolean =>
  /^((assistant|associate|asst|senior|[up]g|ph\.?d|research|(under|post)?graduate|final year)\.? )*(professor|lecturer|student|scholar)s?$/i.test(
    text,
  ) ||
  /^((reg|roll|enrol|student|usn|prn|id)[a-z. ]{0,16}:? ?)?(?=\S{7})[a-z\d]*\d{3}[a-z\d]*$|^(\d{4}-){3}\d{3}/i.test(
    text,
  );

export function isCountry(text: string): boolean {
  countries ??= new Set(
    ["en", "es", "fr", "de"].flatMap((locale) => countryOptions(locale).map(({ label }) => fold(label))),
  );
  return countries.has(
    fold(text)
      .replace(/^the |\.$/g, "")
      .trim(),
  );
}

export function soundsLikePlace(text: string): boolean {
  const folded = fold(text);
  return namesInstitution(text) || SUBJECTS.test(folded) || PLACES.test(folded) || text.split(",").some(isCountry);
}

/** Initials are no words. */
export const soundsLikeProse = (text: string): boolean =>
  PROSE.test(fold(text.replace(/(?<!\p{L})\p{Lu}(?!\p{L})/gu, "")));

/** Stricter than the next, since Grant is a name and a foundation an affiliation. */
export const namesGrant = (text: string): boolean =>
  /\b(award|grant|funding)s?( (no|number)s?\.?)? ?[:#]|\b(award|grant)s? \S*\d{3}|\b(funded|supported|sponsored) (in part )?by\b|\bfinanciado por\b/i.test(
    text,
  );

export const soundsLikeFunding = (text: string): boolean =>
  namesGrant(text) ||
  /\b(support|fund|grant|financ|sponsor|thank|acknowledg|fellowship|subvenci|agradec|proyecto)/.test(fold(text));

export const CONTACT =
  /\b(?:correspond(?:ing|ence)|contact)(?: (?:author|person)s?)?(?: to)?\b|\bautora? de correspondencia\b/i;
export const POSTAL_LABEL = /^(present|current|permanent|mailing|postal)\S* address:?$/i;
export const PRESENTER = /\b(?:presenting author|presenter|speaker|ponente)\b/i;

const MONTH = String.raw`(?:jan|feb|fev|mar|apr|abr|ma[yi]|jun|jul|aug|ago|sep|oct|out|nov|de[cz]|dic|ene)[a-z]{0,7}\.?`;
const DATE = new RegExp(
  String.raw`^(?:[a-z ]{0,20}:? )?(?:(?:\d\d?[a-z]{0,2} (?:de |of )?)?${MONTH},? (?:de )?(?:\d\d?[a-z]{0,2},? )?(?:19|20)\d\d|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})[\d :+-]*$`,
);
/** What a title page says of the manuscript itself. */
const FACT =
  /^([lr]rh|running (title|head[a-z]*)|short (running )?title|topic|theme|session|track|paper id|date|(total )?word count|words|number of [a-z ]+|(target |intended )?journal|(article|manuscript|paper|submission) (type|category)|type of [a-z]+|category|classification|roll no|student id)\b[^:]{0,20}:|^(an? )?((manuscript|paper|article) )?(for submission|(to be )?submi(tted|ssion)|in prep[a-z]*|prepared|intended) (to|for)\b/;

/** A line that is a remark even if it names an institution. */
export function isAside(text: string): boolean {
  const folded = fold(text).trim();
  return (
    DATE.test(folded) ||
    FACT.test(folded) ||
    /^[a-z ]{0,30}\bcorrespond|^(lead )?contact (author|person|information|details)|^on behalf of|^author\S* (information|details)$|^(present|current|permanent) address/.test(
      folded,
    )
  );
}

export const soundsLikeRemark = (text: string): boolean =>
  /correspond|\bfellow$|contribut(ed|ion)|equal(ly)?\b|presenting|presenter|speaker|orcid|deceased|\b(tel|phone|fax)\b|manuscript received|(joint|shared|co-?) ?(first|senior|last)|work (was )?(done|performed)/i.test(
    text,
  );

/** A line that names the meeting or the kind of paper, and is no title. */
export function soundsLikeHeader(text: string): boolean {
  const folded = fold(text).trim();
  const namesEvent =
    /\b(conference|workshop|symposium|congress|congreso|meeting|proceedings|jornadas|journal|colloquium)\b/.test(
      folded,
    );
  return (
    (namesEvent && /\b(19|20)\d\d\b|\d(st|nd|rd|th)\b|^[ivx]+ |international|annual/.test(folded)) ||
    /^((extended|research|original|conference|oral|poster|short|full|review) )*(abstract|article|paper|resumen|submission|manuscript|presentation|title page)( (template|form|submission))*( \(.*\))?[.:]?$/.test(
      folded,
    ) ||
    FACT.test(folded) ||
    DATE.test(folded) ||
    /^.{0,30}\b20\d\d\W{0,3}abstract$/.test(folded) ||
    !/\p{L}{2}/u.test(folded)
  );
}
