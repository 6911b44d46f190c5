/** The page's only way out. */
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Requests, RunSpec, RunStatus } from '../../../../server/src/protocol';
import { messageOf } from '../../format';
import type { Action, FromView, QuestionMethod, ToView } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const extension = acquireVsCodeApi();
const waiting = new Map<number, (answer: Extract<ToView, { kind: 'answer' }>) => void>();
let lastId = 0;

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  if (data.kind !== 'answer') return;
  waiting.get(data.id)?.(data);
  waiting.delete(data.id);
});

export function act(action: Action): void {
  extension.postMessage(action);
}

export function ask<Method extends QuestionMethod>(
  method: Method,
  params: Requests[Method]['params'],
): Promise<Requests[Method]['result']> {
  const id = ++lastId;
  extension.postMessage({ kind: 'question', id, method, params });
  return new Promise((resolve, reject) => {
    waiting.set(id, ({ result, error }) =>
      error === undefined ? resolve(result as Requests[Method]['result']) : reject(new Error(error)),
    );
  });
}

export interface RunState {
  spec?: RunSpec;
  status?: RunStatus;
  /** Grows when another thing is run. */
  generation: number;
}

export function useRunState(): RunState {
  const [state, setState] = useState<RunState>({ generation: 0 });
  useEffect(() => {
    const listener = ({ data }: MessageEvent<ToView>): void => {
      if (data.kind === 'status') setState((old) => ({ ...old, status: data.status }));
      if (data.kind !== 'spec') return;
      setState((old) =>
        data.isNew ? { spec: data.spec, generation: old.generation + 1 } : { ...old, spec: data.spec },
      );
    };
    window.addEventListener('message', listener);
    extension.postMessage({ kind: 'ready' });
    return () => window.removeEventListener('message', listener);
  }, []);
  return state;
}

/** Asks whenever the parameters or `version` change. The last answer stays until a later one comes, so nothing flickers. */
export function useAnswer<Method extends QuestionMethod>(
  method: Method,
  params: Requests[Method]['params'],
  version: string,
): { result?: Requests[Method]['result']; error?: string } {
  const [answer, setAnswer] = useState<{ result?: Requests[Method]['result']; error?: string }>({});
  const order = useRef({ asked: 0, shown: 0 }).current;
  useEffect(() => {
    const turn = ++order.asked;
    const show = (next: typeof answer): void => {
      if (turn < order.shown || next.result === null) return;
      order.shown = turn;
      setAnswer(next);
    };
    ask(method, params).then(
      (result) => show({ result }),
      (error: unknown) => show({ error: messageOf(error) }),
    );
  }, [method, JSON.stringify(params), version]);
  return answer;
}
