import { which } from '../scripts/shell.js';

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM ?? which('chromium', 'chromium-browser'),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
};

export const FIREFOX = process.env.FIREFOX ?? which('firefox-esr', 'firefox');
