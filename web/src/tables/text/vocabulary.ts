// Lists the words, in several languages, by which headers and statuses are recognised. To teach the reader a new
// header, add it to MEANINGS. Patterns match a text's words, in lower case, unaccented, and joined by spaces.
import type { Role } from '../types.ts';
import { timeUnit, wordsIn } from './units.ts';

export type Meaning = Role | 'temperature' | 'stress' | 'other';

const phraseOf = (text: string): string => wordsIn(text).join(' ');

// Earlier entries win, so "Time to failure" is a time, and "Initial value" is no reading.
const MEANINGS: [Meaning, RegExp][] = [
  [
    'other',
    /\b(date|datum|notes?|comments?|remarks?|operator|bemerkung|spec|initial|measurement (no|number))\b|날짜|일자|비고|메모/,
  ],
  ['mode', /\b(modes?|causes?|mechanism|ursache|fehlerart|fail\w* type)\b|모드|원인/],
  ['totalTime', /\b((total|cumulative) (test )?(time|hours)|ttt|(unit|device) hours)\b|총 ?시험 ?시간/],
  ['threshold', /\b(threshold|critical value)\b|판정 ?기준|임계/],
  ['unit', /^(unit|sample) (num|number)$/],
  [
    'count',
    /^((unit|group|sample) )?(counts?|qty|quantity|freq|frequency|n|num|number|units|samples|pcs|cases|multiplicity|anz|anzahl|stuck|nombre|effectif|(case )?weights|wt)( n| pcs)?$|^(number|num|no|n)( of| in)? (units|items|specimens|samples|state|group)$|^(units tested|sample size)$|^(number|num|no|n|count) (of )?(events|obs|observations|cases|parts|devices)$|개수|수량|빈도|시료 ?수|대수/,
  ],
  ['temperature', /\b(temp(?!s\b|o\b)\w*|celsius|kelvin|fahrenheit|deg ?[ckf]|oven|chamber|ofen)\b|^t [ckf]$|온도/],
  [
    'time',
    /\b(time2?|times|ttf|life|lifetime|age|duration|hours?|hrs?|minutes?|seconds|days?|weeks?|months|years|(kilo|k|mega|m)?cycles|(kilo|k)hours|cycle count|first fail\w*|\w*zeit|\w*dauer|stunden|temps|tempo|duree|heures|tiempo|horas)\b|^(t|failure t|(interval )?(upper|end|stop|finish|exit)( bound| limit| endpoint)?|to|right)$|시간|수명|종료|상한/,
  ],
  [
    'status',
    /\b(status|state|event|result|outcome|fail\w*|cens\w*|suspen\w*|surviv\w*|running|removed|dead|delta$|indicator|zustand|befund|ausf|ausfall|ausgefallen|zensiert|etat|statut|estado|f (or )?s)\b|상태|고장|중단|절단|결과/,
  ],
  [
    'stress',
    /\b(stress|volts?|voltage|kv|load|humidity|rh|pressure|current|torque|strain|p?stress|field|spannung|level)\b|전압|스트레스|하중|습도|압력/,
  ],
  ['profile', /\b(profile|pattern|schedule)\b/],
  ['batch', /^(batch|charge)( (no|id|number))?$/],
  ['condition', /\b(condition|group|setting|environment)\b|조건/],
  ['x', /\b(d|pdb)?x\b/],
  ['y', /\b(d|pdb)?y\b/],
  [
    'value',
    /\b(values?|readings?|response|measure\w*|strength|elongation|output|loss|degradation|performance|percent|retention|retained|wear|drift|radius|lumens?|flux|resistance|capacit\w+|\w*drop|increase|change|\w*wert)\b|측정|열화|강도|신장|성능|마모|값/,
  ],
  [
    'unit',
    /\b(unit|id|serial|s ?n|dut|specimen|sample|device|item|part|led|resistor|probe|prufling)\b|^(no|nr)$|시료|시편|번호/,
  ],
];

// These are matched whole, once words for time are set aside: "Start time (h)" is one, and "Start resistance" is not.
const LAST_GOOD =
  /^((last|previous|prev) ?(seen )?(good|ok|pass|passed|seen|inspected|inspection|working|look|check|readout)|(interval )?(lower|start|begin|left)( bound| limit| endpoint)?|from|von|time1|시작|하한)$/;

