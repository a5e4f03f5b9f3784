// What formatters do to a file, for tests of changes that are no change.
import ts from 'typescript'

function applyEdits(text: string, edits: readonly ts.TextChange[]): string {
  return edits.reduceRight(
    (all, { span, newText }) => all.slice(0, span.start) + newText + all.slice(span.start + span.length),
    text,
  )
}

function editNodes(text: string, edit: (node: ts.Node) => ts.TextChange | undefined): string {
  const edits: ts.TextChange[] = []
  const visit = (node: ts.Node): void => {
    const change = edit(node)
    if (change) edits.push(change)
    node.forEachChild(visit)
  }
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true))
  return applyEdits(
    text,
    edits.toSorted((a, b) => a.span.start - b.span.start),
  )
}

/** The text after the compiler's own formatter. */
export function reformat(text: string, settings: ts.FormatCodeSettings): string {
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({}),
    getCurrentDirectory: () => '',
    getDefaultLibFileName: () => 'lib.d.ts',
    getScriptFileNames: () => [],
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
    getScriptVersion: () => '1',
    fileExists: () => false,
    readFile: () => undefined,
  })
  const options = { ...ts.getDefaultFormatCodeSettings('\n'), ...settings }
  return applyEdits(text, service.getFormattingEditsForDocument('file.ts', options))
}

export function withDoubleQuotes(text: string): string {
  return editNodes(text, (node) =>
    ts.isStringLiteral(node)
      ? { span: { start: node.getStart(), length: node.getWidth() }, newText: JSON.stringify(node.text) }
      : undefined,
  )
}

export function withTrailingCommas(text: string): string {
  return editNodes(text, (node) => {
    const list = ts.isNamedImports(node) ? node.elements : ts.isCallExpression(node) ? node.arguments : undefined
    return list?.length && !list.hasTrailingComma ? { span: { start: list.end, length: 0 }, newText: ',' } : undefined
  })
}

export function withParenthesizedTypeofs(text: string): string {
  return editNodes(text, (node) =>
    ts.isTypeOfExpression(node)
      ? { span: { start: node.getStart(), length: node.getWidth() }, newText: `(${node.getText()})` }
      : undefined,
  )
}
