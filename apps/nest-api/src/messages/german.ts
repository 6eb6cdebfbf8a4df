import type { RequestIssue } from '@remold/nest';

/** An issue in German. A reason that is not listed keeps its English message. */
export function inGerman({ reason, params }: RequestIssue): string | undefined {
  const [min, max] = [String(params.min), String(params.max)];
  switch (reason) {
    case 'missing':
      return 'ist erforderlich';
    case 'too_short':
      return `muss mindestens ${min} Zeichen haben`;
    case 'too_long':
      return `darf höchstens ${max} Zeichen haben`;
    case 'too_small':
      return `muss mindestens ${min} sein`;
    case 'too_large':
      return `darf höchstens ${max} sein`;
    case 'format':
    case 'pattern':
      return 'hat nicht das erwartete Format';
    case 'invalid_type':
      return 'hat den falschen Typ';
    case 'not_a_member':
      return 'ist keiner der erlaubten Werte';
    case 'unknown_key':
      return 'ist kein bekanntes Feld';
    case 'forbidden':
      return 'darf von Ihnen nicht geändert werden';
    default:
      return undefined;
  }
}
