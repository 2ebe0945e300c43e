// The questions that a program asks at a terminal.

export const PROMPTS = {
  entry: (name: string, help: string | undefined): string => (help ? `${help} (${name})` : name),
  another: (name: string): string => `Another ${name}, or nothing to go on`,
  command: "Which command?",
  which: "Which of these?",
  add: (names: string): string => `Add ${names}?`,
  none: "(leave out)",
  empty: "a value is required",
  yes: "Yes",
  no: "No",
  useRepair: "Go on with that line?",
  nextTime: "Next time:",
};
