export const SYSTEMS: string;
export const SAME_IN_PLAN: string;
export const PROJECTIONS: string;
export const FORMS: string;
export const AREAS: string;
export const DATUMS: string;
export const SHIFTS: string;
