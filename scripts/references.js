// Remakes the expected figures in validation/computed, each file by the R script beside it: npm run references -- [NAME...]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setUp } from './setup.js';
import { root, run, say } from './shell.js';

const folder = 'validation/computed';
const known = readdirSync(join(root, folder)).flatMap((file) => (file.endsWith('.R') ? [file.slice(0, -2)] : []));
const asked = process.argv.slice(2);
if (asked.some((name) => !known.includes(name))) {
  console.error(`The names are ${known.join(', ')}.`);
  process.exit(2);
}

setUp('references');
for (const name of asked.length > 0 ? asked : known) {
  say(`${folder}/${name}.R`);
  run('Rscript', ['-e', `source("${folder}/${name}.R", chdir = TRUE)`]);
}
