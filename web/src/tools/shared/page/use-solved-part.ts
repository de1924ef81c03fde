// This hook spares a study from being solved again for a change that cannot alter its answer.
import { useRef } from 'preact/hooks';
import type { Study } from '../../../study/format.ts';
import { differing } from '../inputs/editing.ts';

/** Gives the study with the inputs that it had at the last change to any key but those `ignored`. */
export function useSolvedPart(study: Study, ignored: RegExp | undefined): Study {
  const kept = useRef(study.inputs);
  if (!ignored) return study;
  if (differing(kept.current, study.inputs).some((key) => !ignored.test(key))) kept.current = study.inputs;
  return { ...study, inputs: kept.current };
}
