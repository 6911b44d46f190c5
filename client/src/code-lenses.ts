import { CodeLens, type Disposable, languages } from 'vscode';
import { rangeOf } from './places';
import { OUR_DOCUMENTS, type Server } from './server';

export function provideRunLenses(server: Server): Disposable {
  return languages.registerCodeLensProvider(OUR_DOCUMENTS, {
    async provideCodeLenses(document) {
      const uri = document.uri.toString();
      const runnables = await server.request('logstash/runnables', { uri });
      return runnables.map((runnable) => {
        const command = {
          title: `$(play) ${runnable.title}`,
          command: 'logstashWorkbench.runTarget',
          arguments: [uri, runnable.target],
        };
        return new CodeLens(rangeOf(runnable), command);
      });
    },
  });
}
