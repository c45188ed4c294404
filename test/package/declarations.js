// The shape of a built package's public types, and what a later shape has lost. Private names and files play no part.
//
// A shape is `{ exports, objects }`. A type is a list of alternatives, where "undefined" marks what is optional. Each is
// a primitive, a literal, a built-in class, or "#" and the name of an object, which is the first path that reached it.
import ts from "typescript";

const { TypeFlags, SymbolFlags, SignatureKind } = ts;
const LISTS = ["Tuple", "Array", "ReadonlyArray", "ArrayLike"];
const CONTAINER = /^(Array|ReadonlyArray|ArrayLike|Promise|\w*Itera(ble|tor))$/;

/** `entries` has a declaration file for each entry point. */
export function shapeOf(entries, lib = ["lib.es2022.d.ts", "lib.dom.d.ts"]) {
  const options = { strict: true, types: [], lib, module: ts.ModuleKind.NodeNext };
  const program = ts.createProgram(Object.values(entries), options);
  const checker = program.getTypeChecker();
  const objects = {};
  const nameByType = new Map();
  const nameByContent = new Map();

  const isBuiltIn = (symbol) =>
    symbol?.flags & SymbolFlags.Interface && program.isSourceFileDefaultLibrary(symbol.declarations[0].getSourceFile());

  function alternativesOf(type, path) {
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
      if (constraint !== type) return alternativesOf(constraint, path);
    }
    if (type.isUnion()) return [...new Set(type.types.flatMap((member) => alternativesOf(member, path)))].sort();
    if (type.flags & TypeFlags.Any) return ["any"];
    // The methods of a list or a primitive are not the package's.
    const base =
      type.isIntersection() && type.types.find((part) => !(part.flags & TypeFlags.Object) || isBuiltIn(part.symbol));
    if (base) return alternativesOf(base, path);
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [checker.typeToString(type)];
    if (isBuiltIn(type.symbol) && !CONTAINER.test(type.symbol.name)) return [type.symbol.name];
    if (!nameByType.has(type)) register(type, path);
    return [`#${nameByType.get(type)}`];
  }

  /** Objects that are alike are stored once. The name comes first, since a type may contain itself. */
  function register(type, path) {
    let name = path;
    while (name in objects) name += "'";
    objects[name] = undefined;
    nameByType.set(type, name);
    const object = objectOf(type, name);
    const content = JSON.stringify(object);
    if (nameByContent.has(content)) return nameByType.set(type, nameByContent.get(content));
    nameByContent.set(content, name);
    objects[name] = object;
  }

  function objectOf(type, path) {
    const fieldsOf = (pairs) =>
      Object.fromEntries(pairs.map(([key, field]) => [key, alternativesOf(field, `${path}.${key}`)]));
    if (checker.isTupleType(type) || isBuiltIn(type.symbol)) {
      const [kind, items] = [type.symbol?.name ?? "Tuple", checker.getTypeArguments(type)];
      return { kind, fields: fieldsOf(kind === "Tuple" ? [...items.entries()] : [["item", items[0]]]) };
    }
    const fields = fieldsOf([
      // The compiler numbers the names of symbols such as Symbol.asyncIterator.
      ...type.getProperties().map((field) => [field.name.replace(/@\d+$/, ""), checker.getTypeOfSymbol(field)]),
      ...checker.getIndexInfosOfType(type).map((index) => [`[${checker.typeToString(index.keyType)}]`, index.type]),
    ]);
    const calls = [SignatureKind.Call, SignatureKind.Construct]
      .flatMap((kind) => checker.getSignaturesOfType(type, kind))
      .map((call) => ({
        takes: call.parameters.map((parameter, i) =>
          alternativesOf(checker.getTypeOfSymbol(parameter), `${path}(${i})`),
        ),
        gives: alternativesOf(call.getReturnType(), `${path}()`),
      }));
    return calls.length > 0 ? { fields, calls } : { fields };
  }

  const exports = {};
  for (const [entry, file] of Object.entries(entries)) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const [word, type] =
        symbol.flags & SymbolFlags.Value
          ? ["value", checker.getTypeOfSymbol(symbol)]
          : ["type", checker.getDeclaredTypeOfSymbol(symbol)];
      exports[`${word} ${entry}.${exported.name}`] = alternativesOf(type, exported.name);
    }
  }
  return { exports, objects: Object.fromEntries(Object.entries(objects).filter(([, object]) => object)) };
}

