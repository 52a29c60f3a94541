import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/installed';

/** Types that are stored, and so read by other builds and releases, though no entry exports them. */
const STORED_TYPES = {
  'backends/peg/runtime/compiled-grammar.ts': ['CompiledGrammar'],
  'backends/peg/program/program.ts': ['ProcedureInfo'],
  'src/tree/serialize.ts': ['Contents'],
};
/** Stored code is given one, but uses only the members that the compiler writes. */
const OPAQUE_TYPE = 'Machine';
/** The types in these files may describe the objects of an addon, a wasm module or the host. */
const NEAR_FOREIGN_CODE = /^backends\/(?!peg\/)|^src\/(legacy\/|parser\/host)/;

/**
 * Finds the names of properties that something outside the library's own code may use, each with a reason.
 * `inside` has the names of all the properties that the library defines.
 */
export function findNames(entries: readonly string[]): { outside: Map<string, string>; inside: Set<string> } {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram(entries, options);
  const checker = program.getTypeChecker();
  const outside = new Map<string, string>();
  const inside = new Set<string>();
  const seen = new Set<ts.Type>();

  function keep(name: string, reason: string, node: ts.Node): void {
    if (!outside.has(name)) outside.set(name, `${reason} in ${fileOf(node)}`);
  }

  function expose(type: ts.Type | undefined): void {
    if (!type || seen.has(type) || type.symbol?.name === OPAQUE_TYPE) return;
    seen.add(type);
    type.aliasTypeArguments?.forEach(expose);
    if (type.isUnionOrIntersection()) type.types.forEach(expose);
    if (type.isTypeParameter()) expose(type.getConstraint());
    if (!(type.flags & ts.TypeFlags.Object)) return;
    const { target } = type as ts.TypeReference;
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference && target !== type) {
      [target, ...checker.getTypeArguments(type as ts.TypeReference)].forEach(expose);
      return;
    }
    for (const member of type.getProperties()) {
      const declaration = member.declarations?.find((each) => isOurs(each) && !isHidden(each));
      if (!declaration) continue;
      keep(member.name, 'public', declaration);
      expose(checker.getTypeOfSymbol(member));
    }
    for (const index of checker.getIndexInfosOfType(type)) expose(index.type);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      if (signature.declaration && (!isOurs(signature.declaration) || isHidden(signature.declaration)))
        continue;
      for (const parameter of signature.parameters) expose(checker.getTypeOfSymbol(parameter));
      expose(signature.getReturnType());
    }
  }

  function exposeSymbol(symbol: ts.Symbol): void {
    const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (original.flags & ts.SymbolFlags.Value) expose(checker.getTypeOfSymbol(original));
    if (original.flags & ts.SymbolFlags.Type) expose(checker.getDeclaredTypeOfSymbol(original));
  }

  /** A name is ours only if the type that it is used on declares it, in our code and as a member. */
  function checkUse(name: ts.Node, owner: ts.Type): void {
    if (!ts.isIdentifier(name)) return;
    const declarations = (owner.isUnion() ? owner.types : [owner]).flatMap(
      (type) => checker.getApparentType(type).getProperty(name.text)?.declarations ?? [],
    );
    if (declarations.length === 0) keep(name.text, 'untyped', name);
    if (!declarations.every((each) => isOurs(each) && isMember(each))) keep(name.text, 'foreign', name);
  }

  function visit(node: ts.Node): void {
    if (ts.isPropertyAccessExpression(node)) checkUse(node.name, checker.getTypeAtLocation(node.expression));
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
      checkUse(node.propertyName ?? node.name, checker.getTypeAtLocation(node.parent));
    else if (ts.isObjectLiteralExpression(node)) {
      const wanted = checker.getContextualType(node);
      for (const { name } of node.properties) {
        if (name && ts.isIdentifier(name)) inside.add(name.text);
        if (name && wanted) checkUse(name, wanted);
      }
    } else if (ts.isClassElement(node) && node.name && ts.isIdentifier(node.name)) {
      inside.add(node.name.text);
      for (const base of (node.parent as ts.ClassLikeDeclaration).heritageClauses?.flatMap(
        ({ types }) => types,
      ) ?? []) {
        const type = checker.getTypeAtLocation(base);
        if (type.getProperty(node.name.text)) checkUse(node.name, type);
      }
    } else if (ts.isTypeElement(node) && node.name && NEAR_FOREIGN_CODE.test(fileOf(node))) {
      keep(node.name.getText(), 'foreign', node);
    } else if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent))
      keep(node.text, 'quoted', node);
    ts.forEachChild(node, visit);
  }

  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(entry) as ts.SourceFile) as ts.Symbol;
    checker.getExportsOfModule(module).forEach(exposeSymbol);
  }
  for (const [file, names] of Object.entries(STORED_TYPES)) {
    const source = program.getSourceFile(join(ROOT, file)) as ts.SourceFile;
    const types = source.statements.filter(ts.isInterfaceDeclaration);
    for (const name of names) {
      const type = types.find((each) => each.name.text === name);
      if (!type) throw new Error(`${file} has no interface ${name}.`);
      expose(checker.getTypeAtLocation(type));
    }
  }
  for (const file of program.getSourceFiles()) if (isOurs(file) && !file.isDeclarationFile) visit(file);
  return { outside, inside };
}

function fileOf(node: ts.Node): string {
  return relative(ROOT, node.getSourceFile().fileName).replaceAll('\\', '/');
}

function isOurs(node: ts.Node): boolean {
  return !node.getSourceFile().fileName.includes('/node_modules/');
}

function isMember(node: ts.Node): boolean {
  return ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
}

function isHidden(node: ts.Declaration): boolean {
  return (
    ts.getNameOfDeclaration(node)?.kind === ts.SyntaxKind.PrivateIdentifier ||
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0 ||
    ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal')
  );
}
