import * as z from 'zod/mini';
import { toDotPath } from 'zod/v4/core';
import type { Backend } from './backend';
import { type LanguageRegistration, RegistryError } from './registration';

const name = () => z.string('must be a string').check(z.regex(/^\S+$/, 'must be a name without spaces'));
const method = () => z.custom((value) => typeof value === 'function', 'must be a function');
const listOf = (pattern: RegExp, rule: string) =>
  z.optional(z.array(z.string('must be a string').check(z.regex(pattern, rule)), 'must be an array'));

export function validateBackend(backend: Backend): void {
  const flag = z.boolean('must be true or false');
  const schema = z.object(
    {
      name: name(),
      capabilities: z.object(
        { incremental: flag, errorRecovery: flag, startRule: flag },
        'must be an object',
      ),
      availability: z.optional(method()),
      accepts: z.optional(method()),
      discover: z.optional(method()),
      load: method(),
      init: z.optional(method()),
      loadSync: z.optional(method()),
    },
    'must be an object',
  );
  validate('backend', schema, backend);
}

/** A language that `isKnown` is being added to, so it needs no grammar. */
export function validateLanguage(language: LanguageRegistration, isKnown: boolean): void {
  const grammar = z.custom(
    (value) => Boolean(value) && ['string', 'object', 'function'].includes(typeof value),
    'must be a grammar, a path, a URL, bytes, or a function that gives one',
  );
  const schema = z.strictObject(
    {
      name: name(),
      extensions: listOf(/^\.[^/\\]+$/, 'must start with a dot, as ".ini" does'),
      fileNames: listOf(/^[^/\\]+$/, 'must be a file name without a folder'),
      grammars: z
        .record(z.string(), grammar, 'must be an object of grammars by backend name')
        .check(
          z.refine(
            (grammars) => isKnown || Object.keys(grammars).length > 0,
            'must hold at least one grammar',
          ),
        ),
      format: z.optional(
        z.custom(
          (value) => typeof value === 'function' || typeof (value as { open?: unknown })?.open === 'function',
          'must be made by defineFormat, or be a function that gives such a format',
        ),
      ),
      profile: z.optional(
        z.custom(
          (value) => ['string', 'function'].includes(typeof value),
          'must be the text of a query, or a function that gives it',
        ),
      ),
      options: z.optional(z.record(z.string(), z.unknown(), 'must be an object')),
    },
    'must be an object',
  );
  validate('language', schema, language);
}

function validate(what: string, schema: z.ZodMiniType, value: unknown): void {
  const faults = schema.safeParse(value).error?.issues.map((issue) => {
    if (issue.code === 'unrecognized_keys') return `${issue.keys.join(', ')} is not a known field`;
    return `${toDotPath(issue.path) || 'it'} ${issue.message}`;
  });
  if (faults)
    throw new RegistryError('INVALID_REGISTRATION', `Invalid ${what} registration: ${faults.join('; ')}.`);
}
