/** A value, or a row of values in braces. */
export type Field = string | string[];

export interface Layout {
  /** Braces enclose rows. Elsewhere they are text, as in a player's name. */
  rows?: boolean;
  /** A comma at the end of a line promises another line. Elsewhere an empty field follows it. */
  list?: boolean;
  /** The index of a field that takes the rest of the line, commas included, when it is not quoted. */
  restAt?: number;
}

const QUOTES = '""';

// Quote marks close a field only just before its end, so a title may hold them anywhere else.
const QUOTED_END = /""[ \t]*(?=,|$)/g;
const QUOTED_END_IN_ROW = /""[ \t]*(?=[,}]|$)/g;

/** A closing brace that another row follows, or nothing. */
const ROW_END = /\}[ \t]*(?:,[ \t]*)?(?:\{|$)/y;

function search(pattern: RegExp, line: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.exec(line)?.index;
}

/** Splits one message into fields, a line at a time, and never looks at a line twice. */
export class FieldReader {
  private readonly fields: Field[] = [];
  private row: string[] = [];
  private depth = 0;
  /** A comma or an opening brace has been read, and no value since. */
  private valueDue = true;
  /** Quoted text that a line end has interrupted. */
  private openText: string | undefined;

  constructor(private readonly layout: Layout = {}) {}

  /** Whether no further line can belong to the message. */
  get complete(): boolean {
    return this.balanced && !(this.layout.list && this.valueDue);
  }

  read(line: string): void {
    let at = this.openText === undefined ? 0 : this.readQuoted(line, 0, 0);
    while (at < line.length) at = this.readNext(line, at);
  }

  /** Undefined if a row or a quoted text was never closed. */
  finish(): Field[] | undefined {
    if (!this.balanced) return undefined;
    if (this.valueDue && !this.layout.list) this.add('');
    return this.fields;
  }

  private get balanced(): boolean {
    return this.depth === 0 && this.openText === undefined;
  }

  private readNext(line: string, at: number): number {
    const character = line[at];
    if (character === ' ' || character === '\t') return at + 1;
    // The end is looked for from the second quote mark, so that three of them make an empty text too.
    if (line.startsWith(QUOTES, at)) return this.readQuoted(line, at + QUOTES.length, at + 1);
    if (this.valueDue && this.fields.length === this.layout.restAt) return this.readBare(line, at, line.length);

    if (character === ',') {
      if (this.valueDue) this.add('');
      this.valueDue = true;
    } else if (character === '{' && this.layout.rows) {
      // A row within a row is flattened into it.
      if (this.depth++ === 0) this.fields.push((this.row = []));
      this.valueDue = true;
    } else if (character === '}' && this.depth > 0) {
      if (this.valueDue && this.row.length > 0) this.add('');
      this.depth--;
      this.valueDue = false;
    } else {
      return this.readBare(line, at, this.bareEnd(line, at));
    }
    return at + 1;
  }

  private bareEnd(line: string, from: number): number {
    const inRow = this.depth > 0;
    // A player's name is not quoted, and may have a pair of braces of its own.
    let opened = 0;
    let at = from;
    for (; at < line.length && line[at] !== ','; at++) {
      if (line[at] === '{') opened++;
      else if (inRow && line[at] === '}' && (opened-- === 0 || search(ROW_END, line, at) !== undefined)) break;
    }
    return at;
  }

  private readBare(line: string, start: number, end: number): number {
    this.add(line.slice(start, end).trimEnd());
    return end;
  }

  private readQuoted(line: string, start: number, searchFrom: number): number {
    const end = search(this.depth > 0 ? QUOTED_END_IN_ROW : QUOTED_END, line, searchFrom);
    const text = (this.openText ?? '') + line.slice(start, end);
    if (end === undefined) {
      this.openText = `${text}\n`;
      return line.length;
    }
    this.openText = undefined;
    this.add(text);
    return end + QUOTES.length;
  }

  private add(value: string): void {
    (this.depth > 0 ? this.row : this.fields).push(value);
    this.valueDue = false;
  }
}
