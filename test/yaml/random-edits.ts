import { isDeepStrictEqual } from 'node:util';
import * as peer from 'yaml';
import { randomString, randomValue } from './generate';

/** What the `yaml` package reads, with integers as numbers where that is exact. */
export function readByPeer(text, { isStream = false, version = '1.2' } = {}) {
  const values = peer
    .parseAllDocuments(text, { version, merge: true, intAsBigInt: true, logLevel: 'silent' })
    .map((document) => {
      if (document.errors.length > 0) throw document.errors[0];
      return narrow(document.toJS({ maxAliasCount: -1 }));
    });
  return isStream ? values : (values[0] ?? null);
}

function narrow(value) {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (!isCollection(value)) return value;
  if (Array.isArray(value)) return value.map(narrow);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, narrow(member)]));
}

const isCollection = (value) => typeof value === 'object' && value !== null;
const stepsOf = (value) =>
  Array.isArray(value) ? [...value.keys()] : isCollection(value) ? Object.keys(value) : [];
const define = (target, key, value) =>
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });

/**
 * Chooses an edit and makes it on `holder.value` and on the shape that has its comments.
 * Gives the name and the arguments of the method that makes the same edit on a document.
 */
export function editAtRandom(random, holder, rootShape, isStream) {
  const path = [];
  let [parent, step, shape, parentShape] = [holder, 'value', rootShape, undefined];
  while (stepsOf(parent[step]).length > 0 && random.chance(path.length === 0 ? 85 : 65)) {
    [parent, step] = [parent[step], random.one(stepsOf(parent[step]))];
    [parentShape, shape] = [shape, shape?.members?.get(step)];
    path.push(step);
  }
  const value = parent[step];
  const fresh = randomValue(random);
  const key = randomString(random);
  const renumber = (list, indexOf) => {
    if (list?.members) list.members = new Map([...list.members].map(([at, member]) => [indexOf(at), member]));
  };
  const choice = random.below(10);

  if (choice < 3 && path.length > 0) {
    parentShape?.members?.delete(step);
    // A comment below a scalar stands above the first member of a collection that took its place.
    if (parentShape) parentShape.below = [];
    if (Array.isArray(parent)) renumber(parentShape, (at) => (at > step ? at - 1 : at));
    if (Array.isArray(parent)) parent.splice(step, 1);
    else delete parent[step];
    return ['remove', path];
  }
  if (choice < 4 && path.length > 0 && !Array.isArray(parent) && !Object.hasOwn(parent, key)) {
    renumber(parentShape, (name) => (name === step ? key : name));
    delete define(parent, key, value)[step];
    return ['rename', path, key];
  }
  if (choice < 6 && isCollection(value)) {
    const steps = stepsOf(value);
    const isDistinct = steps.every((a) =>
      steps.every((b) => a === b || !isDeepStrictEqual(value[a], value[b])),
    );
    if (isDistinct || !Array.isArray(value)) {
      const order = steps
        .map((each) => [random.below(100), each])
        .sort((a, b) => a[0] - b[0])
        .map(([, each]) => each);
      if (Array.isArray(value)) renumber(shape, (at) => order.indexOf(at));
      parent[step] = Array.isArray(value)
        ? order.map((at) => value[at])
        : Object.fromEntries(order.map((name) => [name, value[name]]));
      return ['set', path, structuredClone(parent[step])];
    }
  }
  if ((choice < 9 || (isStream && path.length === 0)) && Array.isArray(value)) {
    const index = random.below(value.length + 1);
    renumber(shape, (at) => (at >= index ? at + 1 : at));
    value.splice(index, 0, structuredClone(fresh));
    return ['insert', path, index, fresh];
  }
  if (choice < 9 && isCollection(value) && !Object.hasOwn(value, key)) {
    define(value, key, structuredClone(fresh));
    return ['set', [...path, key], fresh];
  }
  if (shape && stepsOf(value).length > 0) shape.below = [];
  if (shape) Object.assign(shape, { members: undefined, loose: [] });
  define(parent, step, structuredClone(fresh));
  return ['set', path, fresh];
}

/** The comments of the entries that no edit has removed. */
export function commentsOf(shape) {
  return [
    ...shape.comments,
    ...(shape.loose ?? []),
    ...(shape.below ?? []),
    ...[...(shape.members?.values() ?? [])].flatMap(commentsOf),
  ];
}
