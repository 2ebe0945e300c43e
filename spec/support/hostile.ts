/** Texts that a shell, roff or Markdown would obey. Each starts with a letter of its own, so that one Tab selects it. */
export const HOSTILE = [
  "a$(touch pwned)",
  "b`touch pwned`",
  `c'single' "double"`,
  "d\\fB back\\slash\\",
  "e; touch pwned & x | y > z",
  "f*?[a-z]{x,y} ~ #",
  "g!! $HOME %s",
  "h:colon=equals@at",
  "i<b>_x_</b> **y** [l](u) &amp;",
  "j'",
  "k東京 café",
  ".so leading dot",
];
