import { render } from 'preact';
import { App } from './app';
import './frame.css';
import './rows.css';
import './detail.css';

render(<App />, document.body);