/** The exports and objects that have `any` in them. */
export function usesOfAny({ exports, objects }) {
  return Object.entries({ ...exports, ...objects })
    .filter(([, type]) => /[[,]"any"/.test(JSON.stringify(type)))
    .map(([name]) => name);
}

/**
 * What `current` has lost of the `promised` shape, a line each.
 *
 * A type's `side` is "in" where users give it, "out" where they get it, and "either" for an exported type by itself.
 * Nothing may be removed on any side. What goes in may not become required, and what comes out may not become optional.
 */
export function lossesOf(promised, current) {
  const OPPOSITE = { in: "out", out: "in", either: "either" };
  const known = new Map();
  const under = (step, losses) => losses.map((loss) => step + loss);
  const fewest = (lists) => lists.reduce((best, list) => (list.length < best.length ? list : best));

  function ofType(before, after, side) {
    if (!after) return [" is gone"];
    if (after.includes("unknown") && side !== "out") return [];
    const losses = before.flatMap((alternative) => ofAlternative(alternative, after, side));
    const absent = ["undefined", "null"].filter((nothing) => after.includes(nothing) && !before.includes(nothing));
    return side === "out" ? [...losses, ...absent.map((nothing) => ` may now be ${nothing}`)] : losses;
  }

  function ofAlternative(before, after, side) {
    if (before === "undefined") return side === "in" && !after.includes(before) ? [" is now required"] : [];
    if (!before.startsWith("#")) {
      const wider = side !== "out" && (before.startsWith('"') ? "string" : /^-?\d/.test(before) && "number");
      return after.includes(before) || after.includes(wider) ? [] : [` can no longer be ${before}`];
    }
    const objects = after.filter((alternative) => alternative.startsWith("#"));
    if (objects.length === 0) return [" can no longer be an object"];
    return fewest(
      objects.map((object) => {
        const key = `${side} ${before} ${object}`;
        if (!known.has(key)) {
          // A type that contains itself has lost nothing further there.
          known.set(key, []);
          known.set(key, ofObject(promised.objects[before.slice(1)], current.objects[object.slice(1)], side));
        }
        return known.get(key);
      }),
    );
  }

  function ofObject(before, after, side) {
    const wider =
      side !== "out" && LISTS.indexOf(before.kind) > 0 && LISTS.indexOf(after.kind) > LISTS.indexOf(before.kind);
    if (before.kind !== after.kind && !wider) return [` can no longer be ${before.kind ?? "this object"}`];
    const added = Object.entries(after.fields).filter(([name]) => !(name in before.fields));
    return [
      ...Object.entries(before.fields).flatMap(([name, type]) =>
        under(`.${name}`, ofType(type, after.fields[name], side)),
      ),
      ...added.flatMap(([name, type]) =>
        side === "in" && !type.includes("undefined") ? `.${name} is now required` : [],
      ),
      ...(before.calls ?? []).flatMap((call) =>
        after.calls ? fewest(after.calls.map((other) => ofCall(call, other, side))) : [" can no longer be called"],
      ),
    ];
  }

  function ofCall(before, after, side) {
    const added = after.takes.slice(before.takes.length);
    return [
      ...before.takes.flatMap((type, i) => under(`(${i})`, ofType(type, after.takes[i], OPPOSITE[side]))),
      ...(side === "out" && added.some((type) => !type.includes("undefined")) ? [" requires another argument"] : []),
      ...under("()", ofType(before.gives, after.gives, side)),
    ];
  }

  const losses = Object.entries(promised.exports).flatMap(([name, type]) =>
    under(name, ofType(type, current.exports[name], name.startsWith("value") ? "out" : "either")),
  );
  return [...new Set(losses)];
}
