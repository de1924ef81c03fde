// These parts of a tool's page load later, so that the first answer does not wait for them.
export { leaveOut } from '../../../ui/data/Worksheet.tsx';
export { Prose } from '../../../ui/Prose.tsx';
export { DataTab } from '../data/DataTab.tsx';
export { FirstStep } from '../data/FirstStep.tsx';
