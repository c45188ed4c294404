// The names of months and weekdays in the languages of Europe, from Intl.

/** No word is one month in one of these and another month in another, as it would be with Croatian or Finnish. */
const LANGUAGES = ["en", "de", "de-AT", "fr", "es", "pt", "it", "nl", "da", "nb", "sv", "pl"];

const plain = (word: string): string =>
  word
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}]/gu, "");

/** Each language's names for the `part` of these dates, with the date's place in the list. */
function namesOf(part: "month" | "weekday", dates: number[], style: Intl.DateTimeFormatOptions): [string, number][] {
  return LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" });
    return dates.map((date, i): [string, number] => [
      plain(format.formatToParts(date).find(({ type }) => type === part)?.value ?? ""),
      i,
    ]);
  });
}

/** Each name, and each start of one from three letters on. A start that two months share, such as "jui", is `NaN`. */
function listMonths(): Map<string, number> {
  const dates = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month));
  // Polish declines a month after a day. The last two are the German and Dutch March, which start no name.
  const names: [string, number][] = [
    ...namesOf("month", dates, { month: "long" }),
    ...namesOf("month", dates, { month: "long", day: "numeric" }),
    ["mrz", 2],
    ["mrt", 2],
  ];
  const numbers = new Map<string, number>();
  for (const [name, index] of names)
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      numbers.set(start, (numbers.get(start) ?? index + 1) === index + 1 ? index + 1 : NaN);
    }
  return numbers;
}

function listWeekdays(): Set<string> {
  const dates = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1));
  const names = namesOf("weekday", dates, { weekday: "long" }).map(([name]) => name);
  return new Set([...names, ...names.slice(0, 7).map((english) => english.slice(0, 3))]);
}

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** From 1 for January. */
export const monthNamed = (word: string): number | undefined => (months ??= listMonths()).get(plain(word)) || undefined;

export const isWeekday = (word: string): boolean => (weekdays ??= listWeekdays()).has(plain(word));
