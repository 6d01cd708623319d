import {
  createContext,
  useContext,
  useEffect,
  useId,
  useRef,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import { Icon } from './icon';

/** True inside the dock, where a `Dialog` is not modal. */
export const DockContext = createContext(false);

export interface DialogProps {
  title: string;
  onClose: () => void;
  /** It is narrower where the window has no room. */
  widthPx: number;
  children: ReactNode;
}

/** Open for as long as it is mounted. Escape closes it, and focus goes back to where it was. */
export function Dialog({ title, onClose, widthPx, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const isDocked = useContext(DockContext);
  useEffect(() => {
    const [element, opener] = [dialog.current!, document.activeElement];
    if (isDocked) element.show();
    else element.showModal();
    element.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      // The user may have gone on to work outside a docked panel.
      const isFocusElsewhere = isDocked && document.activeElement !== document.body;
      element.close();
      if (!isFocusElsewhere && opener instanceof HTMLElement) opener.focus();
    };
  }, [isDocked]);

  return (
    <dialog
      ref={dialog}
      className={isDocked ? 'dialog docked' : 'dialog modal'}
      style={{ '--width': `${widthPx}px` } as CSSProperties}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === event.currentTarget && onClose()}
      onKeyDown={(event) => isDocked && event.key === 'Escape' && onClose()}
    >
      <div className="dialog-heading row">
        <h2 id={titleId} className="grow">
          {title}
        </h2>
        <button type="button" className="quiet icon" aria-label="Close" title="Close (Escape)" onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      <div className="dialog-body stack" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
