/** The display's own symbols arrive as UTF-8 for private-use characters: EE 82 80 is U+E080. */
// prettier-ignore
const SYMBOLS: Readonly<Record<number, string>> = {
  0xe000: 'E', 0xe001: 'N', 0xe002: 'D',
  0xe080: 'T', 0xe081: '⏸', 0xe082: '▶', 0xe083: '■', 0xe084: 'C', 0xe085: 'A', 0xe087: 'G', 0xe088: '↩',
  0xe089: 'L', 0xe08a: '◗', 0xe08b: '◖', 0xe08c: 'R', 0xe08d: 'Z', 0xe08e: 'I', 0xe08f: 'S', 0xe090: '*',
  0xe091: '█', 0xe092: 'F', 0xe093: 'M', 0xe094: '◀', 0xe095: '→', 0xe096: '←', 0xe097: '▶', 0xe098: '◀',
  0xe099: '█', 0xe09a: '□',
};

/** One character for each cell of the display. A symbol that we do not know is a blank. */
export function readText(bytes: Buffer): string {
  return bytes.toString('utf8').replace(/[\p{Cc}\ue000-\uf8ff]/gu, (cell) => SYMBOLS[cell.charCodeAt(0)] ?? ' ');
}

export function linesOf(text: string, columns: number): string[] {
  const count = Math.ceil(text.length / columns);
  return Array.from({ length: count }, (_, row) => text.slice(row * columns, (row + 1) * columns).trimEnd());
}
