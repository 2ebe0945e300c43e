// A slow parser that follows the definitions word for word: it lists every parse, then picks the preferred one.
// A parse is a value and, for each word, the path of choices that leads to the entry which read it, and how it read it.
// An option and a value in the next argument count as one word here, with a space in it.

const isBare = ({ word }) => !word.startsWith("--");

/** Every way to deal `items` to the players that want them. */
function* deals(items, players) {
  if (!items.length) return yield players.map(() => []);
  for (const hands of deals(items.slice(1), players)) {
    for (const [i, wants] of players.entries()) if (wants(items[0])) yield hands.with(i, [items[0], ...hands[i]]);
  }
}

/** Every way to cut `items` into `count` consecutive stretches. */
function* cuts(items, count) {
  if (count === 0) return items.length || (yield []);
  for (let n = 0; n <= items.length; n++) {
    for (const rest of cuts(items.slice(n), count - 1)) yield [items.slice(0, n), ...rest];
  }
}

/** Every way to sort `items` into groups that are not empty, in order of their first items. */
function* groupings(items) {
  if (!items.length) return yield [];
  const last = items.at(-1);
  for (const groups of groupings(items.slice(0, -1))) {
    for (let i = 0; i < groups.length; i++) yield groups.with(i, [...groups[i], last]);
    yield [...groups, [last]];
  }
}

const under = (step, { value, paths }) => ({
  value,
  paths: paths.map(([at, path, how]) => [at, [step, ...path], how]),
});

/** A parse in which more is known of how the words that pass `test` were read. */
const noting = (more, test) => (parse) => ({
  ...parse,
  paths: parse.paths.map(([at, path, how]) => [at, path, test(at, how) ? { ...how, ...more } : how]),
});

/** The first word of something that may be left out is no word that a positional needs. */
const sparing = (firsts) => noting({ needed: false }, (at) => firsts.some((word) => word?.at === at));

const standTogether = (words) => words.every(({ at }, i) => at === words[0].at + i);

/** The parses in which part `i` reads hand `i`. */
function together(partAt, hands) {
  let all = [{ value: [], paths: [] }];
  for (const [i, hand] of hands.entries()) {
    const next = all.length ? parses(partAt(i), hand).map((parse) => under(i, parse)) : [];
    all = all.flatMap((a) => next.map((b) => ({ value: [...a.value, b.value], paths: [...a.paths, ...b.paths] })));
  }
  return all;
}

function leadsWithPositional(node) {
  if (node.kind === "positional") return true;
  if (node.kind !== "seq") return (node.parts ?? (node.part ? [node.part] : [])).some(leadsWithPositional);
  const stop = node.parts.findIndex((part) => !parses(part, []).length);
  return node.parts.slice(0, stop < 0 ? undefined : stop + 1).some(leadsWithPositional);
}

/** Parts that can begin with a positional take their bare words in declaration order. */
function inOrder(parts, hands, { paths }) {
  const fills = (word) => isBare(word) && !paths.find(([at]) => at === word.at)[2].claim;
  const positions = hands.flatMap((hand, i) => (leadsWithPositional(parts[i]) ? hand.filter(fills) : []));
  return positions.every(({ at }, i) => i === 0 || positions[i - 1].at < at);
}

function mightRead(node, word) {
  if (node.kind === "literal") return node.word === word.word;
  if (node.table && Object.hasOwn(node.table, word.word)) return true;
  if (node.trails) return isBare(word) || word.word.split(/[ =]/)[0] === `--${node.name}`;
  if (node.kind === "option" || node.kind === "positional") return entryValue(node, word) !== undefined;
  return [node.parts, node.part, node.tails, Object.values(node.table ?? {})]
    .flat()
    .some((part) => part && mightRead(part, word));
}

