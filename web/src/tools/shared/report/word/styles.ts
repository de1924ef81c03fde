// Gives a Word file the styles that styles/report.css gives the page, in the same proportions to the body's type.
import { BorderStyle, type IBorderOptions, type IParagraphStyleOptions, type IStylesOptions, LineRuleType } from 'docx';

/** These are the light colours of styles/tokens.css. */
export const COLOURS = {
  ink: '18212B',
  muted: '566270',
  line: 'D8DDE3',
  accent: '155FA8',
  wash: 'EAF2FB',
  warning: '7D4E00',
  warningWash: 'FDF5E3',
};

const LEADING = 1.3;

/** Word measures a rule in eighths of a point. */
export const rule = (color: string, size = 4, space = 0): IBorderOptions => ({
  style: BorderStyle.SINGLE,
  color,
  size,
  space,
});

/** Converts a multiple of the body's type to twips, which are twentieths of a point. */
export const twips = (points: number, ems: number): number => Math.round(20 * points * ems);

type Look = Pick<IParagraphStyleOptions, 'run' | 'paragraph'>;

export function stylesFor(points: number): IStylesOptions {
  const look = (size: number, before: number, { run, paragraph }: Look = {}): Look => ({
    run: { size: Math.round(2 * points * size), ...run },
    paragraph: {
      spacing: {
        before: twips(points, before),
        after: 0,
        line: twips(points, size * LEADING),
        lineRule: LineRuleType.AT_LEAST,
      },
      ...paragraph,
    },
  });
  const named = (id: string, name: string, style: Look): IParagraphStyleOptions => ({
    id,
    name,
    basedOn: 'Normal',
    quickFormat: true,
    ...style,
  });
  const boxed = (edge: string, fill: string): Look => ({
    paragraph: {
      keepLines: true,
      shading: { fill },
      indent: { left: 170 },
      border: { left: rule(edge, 18, 6), top: rule(fill, 4, 2), bottom: rule(fill, 4, 2) },
    },
  });
  const muted = { color: COLOURS.muted };
  return {
    default: {
      document: { run: { font: 'Arial', size: 2 * points, color: COLOURS.ink, language: { value: 'en-GB' } } },
      title: look(1.8, 0, { run: { bold: true } }),
      heading1: look(1.2, 1, {
        run: { bold: true, color: COLOURS.accent },
        paragraph: { keepNext: true, outlineLevel: 0 },
      }),
      heading2: look(1, 0.9, { run: { bold: true }, paragraph: { keepNext: true, outlineLevel: 1 } }),
    },
    paragraphStyles: [
      { id: 'Normal', name: 'Normal', quickFormat: true, ...look(1, 0.4) },
      named('Subtitle', 'Subtitle', look(0.9, 0, { run: { bold: true, allCaps: true, color: COLOURS.accent } })),
      named('Conclusion', 'Conclusion', look(1.15, 0.4, boxed(COLOURS.accent, COLOURS.wash))),
      named('Warning', 'Warning', look(1, 0.4, boxed(COLOURS.warning, COLOURS.warningWash))),
      named('ListBullet', 'List Bullet', look(1, 0.3)),
      named(
        'Equation',
        'Equation',
        look(1.15, 0.5, { run: { font: 'Times New Roman' }, paragraph: { alignment: 'center' } }),
      ),
      named('Note', 'Note', look(0.88, 0.35, { run: muted })),
      named('Caption', 'caption', look(1, 0.9, { run: { bold: true }, paragraph: { keepNext: true } })),
      named('Figure', 'Figure', look(1, 0.2, { paragraph: { keepNext: true } })),
      named('TableText', 'Table Text', look(0.95, 0)),
      named('TableData', 'Table Data', look(0.8, 0)),
      named('Footer', 'footer', look(8 / points, 0, { run: muted })),
    ],
  };
}
