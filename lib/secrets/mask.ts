// The mask, and how it takes the place of secrets in a text.

export const MASK = "<SECRET>";

/** A text shorter than this turns up inside other words by chance. */
export const DISTINCTIVE = 4;

/** `text` without any of the secrets that it quotes, as they are or as JSON or a URL would write them. */
export function maskedText(text: string, secrets: readonly string[]): string {
  const found = [...new Set(secrets.flatMap(formsOf))].flatMap((secret) => rangesOf(secret, text));
  let safe = "";
  let done = 0;
  // Secrets that overlap share one mask.
  for (const [start, end] of found.sort(([a], [b]) => a - b)) {
    if (start >= done) safe += text.slice(done, start) + MASK;
    done = Math.max(done, end);
  }
  return safe + text.slice(done);
}

function formsOf(secret: string): string[] {
  // A URL cannot hold half of a surrogate pair.
  const encoded = encodeURIComponent(secret.replace(/\p{Surrogate}/gu, ""));
  return [secret, secret.trim(), JSON.stringify(secret).slice(1, -1), encoded].filter((form) => form.trim());
}

/** Where `secret` is in `text`. A short one counts only where it is not part of a longer word or number. */
function rangesOf(secret: string, text: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let start = text.indexOf(secret); start >= 0; start = text.indexOf(secret, start + secret.length)) {
    const end = start + secret.length;
    const isInsideWord = /[a-z\d]/i.test(text.charAt(start - 1) + text.charAt(end));
    if (secret.length >= DISTINCTIVE || !isInsideWord) ranges.push([start, end]);
  }
  return ranges;
}
