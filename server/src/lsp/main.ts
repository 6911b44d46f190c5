import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { createNodeHost } from '../host/node-host';
import { startServer } from './server';

startServer(createConnection(ProposedFeatures.all), createNodeHost());
