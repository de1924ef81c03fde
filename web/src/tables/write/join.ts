// Joins cells into delimited text, quoting those that need it, and names columns as a spreadsheet does.

export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function joinCells(cells: string[], delimiter: string): string {
  return cells
    .map((cell) => (cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
}

export function joinRows(rows: string[][], delimiter: string): string {
  return rows.map((row) => joinCells(row, delimiter)).join('\n');
}
