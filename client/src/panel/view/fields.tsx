import type { JSX } from 'preact';
import type { FieldChange, FieldNode } from '../../../../server/src/protocol';
import { ValueText, visible } from './parts';

export function FieldTree({ nodes }: { nodes: readonly FieldNode[] }): JSX.Element {
  return (
    <ul class="tree code">
      {nodes.map((node) => (
        <li key={node.name} class={node.children ? '' : 'leaf'}>
          {node.children ? (
            <details open>
              <summary>
                <span class="name">{visible(node.name)}</span> <span class="type">{node.type}</span>
              </summary>
              <FieldTree nodes={node.children} />
            </details>
          ) : (
            <>
              <span class="name">{visible(node.name)}</span> <ValueText value={node} />{' '}
              {node.type !== 'string' && <span class="type">{node.type}</span>}
            </>
          )}
        </li>
      ))}
    </ul>
  );
}

const CHANGE_SIGNS = { added: '+', changed: '~', removed: '−' };

export function Changes({ changes }: { changes: readonly FieldChange[] }): JSX.Element {
  return (
    <ul class="changes code">
      {changes.map(({ kind, field, before, after }) => (
        <li>
          <span class={`sign ${kind}`} role="img" aria-label={kind} title={kind}>
            {CHANGE_SIGNS[kind]}
          </span>
          <span class="name">{visible(field)}</span> {before && <ValueText value={before} />}
          {before && after && ' → '}
          {after && <ValueText value={after} />}
        </li>
      ))}
    </ul>
  );
}
