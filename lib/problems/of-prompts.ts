// What a program may say when it asks at a terminal.

/** Each text, or what makes it. */
export interface PromptTexts {
  readonly askEntry: (fields: { name: string; help: string | undefined }) => string;
  readonly askAnother: (fields: { name: string }) => string;
  readonly askCommand: string;
  readonly askWhich: string;
  readonly askAdd: (fields: { names: string }) => string;
  readonly askRepair: string;
  readonly answerNone: string;
  readonly answerYes: string;
  readonly answerNo: string;
  readonly answerRequired: string;
  readonly answerDropped: (fields: { name: string }) => string;
  readonly nextTimeLabel: string;
  readonly promptsNotInstalled: string;
}
