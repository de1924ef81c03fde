// The words by which headers and entries are recognised. Patterns match a header's words joined by single spaces.
import type { Role } from './types.ts';
import { timeUnit, wordsIn } from './units.ts';

export type Meaning = Role | 'temperature' | 'stress';

// Earlier entries win, so "Time to failure" is a time, and "Last good time" is not.
const MEANINGS: [Meaning | 'other', RegExp][] = [
  ['other', /\b(date|datum|notes?|comments?|remarks?|operator|bemerkung|mode|cause)\b|날짜|일자|비고|메모/],
  ['totalTime', /\b(total (test )?(time|hours)|ttt|(unit|device) hours)\b|총 ?시험 ?시간/],
  ['lastGood', /\b(last ?(good|ok|seen|inspect\w*|working)|lower|start|from|left)\b|시작|하한/],
  ['threshold', /\b(threshold|critical value)\b|판정 ?기준|임계/],
  [
    'count',
    /\b(number in (state|group)|(number|no) of (units|items|specimens)|count|counts|qty|quantity|freq|frequency|anzahl|nombre)\b|^(n|num|number|units|weights?|wt)$|개수|수량|빈도|시료 ?수/,
  ],
  ['temperature', /\b(temp\w*|celsius|kelvin|fahrenheit|deg ?[ckf]|oven|chamber|ofen)\b|^t [ckf]$|온도/],
  [
    'time',
    /\b(time|times|ttf|life|lifetime|age|duration|upper|hours?|hrs?|minutes?|seconds|days?|weeks?|months|years|cycles|\w*zeit|\w*dauer|stunden|temps|dur[ée]e|heures|tiempo|horas)\b|^(t|end|to|right)$|시간|수명|종료|상한/,
  ],
  [
    'status',
    /\b(status|state|event|result|outcome|fail\w*|cens\w*|suspen\w*|surviv\w*|running|dead|delta|indicator|zustand|ausfall|ausgefallen|zensiert|[ée]tat|statut|estado|f (or )?s)\b|상태|고장|중단|절단|결과/,
  ],
  [
    'stress',
    /\b(stress|volts?|voltage|kv|load|humidity|rh|pressure|current|torque|field|spannung|level)\b|전압|스트레스|하중|습도|압력/,
  ],
  ['condition', /\b(condition|group|setting)\b|조건/],
  ['x', /\bx\b|^pdbx$/],
  ['y', /\by\b|^pdby$/],
  [
    'value',
    /\b(values?|readings?|response|measure\w*|strength|elongation|output|loss|degradation|performance|percent|retention|retained|wear|drift|radius|lumens?|flux|resistance|\w*wert)\b|측정|열화|강도|신장|성능|마모|값/,
  ],
  ['unit', /\b(unit|id|serial|sn|specimen|sample|device|item|part|led|resistor|probe)\b|시료|시편|번호/],
];

export function meaningOf(header: string): Meaning | 'other' | undefined {
  const words = wordsIn(header);
  // "Temp" is a temperature, and the French "temps" is not.
  const phrase = words.join(' ').replace(/\btemps\b|\btempo\b/, 'time');
  const found = MEANINGS.find(([, pattern]) => pattern.test(phrase))?.[0];
  if (found) return found;
  if (/°|[℃℉]/.test(header)) return 'temperature';
  return words.length > 0 && words.length <= 2 && timeUnit(words[words.length - 1]) ? 'time' : undefined;
}

const FAILED =
  /^(f|fail|fails|failed|failure|dead|died|broken?|event|exact|complete|observed|uncensored|not censored|interval( censored)?|left( censored)?|ng|ausfall|ausgefallen|defekt|고장|고장남|고장 발생|불량|파손|파괴|실패)$/;
const RUNNING =
  /^(s|c|r|rc|susp|suspend|suspended|suspension|cens|censor|censored|right( censored)?|(still )?(running|working|ok)|run ?out|surviv(ed|or|al|ing)|alive|good|pass|passed|removed|withdrawn|intact|unfailed|no fail(ure)?|not failed|did not fail|zensiert|intakt|관측 ?중단|중도 ?(절단|중단)|중단|절단|정상|생존|양호|미고장|무고장|작동( ?중)?)$/;

/** 1 for a word that means failed, 0 for one that means still running. */
export function statusWord(cell: string): 0 | 1 | undefined {
  const phrase = cell === '+' ? 's' : wordsIn(cell).join(' ');
  return FAILED.test(phrase) ? 1 : RUNNING.test(phrase) ? 0 : undefined;
}

export function truthOf(cell: string): boolean | undefined {
  if (/^(1([.,]0+)?|true|t|yes|y|x|✓|ja|oui|wahr|vrai|예|네)$/i.test(cell)) return true;
  return /^(0([.,]0+)?|false|f|no|n|nein|non|falsch|faux|아니오|아니요)$/i.test(cell) ? false : undefined;
}

/** What 1, or yes, means under a header; undefined where tools disagree, as they do over "Censor". */
export function meaningOfTrue(header: string): 'failed' | 'running' | undefined {
  const phrase = wordsIn(header).join(' ');
  const key = /\b([01]) (\p{L}+)/u.exec(phrase);
  const keyed = key ? statusWord(key[2]) : undefined;
  if (key && keyed !== undefined) return (key[1] === '1') === (keyed === 1) ? 'failed' : 'running';
  const failed = /\b(fail(ed|ure|ures)?|event|dead|delta|uncensored|ausfall|ausgefallen)\b|고장/.test(phrase);
  const running = /\b(censored|suspended|suspension|surviv\w+|running|zensiert)\b|중단|절단/.test(phrase);
  if (/\b(cens|censor|censoring|not|no)\b/.test(phrase) || (failed && running)) return undefined;
  if (running) return 'running';
  return failed || /\b(status|statut|estado)\b|상태/.test(phrase) ? 'failed' : undefined;
}

export const SUMMARY =
  /^(sub ?)?(totals?|sum|summe|average|avg|mean|median|mittelwert|std\.? ?dev\w*|sd|min|max|count|합계|평균|소계)(?![\p{L}\d])/iu;
