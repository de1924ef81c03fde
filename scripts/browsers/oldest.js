// These are the oldest browsers that run the page. The build writes its syntax for them, and check.js holds them to
// what the page uses.

export const OLDEST = { chrome: 110, firefox: 121, safari: 16.4 };

export const TARGETS = Object.entries(OLDEST).map(([browser, version]) => browser + version);
