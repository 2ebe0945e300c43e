// Puts the mask in place of a secret.

export const MASK = "<SECRET>";

/** A typed word, or one made from it, without its secret. That is the end of the word, or all of it. */
export function maskedWord(word: string, secret: string | undefined): string {
  if (!secret) return word;
  return word.endsWith(secret) ? word.slice(0, -secret.length) + MASK : secret.includes(word) ? MASK : word;
}

/** A sentence without any of the secrets that it quotes. */
export function maskedText(text: string, secrets: readonly string[]): string {
  // The longest go first, because one may hold another.
  const longestFirst = [...new Set(secrets)].filter(Boolean).sort((a, b) => b.length - a.length);
  return longestFirst.reduce((safe, secret) => safe.replaceAll(secret, MASK), text);
}
