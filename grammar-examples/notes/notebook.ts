// A folder of notes. Each is a Markdown file, whose first line may list its tags, as in `Tags: work, urgent`.
import { access, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "argriffle/app";

export interface Note {
  name: string;
  tags: string[];
  text: string;
}

/** For `catch`: puts a message for the user in place of one error of the system. */
const instead = (code: string, message: string, hint?: string) => (cause: NodeJS.ErrnoException) => {
  throw cause.code === code ? new CommandError(message, { hint, cause }) : cause;
};

const contentsOf = ({ tags, text }: Note): string => (tags.length ? `Tags: ${tags.join(", ")}\n\n${text}` : text);

export class Notebook {
  private constructor(private readonly folder: string) {}

  static async open(folder: string): Promise<Notebook> {
    await access(folder).catch(instead("ENOENT", `there is no notebook in ${folder}`, "run notes init"));
    return new Notebook(folder);
  }

  /** Keeps other runs from changing the notes, and gives the function that lets them again. */
  async lock(): Promise<() => Promise<void>> {
    const path = join(this.folder, ".lock");
    const taken = instead("EEXIST", "another run is changing the notes", `if there is none, remove ${path}`);
    await writeFile(path, "", { flag: "wx" }).catch(taken);
    return () => rm(path);
  }

  async all(): Promise<Note[]> {
    const notes = [];
    for (const file of (await readdir(this.folder)).sort())
      if (file.endsWith(".md")) notes.push(await this.read(file.slice(0, -3)));
    return notes;
  }

  async read(name: string): Promise<Note> {
    const absent = instead("ENOENT", `there is no note ${name}`, "notes list shows them");
    const contents = await readFile(this.pathOf(name), "utf8").catch(absent);
    const [header = "", tags] = /^Tags: (.+)\r?\n(?:\r?\n)?/.exec(contents) ?? [];
    return { name, tags: tags?.split(/, */) ?? [], text: contents.slice(header.length) };
  }

  async create(note: Note): Promise<void> {
    const present = instead("EEXIST", `there is a note ${note.name} already`);
    await writeFile(this.pathOf(note.name), contentsOf(note), { flag: "wx" }).catch(present);
  }

  /** A note is replaced whole, so an interruption leaves the old one. */
  async update(note: Note): Promise<void> {
    const draft = join(this.folder, ".draft");
    await writeFile(draft, contentsOf(note));
    await rename(draft, this.pathOf(note.name));
  }

  remove(name: string): Promise<void> {
    return rm(this.pathOf(name));
  }

  private pathOf(name: string): string {
    return join(this.folder, `${name}.md`);
  }
}