export function meaningOf(label: string): Meaning | undefined {
  const words = wordsIn(label);
  if (LAST_GOOD.test(words.filter((word) => !['time', 'zeit', 'at'].includes(word) && !timeUnit(word)).join(' ')))
    return 'lastGood';
  const phrase = words.join(' ');
  const found = MEANINGS.find(([, pattern]) => pattern.test(phrase))?.[0];
  if (found) return found;
  if (/°|[℃℉]/.test(label)) return 'temperature';
  // Whatever is measured in hours, days or cycles is a time. Seconds may be a reading, and "(min)" a minimum.
  const bracketed = /[([](\p{L}{3,}|h|hr|kh)[)\]]$/u.exec(label)?.[1] ?? '';
  if (!['s', 'min', undefined].includes(timeUnit(bracketed)) || /^read ?points?$/.test(phrase)) return 'time';
  // Units A, B, C, D and S are not in days or seconds.
  if (/^[A-Z]$/.test(label)) return undefined;
  const last = words.at(-1) ?? '';
  // A lone letter is a unit only in brackets or by itself: "Lot D" is not in days.
  return words.length <= 2 && timeUnit(last) && (last.length > 1 || /[([_/]/.test(label) || words.length === 1)
    ? 'time'
    : undefined;
}

/** Whether a header names the later of a pair of times, such as "Stop" beside "Start". */
export function namesEnd(label: string): boolean {
  return /\b(upper|end|stop|finish|exit|to$|right|time2)\b|종료|상한/.test(phraseOf(label));
}

// This is matched whole, once words for time are set aside, so "Entry no" and "Right truncation" are not among them.
const ENTRY =
  /^((late|delayed|study|test) )?(age )?(entry|enter(ed)?|(left|l) ?trunc\w*|trunc(ation)?|eintritt\w*)( age)?$|^(start\w*|begin\w*) age$|^age (start|in)$/;

/** Whether a header names the age at which a unit joined the test, before which no failure would have been seen. */
export function namesEntry(label: string): boolean {
  const words = wordsIn(label).filter((word) => !['time', 'at', 'of', 'on', 't'].includes(word) && !timeUnit(word));
  return ENTRY.test(words.join(' '));
}

export const mayNameEntry = (label: string): boolean =>
  namesEntry(label) || /trunc|\b(entry|enter(ed)?)\b/i.test(label);

/** Whether a header names how fast a stress was raised. */
export const namesRate = (label: string): boolean =>
  /\b(ramp( rate| speed)?|slew( rate)?|rate of rise|(rise|loading|stress|voltage|heating) rate|d ?v ?d ?t|anstieg\w*)\b(?! (voltage|level|no|number|id|start|time))|^(rate|speed)\b|승압 ?속도/.test(
    phraseOf(label),
  );

/** Whether a header names the level of stress at which a unit gave way. */
export const namesBreakdown = (label: string): boolean =>
  meaningOf(label) !== 'time' &&
  /\b(break ?down|bdv|v ?bd?|e ?bd|puncture|burst|durchschlag\w*|(fail\w*|final|breaking) (volt\w*|level|stress|load|pressure|temp\w*)|at fail\w*)\b|파괴 ?전압/.test(
    phraseOf(label),
  );

/** Whether a header names how many units were on test, or were looked at. */
export function namesUnits(label: string): boolean {
  return (
    meaningOf(label) === 'count' ||
    /\b(inspected|examined|tested|started|at risk|on test|sample size|ss|total( units)?$)\b|투입/.test(phraseOf(label))
  );
}

/** Whether a header names something that units share. With one specimen from each, its labels recur as units' do. */
export const namesGroup = (label: string): boolean =>
  /\b(batch|lot|lote|lotto|los|charge|operator|inspector|technician|supplier|vendor|material)\b|^(oven|chamber|ofen)( (no|id|number))?$|로트|작업자/.test(
    phraseOf(label),
  );

export const namesReplicate = (label: string): boolean => /^(rep|wiederh|wdh|반복)/.test(phraseOf(label));

/** Whether a header names a temperature, or any other stress. */
export function namesStress(label: string): boolean {
  return ['temperature', 'stress'].includes(meaningOf(label) ?? '');
}

const FAILED =
  /^(f|fail|fails|failed|failure|dead|died|broken?|event|exact|complete|observed|uncensored|not censored|(interval|i|left|l)( ?cens(ored)?)?|ng|n i o|ausfall|ausgefallen|defekt|defaillante?|defaillance|panne|고장|고장남|고장 발생|불량|파손|파괴|실패)$/;
const RUNNING =
  /^(s|c|r|rc|susp|suspend|suspended|suspension|cens|censor|censored|(right|r)( ?cens(ored)?)?|(still )?(running|working|ok)|run ?out|surviv(ed|or|al|ing)|alive|good|pass|passed|removed|withdrawn|intact|unfailed|no fail(ure)?|not failed|did not fail|i o|zensiert|intakt|durchlaufer|suspendue?|censuree?|관측 ?중단|중도 ?(절단|중단)|중단|절단|정상|생존|양호|미고장|무고장|작동( ?중)?)$/;

/** Gives 1 for a word that means failed, and 0 for one that means still running. */
export function statusWord(cell: string): 0 | 1 | undefined {
  const phrase = cell === '+' ? 's' : phraseOf(cell);
  return FAILED.test(phrase) ? 1 : RUNNING.test(phrase) ? 0 : undefined;
}

/** Tells what a word for a failure, such as "left censored", says of when it happened. */
export function timingOf(cell: string): 'before' | 'between' | 'watched' | undefined {
  const phrase = statusWord(cell) === 1 ? phraseOf(cell) : '';
  return phrase.startsWith('l')
    ? 'before'
    : phrase.startsWith('i')
      ? 'between'
      : phrase === 'exact'
        ? 'watched'
        : undefined;
}

export function truthOf(cell: string): boolean | undefined {
  if (/^(1([.,]0+)?|true|t|yes|y|x|✓|ja|oui|wahr|vrai|예|네|유)$/i.test(cell)) return true;
  return /^(0([.,]0+)?|false|f|no|n|nein|non|falsch|faux|아니오|아니요|무)$/i.test(cell) ? false : undefined;
}

type Sense = 'failed' | 'running' | undefined;

/** Tells what 1 means from a key such as "(1 = failed)" or "(F=1, S=0)", all of whose entries must agree. */
function senseOfKey(label: string): Sense {
  const digitFirst = /^[^=]*\b[01] ?[=:]/.test(label) || !/[=:]/.test(label);
  const pattern = digitFirst
    ? /\b(?<digit>[01]) ?[=:-]? ?(?<word>\p{L}+(?: \p{L}+)*)/gu
    : /(?<word>(?:(?:not|no|still) )?\p{L}+) ?[=:] ?(?<digit>[01])\b/giu;
  const senses = Array.from(label.matchAll(pattern), ({ groups }): Sense => {
    const word = statusWord(groups?.word ?? '');
    return word === undefined ? undefined : (groups?.digit === '1') === (word === 1) ? 'failed' : 'running';
  });
  return new Set(senses).size === 1 ? senses[0] : undefined;
}

/** Tells what 1, or yes, means under a header. Gives undefined where tools disagree, as they do over "Censor". */
export function meaningOfTrue(label: string): Sense {
  if (/\b[01]\b/.test(label.replace(/\b[01] ?(\/|,|or) ?[01]\b/, ''))) return senseOfKey(label.slice(0, 200));
  const phrase = phraseOf(label);
  const failed = /\b(fail(s|ed|ure|ures)?|rejects?|event|dead|delta|uncensored|ausf|ausfall|ausgefallen)\b|고장/.test(
    phrase,
  );
  const running =
    /\b(censored|suspended|suspensions?|run ?outs?|surviv\w+|running|alive|ok|pass(ed)?|working|removed|censure|zensiert)\b|중단|절단|생존/.test(
      phrase,
    );
  if (/\b(cens|censor|censoring|not|no|free|without)\b|[미무]고장/.test(phrase) || (failed && running))
    return undefined;
  if (running) return 'running';
  return failed || /\b(status|statut|estado)\b|상태/.test(phrase) ? 'failed' : undefined;
}

const SUMMARY =
  /^((sub|grand) ?)?(totals?|summary|summe|합계|소계)\b|^((log|geo|geometric) ?)?(sum|average|avg|ave|mean|median|mittelwert|moyenne|mttf|mtbf|st(d|andard)? ?dev\w*|sd|min|max|minimum|maximum|count|failures|survivors|평균|합계|소계)( (life|time|value|hours|of .*))?$/;

/** Whether a cell labels a summary, but could as well name a condition of use, such as Max or Average. */
export const mayNameCondition = (cell: string): boolean =>
  isSummary(cell) && /^(av|mean|median|mittel|moy|min|max|평균)/.test(phraseOf(cell));

/** Whether a cell labels a row of totals or averages. */
export function isSummary(cell: string): boolean {
  // The first test is far quicker, and rules out nearly every cell of a long table.
  return (
    cell.length > 1 &&
    cell[0] > '9' &&
    /^[sgtlamcf합소평]/i.test(cell) &&
    !/^\p{L}{0,3}\W?\d/u.test(cell) &&
    SUMMARY.test(phraseOf(cell))
  );
}
