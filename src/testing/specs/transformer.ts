import { type GrammarSource, type Language, type Limits, LoadError } from '../../entries/core';
import { type Actions, evaluate, type Grammar, parseValue } from '../../entries/peg';
import { importGrammarModule } from '../../parser/host';
import { isUrl } from '../../tree/realm';
import { grammarBeside } from './grammar-location';
import type { Transform } from './judge';

export interface Transformer {
  readonly transform?: Transform;
  /** The grammar that its module brings. */
  readonly grammar?: GrammarSource | Language;
}

/** Takes actions, or the path or URL of a module that exports actions or a grammar with values of its own. */
export async function loadTransformer(
  given: Actions | string | URL | undefined,
  limits: Partial<Limits> | undefined,
): Promise<Transformer> {
  if (given === undefined) return {};
  if (typeof given !== 'string' && !isUrl(given)) return { transform: (tree) => evaluate(tree, given) };
  const { default: main, actions: named, grammar: brought } = await importGrammarModule(given);
  const [actions, grammar] = isGrammar(main) ? [named, brought ?? main] : [named ?? main, brought];
  if (actions === undefined && isGrammar(grammar)) return { grammar, transform: valuesOf(grammar, limits) };
  if (typeof actions !== 'object' || actions === null)
    throw new LoadError(`${given} must export its actions, as \`actions\` or as the default.`);
  return {
    transform: (tree) => evaluate(tree, actions as Actions),
    grammar:
      typeof grammar === 'string' ? grammarBeside(String(given), grammar) : (grammar as object | undefined),
  };
}

function isGrammar(exported: unknown): exported is Grammar {
  return typeof (exported as Grammar | undefined)?.toLoadedGrammar === 'function';
}

function valuesOf(grammar: Grammar, limits: Partial<Limits> | undefined): Transform {
  return (_, { rule, input }) => {
    const result = parseValue(grammar, input, { root: rule, consume: true, limits });
    if (!result.ok) throw new Error(result.message);
    return result.value;
  };
}
