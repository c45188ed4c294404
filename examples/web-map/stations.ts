// A made-up island in the Atlantic, and two weeks of readings while a cold front crosses it from the west.

/** A repeatable number from 0 up to 1. */
const random = (key: number): number => Math.abs(Math.sin(key * 91.7 + 3) * 9973) % 1;

/** The longitude and latitude at a share of a turn about the island's middle, and a share of the way to its coast. */
function place(turn: number, share: number): [number, number] {
  const angle = 2 * Math.PI * turn;
  const reach = share * (1 + 0.2 * Math.sin(3 * angle) + 0.1 * Math.cos(5 * angle + 1) + 0.03 * Math.sin(13 * angle));
  return [-28 + 3 * reach * Math.cos(angle), 55 + 1.2 * reach * Math.sin(angle)];
}

export const coast = {
  type: "Polygon" as const,
  coordinates: [Array.from({ length: 201 }, (_, i) => place((i % 200) / 200, 1))],
};

export const MILLISECONDS_PER_DAY = 86_400_000;

/** In days since 1970, as kriglet's readers give dates. */
export const days = Array.from({ length: 14 }, (_, i) => Date.UTC(2025, 8, 1 + i) / MILLISECONDS_PER_DAY);

/** The truth that the stations measure, on a day counted from 0. */
export function temperatureAt(longitude: number, latitude: number, day: number): number {
  const highland = Math.exp(-((longitude + 27) ** 2) - 4 * (latitude - 55.2) ** 2);
  const front = Math.tanh(longitude + 0.8 * (latitude - 55) + 32 - 0.6 * day);
  return 14.6 + 4 * front - 4 * highland;
}

export const stations = Array.from({ length: 36 }, (_, station) => {
  const [longitude, latitude] = place(0.382 * station, 0.95 * Math.sqrt((station + 0.5) / 36));
  const readings = days.map((_, day) => {
    const error = 0.6 * (random(station) + random(100 * day + station + 50) - 1);
    const reading = temperatureAt(longitude, latitude, day) + error;
    return random(1000 * station + day) < 0.1 ? undefined : reading;
  });
  return { longitude, latitude, readings };
});

const rows = stations.flatMap(({ longitude, latitude, readings }) =>
  days.flatMap((t, day) => (readings[day] === undefined ? [] : { longitude, latitude, t, value: readings[day] })),
);

/** A row for each reading. */
export const samples = {
  x: rows.map(({ longitude }) => longitude),
  y: rows.map(({ latitude }) => latitude),
  t: rows.map(({ t }) => t),
  value: rows.map(({ value }) => value),
};
