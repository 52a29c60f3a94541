/** The profiles of grammars/profiles, by language. */
declare const profiles: Readonly<Record<string, string>>;
export default profiles;
