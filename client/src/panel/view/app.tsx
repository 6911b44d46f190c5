import type { JSX } from 'preact';
import { useRunState } from './extension-link';
import { Header } from './header';
import { Notices } from './notices';
import { Results } from './results';
import { NoSamples, TypedSamples } from './samples';

export function App(): JSX.Element | null {
  const { spec, status, generation } = useRunState();
  if (!spec) return null;
  const results = status?.results;
  const isEmpty = spec.target.kind !== 'test' && (!spec.samples || results?.sampleCount === 0);
  return (
    <main key={generation}>
      <Header spec={spec} status={status} />
      {spec.samples?.kind === 'text' && <TypedSamples text={spec.samples.text} />}
      {status && <Notices status={status} />}
      {isEmpty && <NoSamples spec={spec} />}
      {!isEmpty && results && (
        <Results results={results} isStale={status.error !== undefined} canSave={spec.target.kind !== 'test'} />
      )}
    </main>
  );
}
