import type { PageWorkstation } from '../kit/context';
import { COMMANDS } from './commands';

const KEY_NAMES: Readonly<Record<string, string>> = {
  ' ': 'Space',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};

const SCROLL_KEYS = ['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown', 'Home', 'End'];

export function keyName(key: string): string {
  if (key.startsWith('Shift+')) return `Shift ${keyName(key.slice('Shift+'.length))}`;
  return KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
}

/** Whether the focused control has a use of its own for a key. */
function isTaken({ target, key, shiftKey }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.closest('[role=menu], textarea, input:not([type=checkbox], [type=range], [type=file])')) return true;
  if (key === ' ') return target.matches('button, input, select, summary');
  if (target.matches('select, input[type=range]')) return key.length > 1;
  // These scroll a docked panel. Left and right still step the time, which the panel follows.
  return target.matches('dialog *') && !shiftKey && SCROLL_KEYS.includes(key);
}

export function onKeyDown(workstation: PageWorkstation, event: KeyboardEvent): void {
  const isModified = event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState('AltGraph'));
  if (event.defaultPrevented || isModified || document.querySelector('dialog:modal') || isTaken(event)) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : `${event.shiftKey ? 'Shift+' : ''}${event.key}`;
  const command = COMMANDS.find(({ keys }) => keys?.includes(key));
  if (!command || command.isDisabled?.(workstation)) return;
  event.preventDefault();
  command.run(workstation);
}
