export {
  type CheckBackendOptions,
  ConformanceError,
  type ConformanceFailure,
  checkBackend,
} from './conformance/check-backend';
export type { BackendSamples } from './conformance/checks';
export { describeSpec, type TestRunner } from './specs/describe-spec';
export { ExampleError, loadSubject, type Subject, type SubjectOptions } from './specs/subject';
export { type Example, SpecError } from './specs/suite';
