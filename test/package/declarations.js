// The public types of the built package, as text that changes only when they do.
import { resolve } from "node:path";
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/**
 * For each declaration file of an entry point: what it exports, and every type of the package that those refer to, in
 * alphabetical order and without comments. A type is spelt out once, under the first entry that reaches it.
 */
export function publicDeclarations(files) {
  const program = ts.createProgram(files, { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const seen = new Set();

  function gather(symbol, texts) {
    for (const declaration of original(symbol).declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const file = node.getSourceFile();
      if (node.parent !== file || seen.has(node) || !resolve(file.fileName).startsWith(resolve("dist"))) continue;
      // A namespace is only the bundler's list of another entry's exports.
      if (ts.isModuleDeclaration(node)) continue;
      seen.add(node);
      // The bundler numbers names that clash.
      const text = printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/^declare |\$\d+/g, "");
      texts.push({ name: declaration.name.text, text });
      const visit = (child) => {
        const referred = ts.isIdentifier(child) && checker.getSymbolAtLocation(child);
        if (referred) gather(referred, texts);
        ts.forEachChild(child, visit);
      };
      visit(node);
    }
  }

  return files.map((file) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const texts = [];
    for (const symbol of exported) gather(symbol, texts);
    const names = exported.map(({ name }) => `export ${name}\n`).sort();
    const sorted = texts.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    return `${names.join("")}\n${sorted.map(({ text }) => `${text}\n`).join("")}`;
  });
}
