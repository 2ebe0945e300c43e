// The option `profile`: the section `profiles.NAME` of a file is a layer above the rest of it.

import type { Problem } from "../../problems/problem.js";
import type { Layering, Report } from "../../sources/source.js";
import type { Document } from "../formats/document.js";
import { sectionOf } from "../formats/select.js";
import { withSentences } from "../sentences.js";

/** What was seen of the profile `wanted` in one file, or by one source. */
interface ProfileReport extends Report {
  readonly profile?: { readonly wanted: string; readonly names: readonly string[]; readonly isMissing: boolean };
}

/** The layers of a document, the lower first: what is outside `profiles`, and the `wanted` one of those if it has it. */
export function withProfile(document: Document, wanted: string | undefined, layering: Layering): Document[] {
  const profiles = sectionOf({ ...document, problems: [], warnings: [] }, ["profiles"]);
  const own = wanted && profiles ? sectionOf({ ...profiles, problems: [] }, wanted.split(".")) : undefined;
  // A file that cannot be read may well have it.
  if (wanted !== undefined) noteProfile(wanted, namesIn(profiles), !own && !document.problems.length, layering);
  if (!profiles) return [document];
  const { items, outside: beside = [] } = profiles;
  const outside = document.outside ?? [];
  const problems = [...document.problems, ...profiles.problems];
  const rest = { ...document, items: beside, outside: [...outside, ...items], problems };
  if (!own) return [rest];
  const section = [document.section ?? [], "profiles", wanted].flat().join(".");
  return [rest, { ...own, section, outside: [...outside, ...beside, ...(own.outside ?? [])] }];
}

function namesIn(profiles: Document | undefined): string[] {
  return (profiles?.items ?? []).map(({ path }) => path[0]);
}

/** Makes it a failure that no file of the run has the `wanted` profile. A source calls it even if it finds no file. */
export function requireProfile(wanted: string | undefined, layering: Layering): void {
  if (wanted !== undefined) noteProfile(wanted, [], true, layering);
}

function noteProfile(wanted: string, names: readonly string[], isMissing: boolean, layering: Layering): void {
  const reports: ProfileReport[] = layering.reports;
  const seen = () => reports.flatMap(({ profile }) => (profile?.wanted === wanted ? profile : []));
  const isFirst = !seen().length;
  const problems = (): Problem[] => {
    if (!isFirst || !seen().every((one) => one.isMissing)) return [];
    const expected = [...new Set(seen().flatMap((one) => one.names))];
    const reason = { id: "unknownProfile", names: expected } as const;
    return [withSentences({ code: "syntax", subject: wanted || "''", reason, expected, written: wanted })];
  };
  const profile = { wanted, names, isMissing };
  reports.push({ name: "", profile, problems, warnings: () => [], excerpted: (problem) => problem });
}
