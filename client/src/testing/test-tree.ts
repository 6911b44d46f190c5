import { type TestController, type TestItem, type TestRunRequest, Uri, workspace } from 'vscode';
import type { TestChoice, TestFileInfo } from '../../../server/src/protocol';
import { rangeOf } from '../places';

/** A file's item has its URI for an id, and a case that and its position. package.json's menus know this form. */
export function caseId(uri: string, index: number): string {
  return `${uri}#${index}`;
}

export function choiceOf({ id, parent }: TestItem): TestChoice {
  return parent ? { uri: parent.id, cases: [Number(id.slice(id.lastIndexOf('#') + 1))] } : { uri: id };
}

export function showFiles(controller: TestController, files: readonly TestFileInfo[]): void {
  controller.items.replace(
    files.map(({ uri: id, cases, error }) => {
      const uri = Uri.parse(id);
      const file = controller.items.get(id) ?? controller.createTestItem(id, workspace.asRelativePath(uri), uri);
      file.error = error && `${error.place?.label ?? ''}: ${error.message}`;
      file.children.replace(
        cases.map((testCase, index) => {
          const item = file.children.get(caseId(id, index)) ?? controller.createTestItem(caseId(id, index), '', uri);
          // A label would show $(name) as an icon.
          item.label = testCase.title.replaceAll('$(', '\\$(');
          item.range = rangeOf(testCase);
          return item;
        }),
      );
      return file;
    }),
  );
}

/** The cases that a request asks for, and the files among them that have none because they cannot be read. */
export function itemsOf(controller: TestController, { include, exclude = [] }: TestRunRequest): TestItem[] {
  const childrenOf = (collection: TestController['items']): TestItem[] => [...collection].map(([, item]) => item);
  const wanted = (items: readonly TestItem[]): TestItem[] => items.filter((item) => !exclude.includes(item));
  return wanted(include ?? childrenOf(controller.items)).flatMap((item) =>
    item.children.size > 0 ? wanted(childrenOf(item.children)) : item,
  );
}

/** One choice for each file. */
export function choicesOf(items: readonly TestItem[]): TestChoice[] {
  const byFile = new Map<string, TestChoice>();
  for (const { uri, cases } of items.map(choiceOf)) {
    const known = byFile.get(uri);
    if (known) known.cases?.push(...(cases ?? []));
    else byFile.set(uri, { uri, cases });
  }
  return [...byFile.values()];
}
