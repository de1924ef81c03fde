// Lists the core's life distributions, and its relations between stress and life, each with its label. The package's
// types and the page's lists follow from these. Saved studies take the first of a list for a blank, so add at the end.

export const DISTRIBUTIONS = [
  ['weibull', 'Weibull'],
  ['lognormal', 'Lognormal'],
  ['loglogistic', 'Loglogistic'],
  ['exponential', 'Exponential'],
] as const;

export const RELATIONS = [
  ['arrhenius', 'Arrhenius', 'thermal'],
  ['eyring', 'Eyring', 'thermal'],
  ['inverse-power', 'Inverse power'],
  ['linear', 'Linear'],
  ['humidity', 'Humidity odds'],
] as const;

export function takesTemperature(relation: unknown): boolean {
  return RELATIONS.some(([name, , kind]) => name === relation && kind === 'thermal');
}
