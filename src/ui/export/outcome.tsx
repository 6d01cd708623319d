import { useRef, useState, type ReactElement } from 'react';
import { useWorkstation } from '../kit/context';

interface Outcome {
  /** The line that tells how the last task went. */
  outcome: ReactElement;
  isBusy: boolean;
  /** Runs one task at a time. A task gives its own report, or throws one. */
  run: (task: () => Promise<string> | string) => void;
}

export function useOutcome(): Outcome {
  const { status } = useWorkstation();
  const [{ text, tone }, setState] = useState({ text: '', tone: '' });
  const isRunning = useRef(false);

  async function run(task: () => Promise<string> | string): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ text: 'Working…', tone: 'muted' });
    try {
      setState({ text: await task(), tone: '' });
    } catch (error) {
      status.log('warning', (error as Error).message);
      setState({ text: (error as Error).message, tone: 'warning' });
    } finally {
      isRunning.current = false;
    }
  }

  const outcome = (
    <span role="status" className={tone} style={{ minHeight: '1.4em', overflowWrap: 'anywhere' }}>
      {text}
    </span>
  );
  return { outcome, isBusy: tone === 'muted', run: (task) => void run(task) };
}