function entryValue(node, { word }) {
  const text = node.kind === "option" ? word.match(`^--${node.name}=(.*)`)?.[1] : isBare({ word }) ? word : undefined;
  if (node.type === "string" || text === undefined) return text;
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** The parts of a nested interleave count as parts of the outer one. */
function flatten(node) {
  if (node.kind === "interleave") return node.parts.flatMap(flatten);
  return isInterleave(node) ? flatten(node.part) : [node];
}

const isInterleave = (node) => node.kind === "interleave" || (/map|lazy/.test(node.kind) && isInterleave(node.part));

/** Gives the values of the flattened parts their nested shape again. */
function nest(node, values) {
  if (node.kind === "interleave") return node.parts.map((part) => nest(part, values));
  if (!isInterleave(node)) return values.shift();
  return node.kind === "map" ? { [node.tag]: nest(node.part, values) } : nest(node.part, values);
}

function parses(node, words) {
  const leaf = (value) => [{ value, paths: words.map(({ at }, i) => [at, [], { needed: i < node.min }]) }];
  if (node.trails) return trailing(node, words);
  switch (node.kind) {
    case "literal":
      return words.length === 1 && words[0].word === node.word ? leaf(node.word) : [];
    case "pure":
      return words.length ? [] : leaf(node.value);
    case "option":
    case "positional": {
      const values = words.map((word) => entryValue(node, word));
      if (values.includes(undefined) || values.length < node.min || values.length > node.max) return [];
      return leaf(node.max > 1 ? values : values[0]);
    }
    case "interleave": {
      const parts = flatten(node);
      return [
        ...deals(
          words,
          parts.map((part) => (word) => mightRead(part, word)),
        ),
      ]
        .flatMap((hands) => together((i) => parts[i], hands).filter((parse) => inOrder(parts, hands, parse)))
        .map(({ value, paths }) => ({ value: nest(node, [...value]), paths }));
    }
    case "seq":
      return [...cuts(words, node.parts.length)].flatMap((hands) => together((i) => node.parts[i], hands));
    case "alt":
      return node.parts.flatMap((part, i) => parses(part, words).map((parse) => under(i, parse)));
    case "optional":
      return words.length ? parses(node.part, words).map(sparing([words[0]])) : leaf(undefined);
    case "adjacent": {
      const claimed = noting({ claim: 1 }, (at, how) => at !== words[0].at && !how.claim);
      return standTogether(words) ? parses(node.part, words).map(claimed) : [];
    }
    case "commands":
      return commanded(node, words);
    case "many":
      return Array.from({ length: words.length + 1 }, (_, count) => count)
        .filter((count) => count >= node.min && count <= node.max)
        .flatMap((count) => [...cuts(words, count)])
        .filter((hands) => hands.every((hand) => hand.length))
        .flatMap((hands) =>
          together(() => node.part, hands).map(sparing(hands.slice(node.min).map(([first]) => first))),
        );
    case "merged":
      return [...groupings(words)].flatMap((hands) => together(() => node.part, hands));
    case "map":
      return parses(node.part, words).map(({ value, paths }) => ({ value: { [node.tag]: value }, paths }));
    case "lazy":
      return parses(node.part, words);
    case "chain":
      return [...cuts(words, 2)].flatMap(([first, second]) =>
        preferredPerPath(parses(node.part, first)).flatMap((head) =>
          parses(tailOf(node, head.value), second).map((tail) => ({
            value: [head.value, tail.value],
            paths: [...under(0, head).paths, ...under(1, tail).paths],
          })),
        ),
      );
  }
}

/** An option that is variadic, or whose optional value is separate. Each word says what it `wants` of the next. */
function trailing(node, words) {
  const read = (text) => entryValue({ ...node, kind: "positional" }, { word: text });
  const values = [];
  const paths = [];
  for (const { word, at } of words) {
    const [, name, sign, text] = word.match(/^(?:--(\w+)([ =]?))?(.*)/);
    const [before, , { wants: wanted } = {}] = paths.at(-1) ?? [];
    if (name ? name !== node.name : before !== at - 1 || !wanted) return [];
    if (!name && node.trails === "one") values.pop();
    values.push(name && !sign ? true : read(text));
    const more = node.trails === "many" && sign !== "=" && values.length < node.max;
    const wants = more ? () => true : name && !sign && ((next) => read(next) !== undefined);
    paths.push([at, [], { wants, claim: name ? 0 : 2 }]);
  }
  if (values.includes(undefined) || values.length < node.min || values.length > node.max) return [];
  return [{ value: node.trails === "many" ? values : values[0], paths }];
}

/** The first bare word decides. Options may come before it only where there is a default. */
function commanded(node, words) {
  const first = words.find(isBare);
  const named = Object.hasOwn(node.table, first?.word ?? "");
  if (!node.default && (!named || first !== words[0])) return [];
  const name = named ? first.word : node.default;
  return parses(node.table[name], named ? words.filter((word) => word !== first) : words).map(({ value, paths }) => ({
    value: { name, value },
    paths: named ? [[first.at, [], {}], ...paths] : paths,
  }));
}

/** A word that an option wants goes to it, or to a positional that needs it. So does each bare word after such a one. */
function yieldsOnlyToNeed({ paths }, argv) {
  const hows = paths.toSorted(([a], [b]) => a - b).map(([, , how]) => how);
  let owed = false;
  return hows.every(({ claim, needed }, at) => {
    const contested = isBare({ word: argv[at] }) && (owed || (hows[at - 1]?.wants || (() => false))(argv[at]));
    owed = contested && claim !== 2;
    return !owed || needed;
  });
}

/** Parses that read alike differ only in which alternative read nothing, and there the earlier one stands. */
function preferredPerPath(all) {
  const keys = all.map((parse) => JSON.stringify(pathsOf(parse)));
  return all.filter((_, i) => keys.indexOf(keys[i]) === i);
}

export const tailOf = (chain, value) => chain.tails[`${JSON.stringify(value)}`.length % chain.tails.length];

const pathsOf = ({ paths }) => paths.toSorted(([a], [b]) => a - b).map(([, path, { claim = 0 }]) => [-claim, ...path]);

function precedes(a, b) {
  const [left, right] = [a, b].map((parse) => pathsOf(parse).flat());
  const at = left.findIndex((step, i) => step !== right[i]);
  return at >= 0 && left[at] < right[at];
}

/** `{ value }` for the preferred parse, or `undefined` when there is none. */
export function reference(node, argv) {
  const all = parses(
    node,
    argv.map((word, at) => ({ word, at })),
  ).filter((parse) => yieldsOnlyToNeed(parse, argv));
  return all.length ? { value: all.reduce((best, parse) => (precedes(parse, best) ? parse : best)).value } : undefined;
}
