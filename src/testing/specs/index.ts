/* What the CLI needs of the spec runner. The package does not export this entry. */
export { groupByRule, type PlannedCase, planSuite } from './plan';
export { readSuite } from './read-suite';
export { subjectOf } from './subject';
export type { Suite, SuiteCase } from './suite';
