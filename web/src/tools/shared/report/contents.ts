// A tool's report.tsx says what its report holds, as Contents. Sheet.tsx lays that out in the order that all reports
// share. The printer and word/ both take the sheet as it is drawn, so neither can say what the other does not.
import type { ComponentChildren } from 'preact';
import type { Chart } from '../../../plots/chart.ts';
import type { Data } from '../../../tables/types.ts';
import type { Field } from '../../../ui/field.ts';
import type { ViewProps } from '../../tool.ts';
import type { StressWords } from '../inputs/common-inputs.ts';

export interface Reported<A> extends ViewProps<A> {
  /** This is false for the summary. */
  full: boolean;
  /** These fields of the form gave the answer. */
  fields: Field[];
  /** This is the study's table as it was read, if the tool took one. */
  data?: Data;
}

/** An entry that is not a text is left out, so that one can be written as `condition && 'text'`. */
export type Texts = (string | false | undefined)[];

export interface Section {
  title: string;
  content: ComponentChildren;
}

export interface Contents {
  /** This is the kind of document, such as "Accelerated life test report". */
  kind: string;
  /** This follows the answer's sentence. */
  conclusion?: ComponentChildren;
  /** These follow the conclusion: the test, and the model. */
  sections: (Section | false | undefined)[];
  /** The summary has only the first of these plots. */
  charts: (Chart | false | undefined)[];
  /** The full report has this after the plots. */
  further?: Section | false;
  checks?: ComponentChildren;
  assumptions: Texts;
  /** These paragraphs may hold formulas, as Method.tsx describes, and so must hold none of the user's text. */
  method: Texts;
  sources: Texts;
  /** This is given only if random numbers were drawn. */
  seed?: number;
  /** This says which of the data, though read, the analysis did not use. */
  unused?: string;
  /** These name the stress columns of the data. */
  stresses?: StressWords[];
  /** The full report ends with the settings, except those with such keys, which it has stated or which played no part. */
  unlisted?: RegExp;
}

export type Describe<A> = (report: Reported<A>) => Contents;

export const present = (texts: Texts): string[] => texts.flatMap((text) => text || []);
