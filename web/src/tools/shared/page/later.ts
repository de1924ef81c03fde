// The parts of a tool's page that the first answer does not wait for.
export { toggleRow } from '../../../ui/data/Worksheet.tsx';
export { Prose } from '../../../ui/Prose.tsx';
export { DataTab } from '../data/DataTab.tsx';
export { FirstStep } from '../data/FirstStep.tsx';
