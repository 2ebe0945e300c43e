// Lays the files of one source over a plan, each above the files that it extends and below its profile.

import { dirname, isAbsolute } from "node:path";
import type { Plan } from "../../grammar/plan.js";
import type { Message, Problem } from "../../problems/problem.js";
import type { Layering } from "../../sources/source.js";
import { folded } from "../../words/folded.js";
import { type Document, type Element, type Item, problemOf } from "../formats/document.js";
import { type Selection, sectionOf, selected, withUnknownKeys } from "../formats/select.js";
import { lay } from "../layer.js";
import { joiner, pathContextOf } from "./links.js";
import { type FileOptions, type Loaded, load } from "./load.js";
import { requireProfile, withProfile } from "./profiles.js";
import { countedOnce } from "./repeats.js";
import { homeOf } from "./system.js";

const MAX_DEPTH = 32;

/** Why a file is not extended. */
type Objection = Pick<Problem, "code"> & { readonly reason: Message };

/** What is read of a file that is there for this program alone, and so has no need of the section. */
export function ownPart(file: Document, { section, unknownKeys }: Selection): Document {
  return withUnknownKeys((section && sectionOf(file, section.split("."))) || file, unknownKeys);
}

/** The files of one source in one run. */
export class FileStack {
  /** The identities of those that are laid. To extend one does not lay it again, which would undo what is above it. */
  private readonly laid = new Set<string>();

  constructor(
    private readonly options: FileOptions,
    private readonly layering: Layering,
  ) {
    requireProfile(options.profile, layering);
  }

  /** `plan` with one more file over it. `part` is what is read of the file. */
  add(plan: Plan, file: Loaded, part = selected(file, this.options)): Plan {
    // One that lacks the section has set nothing, and is read whole if it is extended.
    if (part.items.length) this.laid.add(file.identity);
    return this.layFile(plan, part, [file]);
  }

  /** `chain` has the files that lead to this one by `extends`, and last this one. */
  private layFile(plan: Plan, part: Document, chain: readonly Loaded[]): Plan {
    const { options, layering } = this;
    const layers = "profile" in options ? withProfile(part, options.profile, layering) : [part];
    return layers.reduce((lower, layer) => this.layDocument(lower, layer, chain), plan);
  }

  private layDocument(lower: Plan, document: Document, chain: readonly Loaded[]): Plan {
    const links = this.options.extends ? document.items.filter(isExtends) : [];
    const problems = [...document.problems];
    let plan = lower;
    for (const link of links) {
      for (const element of typeof link.value === "object" ? link.value : [link]) {
        const base = this.baseAt(element, chain);
        if ("code" in base)
          problems.push({ ...problemOf({ ...link, place: element.place }, base.reason), code: base.code });
        else plan = this.layBase(plan, base, chain);
      }
    }
    const items = links.length ? document.items.filter((item) => !isExtends(item)) : document.items;
    const paths = pathContextOf(document.name, this.layering.variables);
    const identity = JSON.stringify([chain[chain.length - 1].identity, document.section]);
    return countedOnce(identity, lay({ ...document, items, problems, paths }, plan, this.layering), this.layering);
  }

  private layBase(plan: Plan, base: Loaded, chain: readonly Loaded[]): Plan {
    if (this.laid.has(base.identity)) return plan;
    this.laid.add(base.identity);
    return this.layFile(plan, ownPart(base, this.options), [...chain, base]);
  }

  /** The file that one value of `extends` names, in the last file of `chain`. */
  private baseAt({ value, form }: Element, chain: readonly Loaded[]): Loaded | Objection {
    if (!value || typeof value !== "string" || form === "boolean")
      return { code: "syntax", reason: { id: "expectedPath" } };
    if (chain.length > MAX_DEPTH) return { code: "limit", reason: { id: "extendsTooDeep", limit: MAX_DEPTH } };
    const { variables } = this.layering;
    const path = value.replace(/^~(?![^\\/])/, (tilde) => homeOf(variables) || tilde);
    const folder = dirname(chain[chain.length - 1].name);
    const base = load(isAbsolute(path) ? path : joiner(variables)(folder, path), this.options, this.layering);
    if (base.absent === "nothing") return { code: "unreadable", reason: { id: "absentBase", path: base.name } };
    const start = chain.findIndex(({ identity }) => identity === base.identity);
    if (start < 0) return base;
    const paths = [...chain.slice(start), base].map(({ name }) => name);
    return { code: "unreadable", reason: { id: "extendsCycle", paths } };
  }
}

/** In YAML, a key with nothing after it is not set. */
function isExtends({ path, form }: Item): boolean {
  return form !== "empty" && path.length === 1 && folded(path[0]) === "extends";
}
