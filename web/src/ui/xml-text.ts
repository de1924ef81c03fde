// Makes a user's text fit for a file that is XML, as pictures and Word's files are.

/** XML cannot hold most control characters, or half a surrogate pair. One would make the file unreadable, so each becomes a space. */
export const legible = (text: string): string =>
  text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, ' ');
