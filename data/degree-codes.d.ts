export const DEGREE_CODES: number[];
