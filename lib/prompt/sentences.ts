// The questions that a program asks at a terminal.

import type { PromptTexts } from "../problems/of-prompts.js";

export const PROMPTS: PromptTexts = {
  askEntry: ({ name, help }) => (help ? `${help} (${name})` : name),
  askAnother: ({ name }) => `Another ${name}, or nothing to go on`,
  askCommand: "Which command?",
  askWhich: "Which of these?",
  askAdd: ({ names }) => `Add ${names}?`,
  askRepair: "Go on with that line?",
  answerNone: "(leave out)",
  answerYes: "Yes",
  answerNo: "No",
  answerRequired: "a value is required",
  answerDropped: ({ name }) => `${name} is left out, because it cannot go with the other answers`,
  nextTimeLabel: "Next time:",
  promptsNotInstalled: "questions need the package @clack/prompts; add it with: npm install @clack/prompts",
};
