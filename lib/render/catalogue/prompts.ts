// The questions that a program asks at a terminal.

export const PROMPTS = {
  askEntry: ({ name, help }: { name: string; help: string | undefined }): string => (help ? `${help} (${name})` : name),
  askAnother: ({ name }: { name: string }): string => `Another ${name}, or nothing to go on`,
  askCommand: "Which command?",
  askWhich: "Which of these?",
  askAdd: ({ names }: { names: string }): string => `Add ${names}?`,
  askRepair: "Go on with that line?",
  answerNone: "(leave out)",
  answerYes: "Yes",
  answerNo: "No",
  answerRequired: "a value is required",
  answerDropped: ({ name }: { name: string }): string =>
    `${name} is left out, because it cannot go with the other answers`,
  nextTimeLabel: "Next time:",
};
