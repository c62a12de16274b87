import type { ComponentChildren, VNode } from 'preact';
import './buttons.css';
import { Icon } from './icon';

interface IconButtonProps {
  readonly icon: string;
  readonly label: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly primary?: boolean;
  readonly onClick: () => void;
}

/** Stays focusable when disabled, or reaching the last step would take the keyboard's focus away. */
export function IconButton({ icon, label, shortcut, disabled, primary, onClick }: IconButtonProps): VNode {
  return (
    <button
      class={primary ? 'icon-button primary-button' : 'icon-button'}
      aria-label={label}
      aria-disabled={disabled}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={() => disabled || onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}

interface TextButtonProps {
  readonly look: 'primary' | 'link';
  readonly title?: string;
  readonly onClick: () => void;
  readonly children: ComponentChildren;
}

export function TextButton({ look, title, onClick, children }: TextButtonProps): VNode {
  return (
    <button
      class={look === 'link' ? 'link-button' : 'text-button primary-button'}
      title={title}
      onClick={onClick}
    >
      {children}
    </button>
  );
}
