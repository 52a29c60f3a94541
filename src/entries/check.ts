// For the CLI alone.
export { diagnosticsOf } from '../formats/conflict-markers';
