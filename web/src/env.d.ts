declare const VERSION: string;
/** True in hasten.html. */
declare const SINGLE_FILE: boolean;

declare module 'hasten-licences' {
  const licences: { name: string; licence: string; text: string }[];
  export default licences;
}

declare module '*.md' {
  const html: string;
  export default html;
}
