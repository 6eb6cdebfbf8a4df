import type { FormIssue } from '../issues/form-issue';

/** What `setServerIssues` needs from a kind of form. */
export interface FormKind<Control> {
  child(parent: Control, key: string | number): Control | undefined;
  /** The control edits its value as a whole, so it also shows the issues of that value's parts. */
  isLeaf(control: Control): boolean;
  /** False if Angular would hide the control's errors, as it does while the control is disabled. */
  canShow(control: Control): boolean;
  /** Shows the issues until the control's value changes. Returns a function that removes them sooner. */
  show(control: Control, issues: readonly FormIssue[]): () => void;
}
