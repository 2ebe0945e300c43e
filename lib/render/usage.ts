import { type Atom, below, type Leaf, type Plan } from "../grammar/plan.js";
import { metavar, nameOf, rowsOf, type Spelling } from "./labels.js";

/** A stretch of a usage line that is best not broken. A `loose` one is an optional option, which `[OPTIONS]` may cover. */
interface Piece {
  readonly text: string;
  readonly loose?: boolean;
}

/** How an atom's value follows the name `name`. */
export function valueSuffix(atom: Atom, name: string, { style }: Spelling): string {
  if (atom.takes === "nothing") return "";
  const equals = name.startsWith("--") || style === "single-dash" ? "=" : "";
  return atom.takes === "value" ? ` <${metavar(atom)}>` : `[${equals}<${metavar(atom)}>]`;
}

/** The shape of a grammar, as the pieces of a usage line. */
export function usageOf(root: Plan, spelling: Spelling): string[] {
  const seen = new Set<Plan>();
  const texts = (plan: Plan): string[] => {
    const all = pieces(plan);
    const loose = all.filter((piece) => piece.loose);
    const firm = all.filter((piece) => !piece.loose);
    return (loose.length > 3 ? [{ text: "[OPTIONS]" }, ...firm] : [...loose, ...firm]).map(({ text }) => text);
  };
  const pieces = (plan: Plan): Piece[] => {
    switch (plan.kind) {
      case "leaf":
        return plan.info.hidden
          ? []
          : [{ text: leafText(plan, spelling), loose: plan.min === 0 && plan.atoms[0].kind === "option" }];
      case "seq":
        return plan.parts.flatMap(texts).map((text) => ({ text }));
      case "alt": {
        const ways = plan.parts.map(texts);
        const shown = ways.filter((way) => way.length);
        return bracket(
          shown.flatMap((way, i) => (i ? [`| ${way[0]}`, ...way.slice(1)] : way)),
          ways.length > shown.length ? "[]" : "()",
        );
      }
      case "optional":
        return bracket(texts(plan.part), "[]");
      case "many":
      case "merged":
        return bracket(texts(plan.part), plan.min ? "()" : "[]", plan.max > 1 ? "..." : "");
      case "chain":
        return [...texts(plan.part), "..."].map((text) => ({ text }));
      case "commands":
        return [{ text: "<COMMAND>" }];
      case "lazy":
        if (plan.endless || seen.has(plan)) return [{ text: "..." }];
        seen.add(plan);
        return pieces(plan.target());
      case "interleave":
      case "map":
      case "check":
      case "pure":
        return below(plan).flatMap(pieces);
    }
  };
  return texts(root);
}

function bracket(texts: readonly string[], [open, close]: string, suffix = ""): Piece[] {
  // One piece that is bracketed already needs no second pair.
  const bare = texts.length === 1 && (open === "(" ? !texts[0].includes(" ") : /^\[[^[\]]*\]$/.test(texts[0]));
  return texts.map((text, i) => ({
    text: bare ? text + suffix : `${i ? "" : open}${text}${i < texts.length - 1 ? "" : close + suffix}`,
  }));
}

function leafText(leaf: Leaf, spelling: Spelling): string {
  const [{ kind }] = leaf.atoms;
  const rows = rowsOf(leaf).map((atom) => {
    const name = nameOf(atom, spelling);
    return kind === "option"
      ? name + valueSuffix(atom, atom.names[0], spelling)
      : /^[()[\]|]$/.test(name)
        ? `'${name}'`
        : name;
  });
  const text = rows.join(" | ");
  const more = repeats(leaf) ? "..." : "";
  if (kind === "rest") return `[${leaf.info.eager ? "" : "-- "}${text}...]`;
  return leaf.min === 0 ? `[${text}]${more}` : rows.length > 1 ? `(${text})` : text + more;
}

/** Whether giving an entry again adds to its field. */
export function repeats({ max, keep }: Leaf): boolean {
  return max > 1 && keep !== "last" && keep !== "first";
}
