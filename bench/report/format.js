export const count = (number) => number.toLocaleString("en-US");

/** Three significant figures. */
export const figures3 = (number) =>
  number.toLocaleString("en-US", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

function scaled(number, units) {
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(number) / 3)));
  return `${figures3(number / 1000 ** power)} ${units[power]}`;
}

export const duration = (ms) => (ms === undefined ? "failed" : scaled(ms * 1e6, ["ns", "µs", "ms", "s"]));

export const bytes = (size) => (size === undefined ? "unknown" : scaled(size, ["B", "kB", "MB", "GB"]));

export const timeOf = ({ ms, capped }) => (capped ? `over ${duration(ms).replace(/\.0+ /, " ")}` : duration(ms));

/** The gap between a figure's slowest and fastest process, as a share of the figure. */
export const spreadOf = ({ ms, rounds = [] }) =>
  rounds.length < 2 ? "" : `${Math.round((100 * (Math.max(...rounds) - Math.min(...rounds))) / ms)}%`;
