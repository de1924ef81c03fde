// Tells the user whenever a study cannot be saved as it stands.
import { go, studyAddress } from '../study/address.ts';
import { saveFailure } from '../study/session.ts';
import { downloadStudy } from '../ui/download.ts';
import { dismiss, notify } from '../ui/notices.tsx';

export function announceStorage(): void {
  saveFailure.subscribe((latest) => {
    if (!latest) dismiss('storage');
    else if (latest.kind === 'conflict')
      notify({
        topic: 'conflict',
        text: 'This study was changed in another tab. Both versions are kept: you are now working on a copy.',
        action: { label: 'Open the other version', run: () => go(studyAddress(latest.study.tool, latest.theirs)) },
      });
    else
      notify({
        topic: 'storage',
        tone: 'fault',
        text: `${latest.full ? "The browser's storage is full" : 'The browser does not allow storage here'}, so this study is not being saved. Download it to keep it.`,
        action: { label: 'Download the study', run: () => downloadStudy(latest.session.study.value) },
      });
  });
}
