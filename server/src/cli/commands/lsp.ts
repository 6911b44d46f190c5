import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { startServer } from '../../lsp/server';
import { type Command, EXIT } from '../command';
import { readSettingsFlags } from '../open-workspace';

export const command: Command = {
  operands: '--stdio',
  flags: {
    stdio: { help: 'speak the protocol on standard input and output (the default)' },
    clientProcessId: { value: 'PID', help: 'end when this process does' },
  },
  run(args, context) {
    const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
    startServer(connection, context.host, readSettingsFlags(args, context));
    return Promise.resolve(EXIT.ok);
  },
};
