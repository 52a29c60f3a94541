export { CONFLICT_STYLES } from '../merge/text/markers';

/** The format that the CLI tries on a data file whose name tells nothing. */
export const COMMON_DATA_LANGUAGE = 'json';
