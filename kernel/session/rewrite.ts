/**
 * Turns a TypeScript cell into the body of an async function. Types are stripped, not checked. Top-level declarations
 * become assignments to the shared scope, so they outlive the cell and a later cell may declare them again. Every
 * edit keeps its text on the same line, so the line numbers of stack traces are those of the cell.
 */
import { type AnyNode, type ImportDeclaration, parse, type Pattern, type VariableDeclaration } from "acorn";
import { transform } from "sucrase";

export interface Rewritten {
  readonly body: string;
  readonly declared: readonly string[];
}

export class CellSyntaxError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
    /** Whether the text simply ends too early. */
    readonly unfinished: boolean,
  ) {
    super(message);
  }
}

/** The rewritten code calls the scope's services through this name. */
export const RUNTIME = "$parsebook";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function rewrite(typescript: string): Rewritten {
  // As in other consoles, a cell that is all in braces is an object if it can be.
  if (/^\s*\{[^]*\}\s*$/.test(typescript)) {
    try {
      return rewrite(`(${typescript})`);
    } catch (error) {
      if (!(error instanceof CellSyntaxError)) throw error;
    }
  }
  const { code, statements } = parseCode(typescript);
  const edits: Edit[] = [];
  const declared: string[] = [];
  const hoisted: string[] = [];
  const replace = (start: number, end: number, text: string): void => {
    edits.push({ start, end, text: text + code.slice(start, end).replace(/[^\n]/g, "") });
  };
  const insert = (at: number, text: string): void => replace(at, at, text);
  const closings: [number, string][] = [];
  const endOf = ({ end }: AnyNode): number => (code[end - 1] === ";" ? end - 1 : end);

  for (const [i, outer] of statements.entries()) {
    const node = outer.type === "ExportNamedDeclaration" ? outer.declaration : outer;
    if (node !== outer) replace(outer.start, node?.start ?? outer.end, "");
    if (node?.type === "VariableDeclaration") {
      const names = node.declarations.flatMap(({ id }) => boundNames(id));
      declared.push(...names);
      replace(node.start, node.start + node.kind.length, ";void (");
      closings.push(...closeDeclaration(node, names, endOf(node)));
    } else if (node?.type === "FunctionDeclaration" && node.id) {
      const { name, start } = node.id;
      declared.push(name);
      insert(start, RUNTIME);
      hoisted.push(`${name} = Object.defineProperty(${RUNTIME}${name}, "name", { value: "${name}" });`);
    } else if (node?.type === "ClassDeclaration" && node.id) {
      declared.push(node.id.name);
      insert(node.start, `;${node.id.name} = `);
      closings.push([node.end, ";"]);
    } else if (node?.type === "ImportDeclaration") {
      declared.push(...node.specifiers.map(({ local }) => local.name));
      replace(node.start, node.end, importAsAssignments(node));
    } else if (node?.type === "ExpressionStatement" && i === statements.length - 1) {
      insert(node.start, ";return (");
      closings.push([endOf(node), ")"]);
    }
  }

  // An `await` that was interrupted must not resume, or a loop round it would go on behind later cells.
  for (const node of descendants(statements)) {
    if (node.type === "ImportExpression") replace(node.start, node.start + "import".length, `${RUNTIME}.load`);
    if (node.type !== "AwaitExpression") continue;
    insert(node.start, `${RUNTIME}.resume(${RUNTIME}.epoch, `);
    insert(node.end, ")");
  }
  for (const [at, text] of closings) insert(at, text);

  let body = hoisted.join("");
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    body += code.slice(copied, Math.max(copied, start)) + text;
    copied = Math.max(copied, end);
  }
  return { body: body + code.slice(copied), declared };
}

function closeDeclaration(
  { kind, declarations }: VariableDeclaration,
  names: readonly string[],
  end: number,
): [number, string][] {
  const cleared = kind === "var" ? [] : declarations.filter(({ init }) => !init);
  const closing = kind === "const" ? `, ${RUNTIME}.freeze(${JSON.stringify(names)}));` : ");";
  return [...cleared.map((declarator): [number, string] => [declarator.end, " = undefined"]), [end, closing]];
}

function importAsAssignments({ specifiers, source }: ImportDeclaration): string {
  const module = `await ${RUNTIME}.load(${JSON.stringify(source.value)})`;
  const assignments = specifiers.map((specifier) => {
    if (specifier.type === "ImportNamespaceSpecifier") return `${specifier.local.name} = ${module}`;
    const imported = specifier.type === "ImportSpecifier" ? specifier.imported : undefined;
    const name = imported === undefined ? "default" : imported.type === "Identifier" ? imported.name : imported.value;
    return `${specifier.local.name} = (${module})[${JSON.stringify(name)}]`;
  });
  return `;${[module, ...assignments].join(";")};`;
}

function parseCode(typescript: string): { code: string; statements: readonly AnyNode[] } {
  let code = typescript;
  try {
    code = transform(typescript, {
      transforms: ["typescript"],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
    return { code, statements: parse(code, { ecmaVersion: "latest", sourceType: "module" }).body };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    // Both parsers give an offset, when they give anything.
    const offset = "pos" in error && typeof error.pos === "number" ? error.pos : code.length;
    const before = code.slice(0, offset).split("\n");
    const unfinished = offset >= code.trimEnd().length || /^Unterminated (?:template|comment)/.test(error.message);
    const message = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw new CellSyntaxError(message, before.length, (before.at(-1)?.length ?? 0) + 1, unfinished);
  }
}

function boundNames(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === "Property" ? property.value : property),
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "RestElement":
      return boundNames(pattern.argument);
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "MemberExpression":
    case undefined:
      return [];
  }
}

function descendants(roots: readonly AnyNode[]): AnyNode[] {
  const isNode = (value: unknown): value is AnyNode => typeof value === "object" && value !== null && "type" in value;
  const nodes = [...roots];
  for (const node of nodes) for (const child of Object.values(node).flat()) if (isNode(child)) nodes.push(child);
  return nodes;
}
