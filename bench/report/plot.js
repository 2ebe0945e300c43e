import { CONTESTANTS } from "../contestants/index.js";
import { count, duration } from "./format.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 460, 70, 570, 50, 400];
const COLORS = ["#c1121f", "#0072b2", "#009e73", "#b8860b", "#7b2cbf", "#56b4e9", "#e76f00", "#cc79a7", "#555555"];

/** A logarithmic axis over whole decades: its ticks, and where a value lies between `from` and `to`. */
function axis(values, from, to) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i)),
    at: (value) => Math.round(from + ((Math.log10(value) - low) / (high - low)) * (to - from)),
  };
}

const text = (x, y, anchor, words) => `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="#222">${words}</text>`;
const stroke = (points, color, width = 1) =>
  `<polyline points="${points.join(" ")}" fill="none" stroke="${color}" stroke-width="${width}"/>`;
const dot = ([x, y], color, hollow) =>
  `<circle cx="${x}" cy="${y}" r="4" stroke="${color}" fill="${hollow ? "#fff" : color}"/>`;

/** An SVG of time against the number of options, from the figures of the `options` scenario. */
export function plot(figures) {
  const shown = figures.filter(({ group, ms, skipped }) => group === "shuffled" && ms && !skipped);
  const x = axis(
    shown.map(({ size }) => size),
    LEFT,
    RIGHT,
  );
  const y = axis(
    shown.map(({ ms }) => ms),
    BOTTOM,
    TOP,
  );
  const grid = [
    ...x.ticks.flatMap((size) => [
      stroke(
        [
          [x.at(size), TOP],
          [x.at(size), BOTTOM],
        ],
        "#ddd",
      ),
      text(x.at(size), BOTTOM + 20, "middle", count(size)),
    ]),
    ...y.ticks.flatMap((ms) => [
      stroke(
        [
          [LEFT, y.at(ms)],
          [RIGHT, y.at(ms)],
        ],
        "#ddd",
      ),
      text(LEFT - 10, y.at(ms) + 4, "end", duration(ms).replace(/\.0+/, "")),
    ]),
  ];
  const curves = Object.entries(CONTESTANTS).flatMap(([id, name], i) => {
    const own = shown.filter(({ contestant }) => contestant === id);
    if (!own.length) return [];
    const points = own.map(({ size, ms }) => [x.at(size), y.at(ms)]);
    const row = TOP + 10 + 24 * i;
    return [
      stroke(
        points.filter((_, j) => !own[j].capped),
        COLORS[i],
        id === "argriffle" ? 3.5 : 1.5,
      ),
      ...points.map((point, j) => dot(point, COLORS[i], own[j].capped)),
      dot([RIGHT + 30, row], COLORS[i]),
      text(RIGHT + 42, row + 4, "start", name),
    ];
  });
  const title = "Time to declare and parse, with the options shuffled (lower is better)";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" role="img">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(LEFT, TOP - 22, "start", title),
    text((LEFT + RIGHT) / 2, BOTTOM + 44, "middle", "Number of options"),
    ...grid,
    ...curves,
    dot([RIGHT + 30, BOTTOM - 4], "#222", true),
    text(RIGHT + 42, BOTTOM, "start", "stopped at the cap"),
    "</svg>\n",
  ].join("\n");
}
