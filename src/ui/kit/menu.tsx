import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';

export interface MenuItem {
  label: string;
  keyName?: string;
  isChecked?: boolean;
  isDisabled?: boolean;
  run: () => void;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const at = items.indexOf(document.activeElement as HTMLElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
  if (event.key === 'Tab') event.currentTarget.hidePopover();
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

/** `items` is asked when the menu opens. The browser's popover sees to Escape, clicks outside and focus. */
export function Menu({ label, items }: { label: string; items: () => MenuItem[] }): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState<{ items: MenuItem[]; top: number; right: number } | null>(null);

  function onToggle(isOpening: boolean): void {
    const { bottom, right } = button.current!.getBoundingClientRect();
    setOpen(
      isOpening
        ? { items: items(), top: bottom + 4, right: Math.max(4, Math.min(innerWidth - right, innerWidth - 280)) }
        : null,
    );
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        className="quiet"
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={open !== null}
      >
        {label}
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        aria-label={label}
        className="menu"
        style={open ? { top: open.top, right: open.right, maxHeight: `calc(100dvh - ${open.top + 4}px)` } : undefined}
        onBeforeToggle={(event) => onToggle(event.newState === 'open')}
        onToggle={(event) => event.currentTarget.querySelector<HTMLElement>('button:enabled')?.focus()}
        onKeyDown={moveFocus}
      >
        {open?.items.map(({ label: text, keyName, isChecked, isDisabled, run }) => (
          <button
            key={text}
            type="button"
            className="quiet row"
            role={isChecked === undefined ? 'menuitem' : 'menuitemcheckbox'}
            aria-checked={isChecked}
            disabled={isDisabled}
            onClick={(event) => {
              event.currentTarget.parentElement!.hidePopover();
              run();
            }}
          >
            <span className="menu-tick" aria-hidden="true">
              {isChecked ? '✓' : ''}
            </span>
            <span className="grow">{text}</span>
            {keyName && <kbd aria-hidden="true">{keyName}</kbd>}
          </button>
        ))}
      </div>
    </>
  );
}
