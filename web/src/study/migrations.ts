// Rewrites the inputs of a study from an older release, so that they mean today what they meant then.

type Inputs = Record<string, string>;

/** A blank is a list's first option, so where that has changed, the old one is written in. */
export function fromVersion1(tool: string, inputs: Inputs): Inputs {
  const blank = (key: string): boolean => !inputs[key]?.trim();
  if (tool === 'plan' && blank('guess')) return { ...inputs, guess: 'pUse,pHigh' };
  if (tool === 'acceptance') return { ...inputs, lots: 'scale', aim: blank('stopAt') ? 'stages' : 'stop' };
  if (tool === 'degradation' && (blank('method') || inputs.method === 'auto'))
    return { ...inputs, method: 'mixed', corrected: 'yes' };
  return inputs;
}
